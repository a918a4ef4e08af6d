//! What an observer sees of a wrap.

use hull3d_predicates::PointId;

/// One step of a wrap.
#[derive(Clone, Debug)]
pub enum Event {
    /// Algorithm 11b has looked along z, and found a plane that touches the hull in a bare edge.
    FirstEdge {
        /// Its ends.
        ends: [PointId; 2],
        /// The draft's I*: the points on it, of which all but the ends are deleted next.
        members: Vec<PointId>,
    },
    /// Step 1 of Algorithm 13b has chosen how to look along an edge.
    Projected {
        /// The ends of the edge.
        edge: [PointId; 2],
        /// The vectors d₁ and d₂ for the points as given, but for a positive factor. The
        /// unprojected wrap has none.
        basis: Option<[[f64; 3]; 2]>,
    },
    /// Step 2.2 has made this point its k.
    Led(PointId),
    /// A face has been found.
    Found {
        /// Its corners, counter-clockwise seen from outside.
        corners: Vec<PointId>,
        /// The draft's K or I*: points on it, of which all but the corners are deleted next.
        members: Vec<PointId>,
    },
}
