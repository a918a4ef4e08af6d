//! The steps that every replay has: its opening, what became of the surface points, the verdict.

use hull3d_predicates::{Perturbation, Perturbed, PointId};

use super::narrate::counted;
use crate::film::Film;
use crate::run::{Run, Verdict};
use crate::style::{Colour, Shape, Style};

const KEPT: Style = Style::new("surface points kept as vertices", Shape::Dots, Colour::Orange);
const DROPPED: Style = Style::new("surface points left out", Shape::Rings, Colour::Blue);
const ORIGIN: Style = Style::new("origin", Shape::Crosses, Colour::Purple);
const TRUTH: Style = Style::new("the exact hull", Shape::Dashes, Colour::Green);

pub(crate) fn opening(count: usize) -> String {
    format!("The input is {}, numbered from 0.", counted(count, "point"))
}

pub(crate) fn tell(film: &mut Film, run: &Run, kernel: Option<&Perturbed>) {
    let (hull, cause) = (run.exact_hull(), run.cause().unwrap_or_default());
    match run.verdict() {
        Verdict::Hull => {
            tell_surface_points(film, run, kernel);
            let (vertices, faces) = (hull.vertices().len(), counted(hull.faces().len(), "face"));
            film.step(format!("The surface is closed, and bounds the exact hull, which has {vertices} vertices and {faces}."));
        }
        Verdict::Wrong => {
            film.step("The surface is closed, but it is not the boundary of the exact hull.");
            film.blame("No point lies beyond any one face, but together they do not fit.".into());
            for face in hull.faces() {
                film.show(TRUTH, &Vec::from_iter(face.indices().map(PointId::new)));
            }
        }
        Verdict::Failed => {
            film.step(format!("The run fails: {cause}."));
            film.freeze();
            film.blame("The algorithm cannot go on.".into());
        }
    }
}

/// Ono's question: which of the points that lie on the hull, and are not extreme, became vertices?
fn tell_surface_points(film: &mut Film, run: &Run, kernel: Option<&Perturbed>) {
    let (hull, corners) = (run.exact_hull(), run.surface_vertices());
    let mut on_surface = hull.boundary_points(film.points).unwrap_or_default();
    on_surface.retain(|&point| hull.find_vertex(point).is_none());
    let (kept, dropped): (Vec<_>, Vec<_>) = (on_surface.iter().copied().map(PointId::new))
        .partition(|point| corners.binary_search(&point.index()).is_ok());
    let perturbation = kernel.map(Perturbed::perturbation);
    let cause = match perturbation {
        _ if on_surface.is_empty() => return,
        None => "the run, with no perturbation,",
        Some(Perturbation::Sos) => "Simulation of Simplicity, which makes every coordinate grow,",
        Some(Perturbation::Inward) => "the inward perturbation, towards the origin,",
        Some(_) => "the eight-way perturbation, away from the origin,",
    };
    film.step(format!(
        "Of {} on the surface but not extreme, {cause} keeps {} as vertices and leaves {} out.",
        counted(on_surface.len(), "point"),
        kept.len(),
        dropped.len()
    ));
    film.show(KEPT, &kept);
    film.show(DROPPED, &dropped);
    if perturbation.is_some_and(|perturbation| perturbation != Perturbation::Sos) {
        // The page lists the origin after the points.
        film.show(ORIGIN, &[PointId::new(film.points.len())]);
    }
}
