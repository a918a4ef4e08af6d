//! The formats that are written.

use std::{fmt, path::Path};

use crate::format::{extension, named};

/// A format that meshes or points are written in.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum OutputFormat {
    /// One JSON object with input indices, coordinates, faces and measures.
    Json,
    /// Wavefront OBJ, with polygon faces.
    Obj,
    /// Geomview OFF, with triangles and quadrilaterals.
    Off,
    /// Binary PLY, with `f64` coordinates and triangles.
    Ply,
    /// Binary STL, whose coordinates are `f32`.
    Stl,
    /// The vertices, one on each line, separated by spaces.
    Xyz,
    /// The vertices under the header `x,y,z`.
    Csv,
    /// The vertices as a NumPy array of `f64`.
    Npy,
    /// A shaded picture.
    Svg,
    /// Binary glTF, whose coordinates are `f32`.
    Glb,
}

named!(OutputFormat {
    "json" => Json, "obj" => Obj, "off" => Off, "ply" => Ply, "stl" => Stl, "xyz" => Xyz,
    "csv" => Csv, "npy" => Npy, "svg" => Svg, "glb" => Glb,
});

impl OutputFormat {
    /// Whether [`write_points`](crate::write_points) can use it. STL, GLB and SVG need a mesh.
    pub fn holds_points(self) -> bool {
        !matches!(self, Self::Stl | Self::Glb | Self::Svg)
    }
}

impl fmt::Display for OutputFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&format!("{self:?}").to_uppercase())
    }
}
