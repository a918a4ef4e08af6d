//! Quickhull and Mulzer's construction, which differ in their words and in who goes in next.

use std::collections::{BTreeMap, BTreeSet};
use std::mem::take;

use hull3d_predicates::PointId;
use hull3d_topology::internal::Growth;

use super::narrate::{Narrate, counted, joined};
use crate::film::{Film, ItemId, lowest_first};
use crate::style::{Colour, Shape, Style};

const NEXT: Style = Style::new("point going in", Shape::Numbers, Colour::Ink);
const OWN: Style = Style::new("corners of its own facet", Shape::Numbers, Colour::Purple);
const NEW: Style = Style::new("new facets", Shape::Cover, Colour::Orange);
const INSIDE: Style = Style::new("inside the hull", Shape::Faded, Colour::Grey);
const NOW_INSIDE: Style = Style::new("inside from now on", Shape::Crosses, Colour::Grey);

pub(crate) struct Terms {
    first: &'static str,
    /// How a point is chosen, to be followed by its facet.
    chosen: &'static str,
    region: &'static str,
    horizon: &'static str,
    /// What holds the points of the deleted facets.
    lists: &'static str,
    /// What a point gets that is still outside.
    home: &'static str,
    /// For the points of a facet, the facets that a point sees, and their boundary.
    styles: [Style; 3],
}

const fn styles([lists, region, horizon]: [&'static str; 3]) -> [Style; 3] {
    [
        Style::new(lists, Shape::Tethers, Colour::Varied),
        Style::new(region, Shape::Patch, Colour::Red),
        Style::new(horizon, Shape::Path, Colour::Purple),
    ]
}

pub(crate) const QUICKHULL: Terms = Terms {
    first: "Four points that lie far apart",
    chosen: "is the farthest in the outside set of facet",
    region: "a visible region",
    horizon: "a horizon",
    lists: "outside sets",
    home: "a place in an outside set",
    styles: styles(["outside set of a facet", "visible facets", "horizon"]),
};

pub(crate) const MULZER: Terms = Terms {
    first: "The first four points of the random order",
    chosen: "is the next in the random order to have a conflict facet,",
    region: "a conflict region D",
    horizon: "a cycle Z",
    lists: "conflict lists",
    home: "a conflict facet",
    styles: styles(["conflict list of a facet", "conflict region D", "cycle Z, the horizon"]),
};

type Facet = [PointId; 3];

pub(crate) struct Narrator {
    terms: &'static Terms,
    /// The points of each facet, and their picture.
    lists: BTreeMap<Vec<PointId>, (Vec<PointId>, ItemId)>,
    /// The latest change, which is told once all its points have been dealt out.
    deleted: Vec<Facet>,
    created: Vec<Facet>,
    dealt: BTreeMap<Vec<PointId>, Vec<PointId>>,
}

impl Narrate for Narrator {
    type Event = Growth;

    fn tell(&mut self, film: &mut Film, event: Growth) {
        match event {
            Growth::Started(facets) => self.created = facets,
            Growth::Assigned { facet, points } => {
                self.dealt.entry(lowest_first(&facet)).or_default().extend(points);
            }
            Growth::Inserted { visible, cone } => {
                self.finish(film);
                self.tell_search(film, &visible, &cone);
                (self.deleted, self.created) = (visible, cone);
            }
        }
    }

    /// Tells the latest change.
    fn finish(&mut self, film: &mut Film) {
        let (deleted, created, dealt) =
            (take(&mut self.deleted), take(&mut self.created), take(&mut self.dealt));
        let Some(&first @ [apex, ..]) = created.first() else { return };
        let lists = Vec::from_iter(
            deleted.iter().filter_map(|facet| self.lists.remove(&lowest_first(facet))),
        );
        let mut homeless: BTreeSet<_> = match deleted[..] {
            [] => PointId::range(film.points.len()).collect(),
            _ => lists.iter().flat_map(|list| &list.0).copied().collect(),
        };
        created.iter().flatten().for_each(|corner| _ = homeless.remove(corner));
        let (before, Terms { first: start, lists: name, home, .. }) = (homeless.len(), self.terms);
        dealt.values().flatten().for_each(|point| _ = homeless.remove(point));
        let fates = format!(
            "{} outside and given {home}, and {} inside",
            before - homeless.len(),
            homeless.len()
        );

        let cone =
            format!("A cone of {} new facets joins point {apex} to the horizon", created.len());
        film.step(match (deleted.len(), before) {
            (0, _) => {
                format!("{start} make a tetrahedron; the others are tested against it: {fates}.")
            }
            (_, 0) => format!("{cone}; the deleted facets' {name} held no other point."),
            _ => format!(
                "{cone}; the points of the deleted facets' {name} are tested again: {fates}."
            ),
        });
        deleted.iter().for_each(|facet| film.remove_face(facet));
        lists.into_iter().for_each(|list| film.drop(list.1));
        created.iter().for_each(|facet| film.add_face(facet));
        if !deleted.is_empty() {
            created.iter().for_each(|facet| film.show(NEW, facet));
            film.show(NEXT, &[apex]);
        }
        film.look_at(deleted.first().unwrap_or(&first));
        let inside = Vec::from_iter(homeless);
        film.show(NOW_INSIDE, &inside);
        // A vertex that the cone has covered is inside too.
        let mut covered = BTreeSet::from_iter(deleted.concat());
        created.iter().flatten().for_each(|corner| _ = covered.remove(corner));
        film.keep(INSIDE, &Vec::from_iter(inside.into_iter().chain(covered)));
        for (facet, points) in dealt {
            let item = film.keep(self.terms.styles[0], &[&facet[..], &points].concat());
            self.lists.insert(facet, (points, item));
        }
    }
}

impl Narrator {
    pub(crate) fn new(terms: &'static Terms) -> Self {
        let (lists, deleted, created, dealt) = Default::default();
        Self { terms, lists, deleted, created, dealt }
    }

    fn tell_search(&self, film: &mut Film, visible: &[Facet], cone: &[Facet]) {
        let Terms { chosen, region, horizon, styles: [_, seen, rim], .. } = *self.terms;
        let (apex, own) = (cone[0][0], joined(&visible[0]));
        let (facets, edges) = (counted(visible.len(), "facet"), cone.len());
        film.step(format!(
            "Point {apex} {chosen} {own}; a search from there finds {region} of {facets}, within \
             {horizon} of {edges} edges."
        ));
        visible.iter().for_each(|facet| film.show(seen, facet));
        cone.iter().for_each(|facet| film.show(rim, &facet[1..]));
        film.show(NEXT, &[apex]);
        film.show(OWN, &visible[0]);
        film.look_at(&visible[0]);
    }
}
