//! Day's divide and conquer.

use std::collections::BTreeSet;
use std::ops::Range;

use hull3d_divide::internal::Event;
use hull3d_predicates::{Axis, PointId};
use hull3d_topology::SeamSide;

use super::narrate::{Narrate, counted, joined};
use crate::film::{Film, ItemId, lowest_first};
use crate::style::{Colour, Shape, Style};

const HULLS: [Style; 2] = [
    Style::new("lower hull", Shape::Patch, Colour::Blue),
    Style::new("upper hull", Shape::Patch, Colour::Green),
];
const OUTLINES: [Style; 2] = [
    Style::new("its 2D hull", Shape::Loop, Colour::Blue),
    Style::new("its 2D hull", Shape::Loop, Colour::Green),
];
const SUPPORT: Style = Style::new("supporting lines", Shape::Path, Colour::Purple);
const SEAM: Style = Style::new("seam", Shape::Cover, Colour::Orange);
const LEAF: Style = Style::new("new tetrahedron", Shape::Patch, Colour::Orange);
const BRIDGE: Style = Style::new("connecting edge", Shape::Path, Colour::Ink);
const LOSER: Style = Style::new("the other hull's best facet", Shape::Dashes, Colour::Purple);
const NAMED: Style = Style::new("", Shape::Numbers, Colour::Ink);
const HIDDEN: Style = Style::new("hidden by a merge", Shape::Faded, Colour::Grey);

#[derive(Default)]
pub(crate) struct Narrator {
    /// The points from the bottom up. Events name each by its place here.
    order: Vec<PointId>,
    /// The points of the merge under way, its seam so far, and what is drawn until it ends.
    merging: BTreeSet<PointId>,
    seam: Vec<[PointId; 3]>,
    items: Vec<ItemId>,
}

impl Narrate for Narrator {
    type Event = Event;

    fn tell(&mut self, film: &mut Film, event: Event) {
        match event {
            Event::Sorted(order) => {
                self.order = order;
                film.step("The points are sorted by y, which is up in this picture, and halved until four are left.");
            }
            Event::Leaf(faces) => {
                let faces = Vec::from_iter(faces.into_iter().map(|face| self.named(face)));
                let corners = Vec::from_iter(BTreeSet::from_iter(faces.concat()));
                film.step(format!(
                    "The next four points in y make the tetrahedron {}.",
                    joined(&corners)
                ));
                for face in &faces {
                    film.add_face(face);
                    film.show(LEAF, face);
                }
                film.show(NAMED, &corners);
            }
            Event::Supported { halves, outlines, lines } => {
                self.tell_supports(film, halves, &outlines, lines)
            }
            Event::Wrapped { bridge, candidates, winner } => {
                self.tell_facet(film, bridge, candidates, winner)
            }
            Event::Sewn(faces) => self.tell_merged(film, &faces),
        }
    }
}

impl Narrator {
    fn named<const N: usize>(&self, places: [PointId; N]) -> [PointId; N] {
        places.map(|place| self.order[place.index()])
    }

    fn faces_among(film: &Film, points: &BTreeSet<PointId>) -> Vec<Vec<PointId>> {
        film.faces().filter(|face| points.contains(&face[0])).cloned().collect()
    }

    fn tell_supports(
        &mut self,
        film: &mut Film,
        halves: [Range<usize>; 2],
        outlines: &[Vec<PointId>; 2],
        lines: [[PointId; 2]; 2],
    ) {
        let lines = lines.map(|line| self.named(line));
        let ([lower, upper], [right, left]) =
            (halves.clone().map(|half| half.len()), lines.map(|line| joined(&line)));
        film.step(format!(
            "The 2D merge: seen along z, the hulls of {lower} lower and {} have the supporting \
             lines {left} and {right}, and wrapping starts from the right one.",
            counted(upper, "upper point")
        ));
        film.project_along(Axis::Z);
        self.merging.clear();
        for (side, half) in halves.into_iter().enumerate() {
            let points = self.order[half].iter().copied().collect();
            for face in Self::faces_among(film, &points) {
                self.items.push(film.keep(HULLS[side], &face));
            }
            let outline = outlines[side].iter().flat_map(|&place| self.named([place]));
            film.show(OUTLINES[side], &Vec::from_iter(outline));
            self.merging.extend(points);
        }
        lines.iter().for_each(|line| film.show(SUPPORT, line));
        film.show(NAMED, lines.as_flattened());
    }

    fn tell_facet(
        &mut self,
        film: &mut Film,
        bridge: [PointId; 2],
        candidates: [Option<PointId>; 2],
        winner: SeamSide,
    ) {
        let bridge @ [lower, upper] = self.named(bridge);
        let [won, lost] = [winner as usize, 1 - winner as usize];
        let [Some(apex), loser] =
            [won, lost].map(|side| candidates[side].map(|place| self.order[place.index()]))
        else {
            return;
        };
        let hull = |side: usize| HULLS[side].label;
        let contest = match loser {
            Some(loser) => {
                format!("makes a wider angle than {loser}, the best on the {}", hull(lost))
            }
            None => "has no rival, since the upper hull is a lone point".into(),
        };
        film.step(format!(
            "At connecting edge {lower}–{upper}, point {apex}, the best neighbour on the {}, \
             {contest}, and adds a facet to the seam.",
            hull(won)
        ));
        let facet = [lower, apex, upper];
        self.seam.push(facet);
        self.items.push(film.keep(SEAM, &facet));
        film.show(BRIDGE, &bridge);
        film.show(NAMED, &facet);
        if let Some(loser) = loser {
            film.show(LOSER, &[lower, loser, upper]);
            film.show(NAMED, &[loser]);
        }
        film.look_at(&facet);
        film.judge(facet, self.merging.iter().copied());
    }

    fn tell_merged(&mut self, film: &mut Film, faces: &[[PointId; 3]]) {
        let after = BTreeSet::from_iter(faces.iter().map(|&face| lowest_first(&self.named(face))));
        let mut hidden = Self::faces_among(film, &self.merging);
        hidden.retain(|face| !after.contains(face));
        film.step(format!(
            "The seam is back at its first edge after {} facets; it is linked in, and the {} that \
             it hides will be reclaimed.",
            self.seam.len(),
            counted(hidden.len(), "facet")
        ));
        self.items.drain(..).for_each(|item| film.drop(item));
        hidden.iter().for_each(|face| film.remove_face(face));
        after.iter().for_each(|face| film.add_face(face));
        self.seam.drain(..).for_each(|facet| film.show(SEAM, &facet));
        let mut inside = BTreeSet::from_iter(hidden.concat());
        after.iter().flatten().for_each(|corner| _ = inside.remove(corner));
        film.keep(HIDDEN, &Vec::from_iter(inside));
    }
}
