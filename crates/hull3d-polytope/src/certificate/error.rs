//! What the certificate can find wrong.

use std::fmt;

use hull3d_predicates::InputError;

/// Why a [`Hull`](crate::Hull) is not the canonical hull of some points.
///
/// A `vertex` or `point` is an input index, and a `face` a position in the hull's faces.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the fields are described above")]
pub enum CertificateError {
    /// The points have no hull.
    Input(InputError),
    /// The hull was made from another number of points.
    PointCount { expected: usize, found: usize },
    /// The numbers of vertices and faces do not suit the dimension.
    Dimension { vertices: usize, faces: usize },
    /// A vertex is out of range, or not greater than the one before it.
    VertexOrder { vertex: usize },
    /// A vertex does not have the coordinates of its point.
    Coordinates { vertex: usize },
    /// A vertex is the corner of no face.
    UnusedVertex { vertex: usize },
    /// A vertex equals a point of lower index.
    NotFirst { vertex: usize, point: usize },
    /// A face has fewer than three corners, or one that is no vertex.
    MalformedFace { face: usize },
    /// A face has the wrong first corner, direction or place in the list.
    FaceOrder { face: usize },
    /// A face goes straight on or turns the wrong way at a corner.
    NotExtreme { face: usize, vertex: usize },
    /// A corner is off the plane of its face's first three.
    NotPlanar { face: usize, vertex: usize },
    /// A face runs round its interior more than once.
    FaceWinds { face: usize },
    /// An edge does not have exactly one face running along it each way.
    NotClosed { edge: [usize; 2] },
    /// Two neighbouring faces lie in one plane.
    NotMaximal { faces: [usize; 2] },
    /// The surface bends inwards at an edge.
    NotConvex { edge: [usize; 2] },
    /// The surface is convex at each edge, yet has several parts or winds more than once.
    SurfaceWinds { face: usize },
    /// A point is outside the hull.
    Outside { point: usize },
}

impl fmt::Display for CertificateError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Input(error) => error.fmt(f),
            Self::PointCount { expected, found } => {
                write!(f, "the hull is of {expected} points, but there are {found}")
            }
            Self::Dimension { vertices, faces } => {
                write!(f, "{vertices} vertices and {faces} faces do not suit the hull's dimension")
            }
            Self::VertexOrder { vertex } => {
                write!(f, "vertex {vertex} is out of range or out of order")
            }
            Self::Coordinates { vertex } => {
                write!(f, "vertex {vertex} does not have the coordinates of point {vertex}")
            }
            Self::UnusedVertex { vertex } => write!(f, "vertex {vertex} is the corner of no face"),
            Self::NotFirst { vertex, point } => {
                write!(f, "vertex {vertex} equals point {point}, which comes before it")
            }
            Self::MalformedFace { face } => {
                write!(f, "face {face} is not a list of three or more vertices")
            }
            Self::FaceOrder { face } => write!(f, "face {face} is not in canonical order"),
            Self::NotExtreme { face, vertex } => {
                write!(f, "face {face} is straight or bends inwards at vertex {vertex}")
            }
            Self::NotPlanar { face, vertex } => {
                write!(f, "vertex {vertex} is off the plane of face {face}")
            }
            Self::FaceWinds { face } => write!(f, "face {face} winds more than once"),
            Self::NotClosed { edge: [a, b] } => {
                write!(f, "the edge from vertex {a} to {b} does not have one face on each side")
            }
            Self::NotMaximal { faces: [a, b] } => write!(f, "faces {a} and {b} lie in one plane"),
            Self::NotConvex { edge: [a, b] } => {
                write!(f, "the surface bends inwards at the edge from vertex {a} to {b}")
            }
            Self::SurfaceWinds { face } => {
                write!(f, "the surface has several parts or winds more than once, at face {face}")
            }
            Self::Outside { point } => write!(f, "point {point} is outside the hull"),
        }
    }
}

impl std::error::Error for CertificateError {}
