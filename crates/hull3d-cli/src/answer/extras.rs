//! What `--with` adds to the summary and the JSON.

use std::collections::BTreeMap;

use hull3d_io::Mesh;

use crate::summary::{Summary, rounded};

/// Each is absent unless it was asked for.
#[derive(Debug, Default)]
pub(crate) struct Extras {
    /// The normal and offset of each face.
    pub(super) planes: Option<Vec<[f64; 4]>>,
    pub(super) centroid: Option<[f64; 3]>,
    pub(super) inertia: Option<[[f64; 3]; 3]>,
    pub(super) bounds: Option<[[f64; 3]; 2]>,
    pub(super) boundary: Option<Vec<usize>>,
}

impl Extras {
    pub(crate) fn add_to<'a>(&self, mut mesh: Mesh<'a>) -> Mesh<'a> {
        if let Some(centroid) = &self.centroid {
            mesh = mesh.with_value("centroid", centroid);
        }
        if let Some(inertia) = &self.inertia {
            mesh = mesh.with_value("inertia", inertia);
        }
        if let Some([min, max]) = self.bounds {
            mesh = mesh.with_value("bounds", &BTreeMap::from([("min", min), ("max", max)]));
        }
        if let Some(planes) = &self.planes {
            mesh = mesh.with_value("planes", planes);
        }
        if let Some(boundary) = &self.boundary {
            mesh = mesh.with_value("boundary", boundary);
        }
        mesh
    }

    pub(crate) fn summarise(&self, summary: &mut Summary) {
        let numbers = |row: &[f64]| {
            Vec::from_iter(row.iter().map(|&x| rounded(x + 0.0, f64::DIGITS as usize))).join(" ")
        };
        summary.rows("centroid", self.centroid.iter().map(|row| numbers(row)));
        summary.rows("inertia", self.inertia.iter().flatten().map(|row| numbers(row)));
        let ends = self.bounds.iter().flatten().zip(["min", "max"]);
        summary.rows("bounds", ends.map(|(row, end)| format!("{end} {}", numbers(row))));
        summary.rows("planes", self.planes.iter().flatten().map(|row| numbers(row)));
        summary.rows("boundary", self.boundary.iter().map(Vec::len));
    }
}
