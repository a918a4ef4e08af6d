//! Why a surface is refused.

use std::fmt;

use hull3d_predicates::InputError;
use hull3d_topology::TopologyError;

use crate::CertificateError;

/// Why a surface does not give the hull of some points.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SurfaceError {
    /// The points have no hull.
    Input(InputError),
    /// The surface has a corner that is not one of the points.
    UnknownPoint {
        /// The corner's id.
        index: usize,
    },
    /// The surface is not the boundary of the points' hull. Faces are numbered after merging.
    NotTheHull(CertificateError),
    /// The mesh is not a closed surface: it repeats a corner, or an edit of it is unfinished.
    Topology(TopologyError),
    /// A triangle cuts through the hull, or is folded over so that it faces inwards.
    PointInFront {
        /// The ids of its corners.
        triangle: [usize; 3],
        /// A point that sees them counter-clockwise.
        point: usize,
    },
    /// A triangle without area is part of a spike, which meets the rest at single points only.
    Spike {
        /// The ids of its corners.
        triangle: [usize; 3],
    },
    /// The surface covers the hull more than once.
    Overlap {
        /// The ids of the corners of two triangles that overlap.
        triangles: [[usize; 3]; 2],
    },
}

impl fmt::Display for SurfaceError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const NOT: &str = "the surface is not the hull's";
        match self {
            Self::Input(error) => error.fmt(f),
            Self::UnknownPoint { index } => {
                write!(f, "the surface's corner {index} is not a point")
            }
            Self::NotTheHull(fault) => write!(f, "{NOT}: {fault}"),
            Self::Topology(fault) => write!(f, "the surface is broken: {fault}"),
            Self::PointInFront { triangle, point } => {
                write!(f, "{NOT}: point {point} is in front of triangle {triangle:?}")
            }
            Self::Spike { triangle } => {
                write!(f, "{NOT}: triangle {triangle:?} is part of a spike without area")
            }
            Self::Overlap { triangles: [first, second] } => {
                write!(f, "{NOT}: triangles {first:?} and {second:?} overlap")
            }
        }
    }
}

impl std::error::Error for SurfaceError {}
