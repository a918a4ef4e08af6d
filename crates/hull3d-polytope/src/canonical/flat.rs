//! Hulls of dimension below three.

use std::cmp::Ordering;

use hull3d_predicates::{Exact, Kernel, PointId};

use super::Canonicalizer;
use crate::ring::{RingFinder, viewing_axis};
use crate::simplex::Simplex;
use crate::{Dimension, Hull, VertexId};

impl Canonicalizer {
    /// The hull of the kernel's points, which `simplex` spans.
    ///
    /// # Panics
    /// If the simplex is a tetrahedron.
    pub fn flat(&mut self, kernel: &Exact, simplex: Simplex) -> Hull {
        let points = kernel.points();
        let (dimension, ring) = match simplex {
            Simplex::Empty => (Dimension::Empty, vec![]),
            Simplex::Point(_) => (Dimension::Point, vec![0]),
            Simplex::Segment(_) => (Dimension::Segment, ends(points).to_vec()),
            Simplex::Triangle(corners) => {
                let view = viewing_axis(kernel, corners).expect("a simplex is not degenerate");
                let mut finder = RingFinder::default();
                let ring = finder.ring(points, PointId::range(points.len()), view);
                (Dimension::Polygon, ring.map(PointId::index).collect())
            }
            Simplex::Tetrahedron(_) => panic!("a solid needs a surface"),
        };

        let mut places: Vec<_> = ring.into_iter().zip(0_u32..).collect();
        places.sort_unstable();
        let mut corners = Vec::new();
        if dimension == Dimension::Polygon {
            corners.resize(places.len(), VertexId(0));
            (0..).zip(&places).for_each(|(id, place)| corners[place.1 as usize] = VertexId(id));
            corners.rotate_left(places[0].1 as usize);
            if corners[1] > corners[corners.len() - 1] {
                corners[1..].reverse();
            }
        }
        Hull::new(
            dimension,
            points.len(),
            places.iter().map(|place| place.0).collect(),
            places.iter().map(|place| points[place.0]).collect(),
            if corners.len() > 3 { vec![0, corners.len() as u32] } else { vec![] },
            corners,
        )
    }
}

/// The first of the lexicographically least points, and of the greatest: along a line, its ends.
fn ends(points: &[[f64; 3]]) -> [usize; 2] {
    [Ordering::Less, Ordering::Greater].map(|beyond| {
        let is_beyond = |i: usize, end: usize| points[i].partial_cmp(&points[end]) == Some(beyond);
        (0..points.len()).fold(0, |end, i| if is_beyond(i, end) { i } else { end })
    })
}
