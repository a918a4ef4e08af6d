//! A replay in the making: a sentence for each step, and things to draw for a span of steps.

use std::collections::BTreeMap;

use hull3d_predicates::{Axis, PointId, Sign, orient3d};
use serde::Serialize;

use crate::style::{Colour, Shape, Style};

pub(crate) const MAX_STEPS: usize = 2_000;

const SURFACE: Style = Style::new("surface so far", Shape::Face, Colour::Surface);
const NAMED: Style = Style::new("", Shape::Numbers, Colour::Red);
const MISSED: Style = Style::new("left outside by this step", Shape::Rings, Colour::Red);

#[derive(Debug, Serialize)]
pub(crate) struct Film<'a> {
    #[serde(skip)]
    pub(crate) points: &'a [[f64; 3]],
    /// Whether steps can be wrong, and so are worth judging.
    #[serde(skip)]
    is_inexact: bool,
    /// The faces of the surface at the latest step, each starting at its lowest corner.
    #[serde(skip)]
    surface: BTreeMap<Vec<PointId>, ItemId>,
    pub(crate) steps: Vec<Step>,
    styles: Vec<Style>,
    items: Vec<Item>,
    pub(crate) first_wrong: Option<Wrong>,
}

#[derive(Debug, Serialize)]
pub(crate) struct Step {
    pub(crate) text: String,
    /// A triangle whose front should be turned to the viewer.
    facing: Option<[usize; 3]>,
    view: Option<View>,
}

/// A second picture of a step, in projection.
#[derive(Debug, Serialize)]
struct View {
    caption: String,
    /// The directions that run across and up.
    basis: [[f64; 3]; 2],
}

#[derive(Debug, Serialize)]
pub(crate) struct Wrong {
    pub(crate) step: usize,
    reason: String,
}

/// Its first step, the step after its last, its style and its points.
#[derive(Debug, Serialize)]
struct Item(usize, usize, usize, Vec<usize>);

#[derive(Clone, Copy, Debug)]
pub(crate) struct ItemId(usize);

impl<'a> Film<'a> {
    pub(crate) fn new(points: &'a [[f64; 3]], is_inexact: bool) -> Self {
        let (surface, steps, styles, items, first_wrong) = Default::default();
        Self { points, is_inexact, surface, steps, styles, items, first_wrong }
    }

    pub(crate) fn is_overfull(&self) -> bool {
        self.steps.len() > MAX_STEPS
    }

    /// Begins a step. All that follows is about it.
    pub(crate) fn step(&mut self, text: impl Into<String>) {
        self.steps.push(Step { text: text.into(), facing: None, view: None });
    }

    fn now(&self) -> usize {
        self.steps.len() - 1
    }

    /// Turns the viewer towards the front of a face.
    pub(crate) fn look_at(&mut self, face: &[PointId]) {
        let now = self.now();
        self.steps[now].facing = face.first_chunk().map(|corners| corners.map(PointId::index));
    }

    pub(crate) fn project(&mut self, caption: String, basis: [[f64; 3]; 2]) {
        let now = self.now();
        self.steps[now].view = Some(View { caption, basis });
    }

    pub(crate) fn project_along(&mut self, axis: Axis) {
        let unit = |to: Axis| Axis::ALL.map(|axis| f64::from(axis == to));
        self.project(format!("Seen along {}", axis_name(axis)), axis.others().map(unit));
    }

    /// Draws something in this step alone.
    pub(crate) fn show(&mut self, style: Style, points: &[PointId]) {
        if !points.is_empty() {
            let item = self.keep(style, points);
            self.items[item.0].1 = self.steps.len();
        }
    }

    /// Draws something from this step until it is [dropped](Self::drop).
    pub(crate) fn keep(&mut self, style: Style, points: &[PointId]) -> ItemId {
        let known = self.styles.iter().position(|&known| known == style);
        let style = known.unwrap_or_else(|| {
            self.styles.push(style);
            self.styles.len() - 1
        });
        let points = points.iter().map(|point| point.index()).collect();
        self.items.push(Item(self.now(), MAX_STEPS, style, points));
        ItemId(self.items.len() - 1)
    }

    /// Leaves something out from this step on.
    pub(crate) fn drop(&mut self, item: ItemId) {
        self.items[item.0].1 = self.now();
    }

    /// Goes on drawing all that the step before did.
    pub(crate) fn freeze(&mut self) {
        let now = self.now();
        self.items.iter_mut().filter(|item| item.1 == now).for_each(|item| item.1 += 1);
    }

    /// Adds a face to the surface, unless it is there.
    pub(crate) fn add_face(&mut self, corners: &[PointId]) {
        let face = lowest_first(corners);
        if !self.surface.contains_key(&face) {
            let item = self.keep(SURFACE, &face);
            self.surface.insert(face, item);
        }
    }

    pub(crate) fn remove_face(&mut self, corners: &[PointId]) {
        if let Some(item) = self.surface.remove(&lowest_first(corners)) {
            self.drop(item);
        }
    }

    pub(crate) fn faces(&self) -> impl Iterator<Item = &Vec<PointId>> {
        self.surface.keys()
    }

    /// Finds fault with this step if any of `points` lies beyond the triangle that it made.
    pub(crate) fn judge(&mut self, triangle: [PointId; 3], points: impl Iterator<Item = PointId>) {
        let all = self.points;
        let [a, b, c] = triangle.map(|corner| all[corner.index()]);
        let beyond = points.filter(|point| orient3d(a, b, c, all[point.index()]) == Sign::Positive);
        self.judge_by(beyond, "beyond this triangle");
    }

    /// Finds fault with this step if it has `missed` any points, which lie at this `place`.
    pub(crate) fn judge_by(&mut self, missed: impl Iterator<Item = PointId>, place: &str) {
        if self.is_inexact && self.first_wrong.is_none() {
            let missed: Vec<_> = missed.collect();
            self.show(MISSED, &missed);
            match missed[..] {
                [] => {}
                [only] => {
                    self.show(NAMED, &missed);
                    self.blame(format!("Point {only} lies {place}."));
                }
                _ => self.blame(format!("{} points lie {place}.", missed.len())),
            }
        }
    }

    /// Marks this step as the first wrong one, unless an earlier is.
    pub(crate) fn blame(&mut self, reason: String) {
        let step = self.now();
        self.first_wrong.get_or_insert(Wrong { step, reason });
    }
}

pub(crate) fn axis_name(axis: Axis) -> char {
    ['x', 'y', 'z'][axis.index()]
}

pub(crate) fn lowest_first(corners: &[PointId]) -> Vec<PointId> {
    let lowest = (0..corners.len()).min_by_key(|&at| corners[at]).unwrap_or(0);
    [&corners[lowest..], &corners[..lowest]].concat()
}
