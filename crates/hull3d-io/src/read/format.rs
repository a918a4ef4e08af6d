//! The formats that are read.

use std::{fmt, path::Path};

use crate::format::{extension, named};

/// A format that points are read from.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum InputFormat {
    /// Delimited text: XYZ, CSV, TSV, PTS, ASC, chemical XYZ and Qhull's point format.
    Text,
    /// Wavefront OBJ.
    Obj,
    /// Geomview OFF, with any of its prefixes.
    Off,
    /// PLY, as text or in either byte order.
    Ply,
    /// STL, as text or binary.
    Stl,
    /// A NumPy array.
    Npy,
    /// LAS, or its compressed form LAZ.
    Las,
    /// The JSON that this crate or pandas writes, a list of points, or a point on each line.
    Json,
    /// glTF 2.0, as JSON or GLB. It needs the feature `gltf`.
    Gltf,
    /// The Point Cloud Library's PCD. It needs the feature `pcd`.
    Pcd,
    /// ASTM E57. It needs the feature `e57`.
    E57,
}

named!(InputFormat {
    "xyz" => Text, "csv" => Text, "tsv" => Text, "pts" => Text, "asc" => Text, "txt" => Text,
    "obj" => Obj, "off" => Off, "coff" => Off, "ply" => Ply, "stl" => Stl, "npy" => Npy,
    "las" => Las, "laz" => Las, "json" => Json, "jsonl" => Json, "ndjson" => Json,
    "gltf" => Gltf, "glb" => Gltf, "pcd" => Pcd, "e57" => E57,
});

impl fmt::Display for InputFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text => f.write_str("text"),
            Self::Gltf => f.write_str("glTF"),
            _ => f.write_str(&format!("{self:?}").to_uppercase()),
        }
    }
}
