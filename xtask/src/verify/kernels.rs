//! Checks one level down: each algorithm under each exact or perturbed kernel.

use hull3d::{Dimension, Hull};
use hull3d_divide::{DivideError, Threads};
use hull3d_giftwrap::{Method, Start};
use hull3d_polytope::internal::Canonicalizer;
use hull3d_predicates::internal::Erased;
use hull3d_predicates::{Exact, Kernel, Perturbation, Perturbed, PointId, Ranks};
use hull3d_projective::{Basis, Evaluation};
use hull3d_topology::HalfEdgeMesh;

use super::check::{Check, Reach, Trial, Verdict};

/// A kernel whose signs must lead to the true hull.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Choice {
    Exact,
    /// With no filter to help, an algorithm takes its slowest paths throughout.
    Referee,
    Perturbed(Perturbation, Ranks),
    /// Eight-way, about the first point, so that coordinates tie with the origin's.
    AboutFirstPoint,
}

impl Choice {
    pub(super) fn all() -> Vec<Self> {
        let ranked = |&way| Ranks::ALL.iter().map(move |&ranks| Self::Perturbed(way, ranks));
        let perturbed = Perturbation::ALL.iter().flat_map(ranked);
        [Self::Exact, Self::Referee, Self::AboutFirstPoint].into_iter().chain(perturbed).collect()
    }

    pub(super) fn name(self) -> String {
        match self {
            Self::Perturbed(way, ranks) => format!("{}/{}", word(way), word(ranks)),
            _ => word(self),
        }
    }

    pub(super) fn is_perturbed(self) -> bool {
        !matches!(self, Self::Exact | Self::Referee)
    }

    /// Does `work` with this kernel of the trial's points.
    pub(super) fn with<T>(self, trial: &Trial, work: impl FnOnce(&Erased) -> T) -> T {
        let points = trial.points;
        let exact = Exact::new(points).expect("the points have a hull");
        let work = |kernel: &dyn Kernel| work(&Erased::new(kernel));
        match self {
            Self::Exact => work(&exact),
            Self::Referee => work(trial.referee()),
            Self::Perturbed(way, ranks) => {
                work(&Perturbed::from_exact(exact, way).with_ranks(ranks))
            }
            Self::AboutFirstPoint => {
                let origin = points.first().copied().unwrap_or_default();
                let kernel = Perturbed::from_exact(exact, Perturbation::EightWay);
                work(&kernel.with_origin(origin).expect("a finite origin"))
            }
        }
    }
}

/// A variant's name as a word of a check's name: `EightWay` is `eight-way`.
fn word(variant: impl std::fmt::Debug) -> String {
    let mut word = String::new();
    for letter in format!("{variant:?}").chars() {
        word.extend((letter.is_uppercase() && !word.is_empty()).then_some('-'));
        word.push(letter.to_ascii_lowercase());
    }
    word
}

/// A perturbation can make every point a vertex, so these reaches count points, not faces.
const SORTING: Reach = Reach::Points(1000);
const WRAPPING: Reach = Reach::Points(100);

type Run = Box<dyn Fn(&Trial, &Erased) -> Verdict + Send + Sync>;

pub(super) fn checks() -> Vec<Check> {
    let mut checks = Vec::new();
    for choice in Choice::all() {
        let mut add = |algorithm: &str, reach, run: Run| {
            let name = format!("{algorithm}/{}", choice.name());
            checks.push(Check::new(name, reach, move |trial| {
                choice.with(trial, |kernel| run(trial, kernel))
            }));
        };
        let sorting = if choice == Choice::Referee { WRAPPING } else { SORTING };
        add("quick", sorting, Box::new(quick));
        add("incremental", sorting, Box::new(incremental));
        add("divide", sorting, Box::new(move |trial, kernel| divide(trial, kernel, choice)));

        let wrap = hull3d_giftwrap::Options::new();
        let mut wraps = vec![("giftwrap", wrap)];
        if [Choice::Exact, Choice::AboutFirstPoint].contains(&choice) {
            wraps.push(("giftwrap/from-face", wrap.start(Start::Face)));
            wraps.push(("giftwrap/from-rim", wrap.start(Start::Rim)));
        }
        if choice == Choice::AboutFirstPoint {
            wraps.push((
                "giftwrap/conventional",
                wrap.start(Start::Face).method(Method::Conventional),
            ));
        }
        for (name, options) in wraps {
            add(
                name,
                WRAPPING,
                Box::new(move |trial, kernel| {
                    expect_surface(
                        trial,
                        hull3d_giftwrap::surface(kernel, options).ok().map(|found| found.0),
                    )
                }),
            );
        }

        for &basis in Basis::ALL {
            for &evaluation in Evaluation::ALL {
                let options = hull3d_projective::Options::new().basis(basis).evaluation(evaluation);
                if choice == Choice::Exact || options == hull3d_projective::Options::new() {
                    let name = format!("projective/{}/{}", word(basis), word(evaluation));
                    add(
                        &name,
                        WRAPPING,
                        Box::new(move |trial, kernel| projective(trial, kernel, options, choice)),
                    );
                }
            }
        }
    }
    checks
}

pub(super) fn quick(trial: &Trial, kernel: &Erased) -> Verdict {
    expect_surface(trial, hull3d_quick::surface(kernel, Default::default()).map(|found| found.0))
}

fn incremental(trial: &Trial, kernel: &Erased) -> Verdict {
    let options = hull3d_incremental::Options::new().seed(trial.points.len() as u64);
    expect_surface(trial, hull3d_incremental::surface(kernel, options).map(|found| found.0))
}

/// Under true signs it may refuse degenerate points, but must not be wrong.
fn divide(trial: &Trial, kernel: &Erased, choice: Choice) -> Verdict {
    match hull3d_divide::surface(kernel, hull3d_divide::Options::new().threads(Threads::One)) {
        Ok((surface, _)) => expect_surface(trial, Some(surface)),
        Err(DivideError::TooFewPoints { .. }) => expect_surface(trial, None),
        Err(DivideError::Degenerate { .. }) if !choice.is_perturbed() => Ok(()),
        Err(error) => Err(error.to_string()),
    }
}

fn projective(
    trial: &Trial,
    kernel: &Erased,
    options: hull3d_projective::Options,
    choice: Choice,
) -> Verdict {
    let Some((surface, _)) = hull3d_projective::surface(kernel, options) else {
        return expect_surface(trial, None);
    };
    if !choice.is_perturbed() {
        let faces = surface.faces().map(|face| face.iter().copied());
        return trial.expect(Ok(Canonicalizer::default().of_faces(trial.points, faces)));
    }
    let triangles: Result<Vec<[PointId; 3]>, _> = surface.faces().map(TryInto::try_into).collect();
    let triangles = triangles.map_err(|_| "a face of perturbed points is no triangle")?;
    let mesh = HalfEdgeMesh::from_triangles(triangles).map_err(|fault| fault.to_string())?;
    expect_surface(trial, Some(mesh))
}

/// Whether a surface is the boundary of the reference hull. Flat points need
/// have none.
fn expect_surface(trial: &Trial, surface: Option<HalfEdgeMesh>) -> Verdict {
    let Some(surface) = surface else {
        let is_flat = trial.hull.dimension() != Dimension::Solid;
        return is_flat.then_some(()).ok_or_else(|| "it finds no surface for a solid".into());
    };
    surface.check().map_err(|fault| format!("its surface is broken: {fault}"))?;
    trial.expect(Ok(Hull::from_surface(trial.points, &surface).map_err(|e| e.to_string())?))
}
