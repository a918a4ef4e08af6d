//! Projective wrapping.

use std::collections::BTreeMap;

use hull3d_predicates::{Axis, PointId};
use hull3d_projective::internal::Event;

use super::narrate::{Narrate, counted, joined, sides};
use crate::film::{Film, ItemId};
use crate::style::{Colour, Shape, Style};

const NEW: Style = Style::new("new face", Shape::Cover, Colour::Orange);
const EDGE: Style = Style::new("edge looked along", Shape::Path, Colour::Ink);
const OPEN: Style = Style::new("E¹: edges with one face", Shape::Border, Colour::Blue);
const OVERTAKEN: Style = Style::new("earlier candidates k", Shape::Dashes, Colour::Purple);
const EARLIER: Style = Style::new("", Shape::Numbers, Colour::Purple);
const WINNER: Style = Style::new("last candidate k", Shape::Path, Colour::Orange);
const NAMED: Style = Style::new("", Shape::Numbers, Colour::Ink);
const DELETING: Style = Style::new("no vertex: deleted now", Shape::Crosses, Colour::Red);
const DELETED: Style = Style::new("deleted from X′", Shape::Faded, Colour::Grey);

#[derive(Default)]
pub(crate) struct Narrator {
    /// The edge of the scan under way, its basis, and its candidates so far.
    edge: Option<[PointId; 2]>,
    basis: Option<[[f64; 3]; 2]>,
    leaders: Vec<PointId>,
    open: BTreeMap<[PointId; 2], ItemId>,
}

impl Narrate for Narrator {
    type Event = Event;

    fn tell(&mut self, film: &mut Film, event: Event) {
        match event {
            Event::FirstEdge { ends, members } => {
                film.step(format!(
                    "Algorithm 11b: seen along z, the points' outline has a side that is the bare \
                     edge {}, so the first face is sought along that edge.",
                    joined(&ends)
                ));
                film.project_along(Axis::Z);
                film.show(EDGE, &ends);
                film.show(NAMED, &ends);
                delete(film, &others(members, &ends));
            }
            Event::Projected { edge, basis } => (self.edge, self.basis) = (Some(edge), basis),
            Event::Led(point) => self.leaders.push(point),
            Event::Found { corners, members } => {
                self.tell_face(film, &corners, &others(members, &corners))
            }
        }
    }
}

impl Narrator {
    fn tell_face(&mut self, film: &mut Film, corners: &[PointId], deleted: &[PointId]) {
        let mut result = format!("a face of {} corners", corners.len());
        if !deleted.is_empty() {
            result += &format!(", with {} on it to delete", counted(deleted.len(), "other point"));
        }
        if let (Some(edge), Some(last)) = (self.edge, self.leaders.pop()) {
            let (name, moves) = (joined(&edge), counted(self.leaders.len(), "time"));
            let turning = match self.basis {
                Some(_) => {
                    format!("edge {name} projects to one point, about which a line turns")
                }
                None => format!("with no projection, a plane turns about edge {name}"),
            };
            film.step(format!("Algorithm 13b: {turning}; the scan changes candidate {moves} and ends with k = {last}, which gives {result}."));
            if let Some(basis) = self.basis {
                film.project(format!("The projection Y along edge {name}"), basis);
            }
            film.show(EARLIER, &self.leaders);
            self.leaders.drain(..).for_each(|leader| film.show(OVERTAKEN, &[edge[0], leader]));
            film.show(WINNER, &[edge[0], last]);
            film.show(EDGE, &edge);
            film.show(NAMED, &[edge[0], edge[1], last]);
        } else {
            film.step(format!(
                "Algorithm 11b: seen along z, the points' outline has a side that is {result}."
            ));
            film.project_along(Axis::Z);
            film.show(WINNER, &[corners, &corners[..1]].concat());
        }
        film.add_face(corners);
        film.show(NEW, corners);
        film.look_at(corners);
        delete(film, deleted);
        for [from, to] in sides(corners) {
            match self.open.remove(&[to, from]) {
                Some(item) => film.drop(item),
                None => _ = self.open.insert([from, to], film.keep(OPEN, &[from, to])),
            }
        }
    }
}

fn others(mut members: Vec<PointId>, corners: &[PointId]) -> Vec<PointId> {
    members.retain(|member| !corners.contains(member));
    members
}

fn delete(film: &mut Film, points: &[PointId]) {
    film.show(DELETING, points);
    film.keep(DELETED, points);
}
