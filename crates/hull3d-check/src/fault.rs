//! One kind of fault, and its worst case.

use std::fmt;

/// A way in which a mesh can differ from a hull, and what its [`MeshFault::distance`] measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum FaultKind {
    /// An edge lacks a face on one side: the width of the hole.
    Open,
    /// Two faces run the same way along an edge, so one is reversed: the length of the edge.
    Mismatched,
    /// A triangle on the hull faces inward: its width. Or the whole mesh does: its thickness.
    Inward,
    /// A triangle lies under the hull of the faces' corners: its depth.
    Concave,
    /// The faces go round the hull more than once, or not at all: the width of the hull.
    Layered,
    /// A point lies outside the hull of the faces' corners: its distance from that.
    Outside,
    /// A vertex lies outside the hull of the points: its distance from that.
    Loose,
}

impl FaultKind {
    /// Its name in lower case.
    pub const fn name(self) -> &'static str {
        self.words()[0]
    }

    /// The name, what is counted, what is wrong with each, and what the distance is.
    const fn words(self) -> [&'static str; 4] {
        match self {
            Self::Open => ["open", "edge", "with a face missing", "gap"],
            Self::Mismatched => ["mismatched", "edge", "beside a reversed face", "length"],
            Self::Inward => ["inward", "triangle", "facing inward", "width"],
            Self::Concave => ["concave", "triangle", "under the hull", "depth"],
            Self::Layered => ["layered", "place", "not covered exactly once", "width"],
            Self::Outside => ["outside", "point", "outside the mesh", "distance"],
            Self::Loose => ["loose", "corner", "outside the points' hull", "distance"],
        }
    }
}

/// A part of the input, numbered from 0 in the order given. Of equal vertices the first stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Place {
    /// A vertex of the mesh.
    Vertex(usize),
    /// The edge between two vertices.
    Edge([usize; 2]),
    /// A face.
    Face(usize),
    /// One of the points.
    Point(usize),
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Vertex(vertex) => write!(f, "vertex {vertex}"),
            Self::Edge([from, to]) => write!(f, "edge {from}-{to}"),
            Self::Face(face) => write!(f, "face {face}"),
            Self::Point(point) => write!(f, "point {point}"),
        }
    }
}

/// All the faults of one kind, known by the worst.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MeshFault {
    pub(crate) kind: FaultKind,
    pub(crate) count: usize,
    pub(crate) forgiven: usize,
    pub(crate) place: Place,
    pub(crate) position: [f64; 3],
    pub(crate) distance: f64,
}

impl MeshFault {
    /// What is wrong.
    pub fn kind(&self) -> FaultKind {
        self.kind
    }

    /// How many edges, triangles or points have this fault, forgiven or not.
    pub fn count(&self) -> usize {
        self.count
    }

    /// How many of those are within the tolerance.
    pub fn forgiven(&self) -> usize {
        self.forgiven
    }

    /// Whether all are.
    pub fn is_forgiven(&self) -> bool {
        self.forgiven == self.count
    }

    /// The part that has the worst.
    pub fn place(&self) -> Place {
        self.place
    }

    /// Where in space that is.
    pub fn position(&self) -> [f64; 3] {
        self.position
    }

    /// How far off the worst is, as its [kind](FaultKind) measures that. It is never zero.
    ///
    /// For `Outside` and `Loose` it has 12 correct digits. The rest are measured in floating point,
    /// to about 1e-16 of the mesh's width, and a depth at seven points of each triangle.
    pub fn distance(&self) -> f64 {
        self.distance
    }
}

impl fmt::Display for MeshFault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { count, forgiven, place, position: [x, y, z], distance, .. } = *self;
        let [_, thing, wrong, measure] = self.kind.words();
        write!(f, "{count} {thing}{} {wrong}", if count == 1 { "" } else { "s" })?;
        if self.is_forgiven() {
            f.write_str(", forgiven")?;
        } else if forgiven > 0 {
            write!(f, ", {forgiven} forgiven")?;
        }
        // Rounded up, so that the figure shown will serve as a tolerance.
        let shown = |value: f64| format!("{value:.2e}");
        let falls_short = shown(distance).parse().is_ok_and(|short: f64| short < distance);
        let unit = 10f64.powf(distance.log10().floor() - 2.0);
        let distance = shown(if falls_short { distance + unit } else { distance });
        write!(f, "; {measure} up to {distance}, at {place} ({x:?}, {y:?}, {z:?})")
    }
}
