//! Sugihara's gift wrapping.

use hull3d_giftwrap::Method;
use hull3d_giftwrap::internal::{Choice, Event};
use hull3d_predicates::{Axis, PointId, Sign, orient2d};

use super::narrate::{Narrate, counted, joined, sides};
use crate::film::{Film, axis_name};
use crate::style::{Colour, Shape, Style};

const NEW: Style = Style::new("new face", Shape::Cover, Colour::Orange);
const ILLEGAL: Style = Style::new("face that fits no sphere", Shape::Cover, Colour::Red);
const EDGE: Style = Style::new("edge being wrapped", Shape::Path, Colour::Ink);
const CORNERS: Style = Style::new("", Shape::Numbers, Colour::Ink);
const RIM: Style = Style::new("rim", Shape::Loop, Colour::Blue);
const OWN_REGION: Style = Style::new("boundary of its unfilled region", Shape::Loop, Colour::Blue);
const OTHER_REGION: Style = Style::new("other unfilled regions", Shape::Loop, Colour::Green);
const C1: Style = Style::new("breaks (C1): a vertex off this region", Shape::Crosses, Colour::Red);
const C2: Style =
    Style::new("breaks (C2): already joined to the edge", Shape::Crosses, Colour::Purple);

pub(crate) struct Narrator(pub(crate) Method);

impl Narrate for Narrator {
    type Event = Event;

    fn tell(&mut self, film: &mut Film, event: Event) {
        match event {
            Event::FirstFace { axis, face } => {
                let (side, along) = (joined(&face[..2]), axis_name(axis));
                film.step(format!(
                    "Step 1: a plane turns about {side}, a side of the outline seen along {along}, \
                     until it meets point {}; all but that face is one unfilled region.",
                    face[2]
                ));
                film.project_along(axis);
                show_face(film, face, None);
            }
            Event::Rim { axis, corners } => tell_rim(film, axis, &corners),
            Event::Chosen(choice) => self.tell_choice(film, &choice),
        }
    }
}

impl Narrator {
    fn tell_choice(&self, film: &mut Film, choice: &Choice) {
        let Choice { face: face @ [to, from, apex], regions, breaking_c1, breaking_c2 } = choice;
        let broken = [
            (breaking_c1, "(C1): it is a vertex, but not of this unfilled region"),
            (breaking_c2, "(C2): one of its edges would get a third face"),
        ];
        let broken =
            broken.into_iter().find(|(points, _)| points.contains(apex)).map(|rule| rule.1);
        let own = &regions[0];
        let effect = match own.iter().position(|corner| corner == apex) {
            None => "goes from being isolated to the boundary of the unfilled region",
            Some(_) if own.len() == 3 => "closes the unfilled region",
            Some(at) if at == 2 || at == own.len() - 1 => "cuts a corner off the unfilled region",
            Some(_) => "splits the unfilled region in two",
        };
        let rejected = |points: &Vec<_>| counted(points.len(), "point");
        let opening = match (self.0, breaking_c1.len(), breaking_c2.len()) {
            (Method::Conventional, ..) => "with no rule to reject any point".to_owned(),
            (_, 0, 0) => "(C1) and (C2) reject no point; of all".to_owned(),
            (_, _, 0) => format!("(C1) rejects {}; of the rest", rejected(breaking_c1)),
            (_, 0, _) => format!("(C2) rejects {}; of the rest", rejected(breaking_c2)),
            (.., c2) => {
                format!("(C1) rejects {} and (C2) {c2}; of the rest", rejected(breaking_c1))
            }
        };
        let ending = broken.map_or(effect.to_owned(), |rule| format!("breaks {rule}"));
        film.step(format!(
            "At edge {to}–{from}, {opening}, point {apex} opens the widest angle, and {ending}."
        ));
        film.show(OWN_REGION, own);
        regions[1..].iter().for_each(|region| film.show(OTHER_REGION, region));
        film.show(C1, breaking_c1);
        film.show(C2, breaking_c2);
        show_face(film, *face, broken);
    }
}

/// Adds a face, unless a rule is `broken` by it.
fn show_face(film: &mut Film, face: [PointId; 3], broken: Option<&str>) {
    film.show(if broken.is_some() { ILLEGAL } else { NEW }, &face);
    film.show(EDGE, &face[..2]);
    film.show(CORNERS, &face);
    film.look_at(&face);
    film.judge(face, PointId::range(film.points.len()));
    match broken {
        Some(_) => film.blame("No sphere has this face together with those before it.".into()),
        None => film.add_face(&face),
    }
}

fn tell_rim(film: &mut Film, axis: Axis, corners: &[PointId]) {
    film.step(format!(
        "Section 5: the outline seen along {} is a rim of {} corners, with an unfilled region on \
         either side of it.",
        axis_name(axis),
        corners.len()
    ));
    film.project_along(axis);
    film.show(RIM, corners);
    let points = film.points;
    let seen = |point: PointId| axis.project(points[point.index()]);
    let is_outside = |&point: &PointId| {
        sides(corners)
            .any(|[from, to]| orient2d(seen(from), seen(to), seen(point)) == Sign::Negative)
    };
    film.judge_by(PointId::range(points.len()).filter(is_outside), "beyond a side of this rim");
}
