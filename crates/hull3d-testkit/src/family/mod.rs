//! Seeded families of inputs that break careless hull code.

mod edges;
mod halfspaces;
mod kinds;
mod tools;

use std::{fmt, str::FromStr};

pub use halfspaces::{hard_halfspaces, hard_pair};
use hull3d_shapes::Rng;
use tools::{Point, map};

/// Declares each family once: its variant, its name, and the function that draws it.
macro_rules! families {
    ($($(#[$doc:meta])* $variant:ident $name:literal $draw:path,)*) => {
        /// A kind of hard input. The seed chooses the variant as well as the points.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Family {
            $($(#[$doc])* $variant,)*
        }

        impl Family {
            /// Every family.
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            /// The name that `Display` writes and `FromStr` reads.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }

            /// Exactly `count` finite points.
            pub fn generate(self, count: usize, seed: u64) -> Vec<[f64; 3]> {
                let rng = &mut Rng::new(seed);
                let mut points = match self {
                    $(Self::$variant => $draw(count, rng),)*
                };
                disguise(&mut points, rng);
                points
            }
        }
    };
}

families! {
    /// Random points, with no degeneracy to speak of.
    General "general" kinds::general,
    /// Integers in a box, a ball or an octahedron, or on a box or a paraboloid.
    Lattice "lattice" kinds::lattice,
    /// Many copies of a few points, with zeros of both signs.
    Repeats "repeats" kinds::repeats,
    /// Exactly collinear.
    Line "line" kinds::line,
    /// Exactly coplanar.
    Plane "plane" kinds::plane,
    /// Within rounding of a plane or a line.
    NearlyFlat "nearly-flat" kinds::nearly_flat,
    /// Degenerate sets, rotated and rounded to f64 or f32.
    Rotated "rotated" kinds::rotated,
    /// Small beside their distance from the origin.
    Far "far" kinds::far,
    /// Scaled as a whole until products underflow or overflow.
    ExtremeExponents "extreme-exponents" kinds::extreme_exponents,
    /// A different exponent for each axis, point or coordinate.
    MixedExponents "mixed-exponents" kinds::mixed_exponents,
    /// Points a few units in the last place apart.
    UlpApart "ulp-apart" kinds::ulp_apart,
    /// Cones, double cones and cylinders: vertices of high degree and faces of many corners.
    Cones "cones" kinds::cones,
    /// The moment curve, where every point is a vertex and two are joined to all the rest.
    MomentCurve "moment-curve" kinds::moment_curve,
    /// A bulk with a few points outside it, which a sample misses.
    Outliers "outliers" kinds::outliers,
    /// Tight clusters, some too small for a sample to meet.
    Clusters "clusters" kinds::clusters,
    /// A point, line or plane with a few points off it, so that a sample has too low a dimension.
    FlatBulk "flat-bulk" kinds::flat_bulk,
    /// Cubes a few units in the last place wide, at every magnitude.
    UlpCubes "ulp-cubes" kinds::ulp_cubes,
    /// One step from coplanar, on grids of the widths and scales at which a filter gives way.
    FilterEdge "filter-edge" edges::filter_edge,
    /// Barely outside a tetrahedron, where the cull's sieve has the least margin.
    SieveEdge "sieve-edge" edges::sieve_edge,
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Family {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        Self::ALL.iter().copied().find(|family| family.name() == name).ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|family| family.name()).collect();
            format!("the families are {}", names.join(", "))
        })
    }
}

/// Permutes the axes and reorders the points, so that no family favours one axis or order.
fn disguise(points: &mut [Point], rng: &mut Rng) {
    let mut axes = [0, 1, 2];
    rng.shuffle(&mut axes);
    map(points, |p| axes.map(|axis| p[axis]));
    match rng.below(4) {
        0 => {}
        1 => points.sort_by(|a, b| a.partial_cmp(b).expect("finite points")),
        _ => rng.shuffle(points),
    }
}
