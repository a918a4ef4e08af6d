//! The method for hulls with few faces: each point is tested against all of them at once.
//!
//! That is quadratic, but a vector tests eight planes, and there are no outside sets to keep. The
//! [faces](polyhedron) are the true polygons, so there is nothing to merge afterwards either.

mod faces;
mod polyhedron;
mod table;

use hull3d_polytope::internal::Simplex;
use hull3d_predicates::internal::{Screen, Signs, architecture, dot};
use hull3d_predicates::{Exact, Instructions, Kernel, PointId};
use hull3d_support::internal::{Budget, GaveUp};
use hull3d_topology::HalfEdgeMesh;
use pulp::{Simd, WithSimd};

use crate::cost::{self, FACET, PLANES_PER_STEP, SIGN};
pub(crate) use polyhedron::MOST_POINTS;
use polyhedron::Polyhedron;

/// Up to this many points go in as they come: a better order would cost more than it saves.
const FEW: usize = 32;

/// Distances from the middle that the order tells apart.
const LEVELS: usize = 128;

/// The memory of the scan, kept between hulls.
#[derive(Clone, Debug)]
pub(crate) struct Scan {
    screen: Screen,
    polyhedron: Box<Polyhedron>,
    levels: Vec<u8>,
    order: Vec<PointId>,
}

impl Default for Scan {
    fn default() -> Self {
        let (screen, levels, order) = Default::default();
        Self { screen, polyhedron: Polyhedron::new(), levels, order }
    }
}

impl Scan {
    /// Finds the faces of the hull of the kernel's points if they span space, and returns the
    /// simplex that they span. Of equal points the first becomes the vertex.
    pub(crate) fn run(
        &mut self,
        kernel: &Exact,
        instructions: Instructions,
        budget: &mut Budget,
    ) -> Result<Simplex, GaveUp> {
        budget.lend(cost::of_scan(kernel.points().len()), |budget| {
            architecture(instructions).dispatch(Run { scan: self, kernel, budget })
        })
    }

    pub(crate) fn faces(
        &self,
    ) -> impl Iterator<Item = ([PointId; 3], impl Iterator<Item = PointId>)> {
        self.polyhedron.faces()
    }

    pub(crate) fn surface(&self) -> HalfEdgeMesh {
        self.polyhedron.triangulated()
    }

    /// Puts far points first, so that few go in only to be covered. Equal points keep their order.
    #[inline(always)]
    fn sort(&mut self) {
        let Self { screen, levels, order, .. } = self;
        order.clear();
        order.extend(PointId::range(screen.images().len()));
        if order.len() <= FEW {
            return;
        }
        levels.clear();
        levels.resize(order.len(), 0);
        for (level, &image) in levels.iter_mut().zip(screen.images()) {
            // Squared distances are below 3, and the sum leaves their level in its low bits.
            let place = (3.0 - dot(image, image)) * ((LEVELS - 1) as f64 / 3.0);
            *level = (place + (1_u64 << 52) as f64).to_bits() as u8;
        }
        let mut starts = [0_u32; LEVELS];
        levels.iter().for_each(|&level| starts[usize::from(level) % LEVELS] += 1);
        starts.iter_mut().fold(0, |start, count| start + std::mem::replace(count, start));
        for (id, &level) in PointId::range(levels.len()).zip(&*levels) {
            let next = &mut starts[usize::from(level) % LEVELS];
            order[*next as usize] = id;
            *next += 1;
        }
    }
}

/// [`Scan::run`], to be compiled once for each instruction set.
struct Run<'a> {
    scan: &'a mut Scan,
    kernel: &'a Exact<'a>,
    budget: &'a mut Budget,
}

impl WithSimd for Run<'_> {
    type Output = Result<Simplex, GaveUp>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) -> Self::Output {
        let Self { scan, kernel, budget } = self;
        let count = kernel.points().len();
        (count <= MOST_POINTS).then(|| scan.screen.reset(kernel)).flatten().ok_or(GaveUp)?;
        scan.sort();
        let (screen, polyhedron, order) =
            (&mut scan.screen, &mut *scan.polyhedron, &scan.order[..]);
        let simplex = Simplex::first(kernel, order.iter().copied());
        let Some(corners @ [a, b, c, d]) = simplex.tetrahedron() else { return Ok(simplex) };
        polyhedron.reset(
            corners,
            count,
            #[inline(always)]
            |slot, corners| screen.set(slot, corners),
        );

        let signs = Signs::new::<S>();
        for &point in order {
            if (point == a) | (point == b) | (point == c) | (point == d) {
                continue;
            }
            let asked = screen.cut(
                signs,
                kernel,
                point,
                #[inline(always)]
                |slot, side| polyhedron.mark(slot, side),
            );
            let mut steps = (screen.width() / PLANES_PER_STEP) as u64 + SIGN * asked as u64;
            if polyhedron.is_marked_outside() {
                let horizon = polyhedron.insert(
                    point,
                    #[inline(always)]
                    |slot, corners| screen.set(slot, corners),
                )?;
                steps += FACET / 2 * horizon as u64;
            } else {
                polyhedron.unmark();
            }
            budget.spend(steps)?;
        }
        Ok(simplex)
    }
}
