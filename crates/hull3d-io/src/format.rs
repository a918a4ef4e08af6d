//! The names and file extensions of the formats.

use std::{fmt, path::Path};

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
    /// The JSON that this crate writes, or a bare array of points.
    Json,
}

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
}

/// Gives a format its table of names and the look-ups in it.
macro_rules! named {
    ($format:ident { $($name:literal => $variant:ident),* $(,)? }) => {
        impl $format {
            /// Every name that [`from_name`](Self::from_name) knows. They are the file extensions.
            pub const NAMES: &[&str] = &[$($name),*];

            /// The format with this name or extension, in any case.
            pub fn from_name(name: &str) -> Option<Self> {
                match name.to_ascii_lowercase().as_str() {
                    $($name => Some(Self::$variant),)*
                    _ => None,
                }
            }

            /// The format that a path's extension stands for, looking past a final `.gz`.
            pub fn from_path(path: impl AsRef<Path>) -> Option<Self> {
                Self::from_name(extension(path.as_ref())?)
            }
        }
    };
}

named!(InputFormat {
    "xyz" => Text, "csv" => Text, "tsv" => Text, "pts" => Text, "asc" => Text, "txt" => Text,
    "obj" => Obj, "off" => Off, "coff" => Off, "ply" => Ply, "stl" => Stl, "npy" => Npy,
    "las" => Las, "laz" => Las, "json" => Json,
});

named!(OutputFormat {
    "json" => Json, "obj" => Obj, "off" => Off, "ply" => Ply, "stl" => Stl, "xyz" => Xyz,
    "csv" => Csv, "npy" => Npy, "svg" => Svg,
});

impl OutputFormat {
    /// Whether [`write_points`](crate::write_points) can use it. STL and SVG need a mesh.
    pub fn holds_points(self) -> bool {
        !matches!(self, Self::Stl | Self::Svg)
    }
}

pub(crate) fn is_gzip(path: &Path) -> bool {
    path.extension().is_some_and(|last| last.eq_ignore_ascii_case("gz"))
}

fn extension(path: &Path) -> Option<&str> {
    let unpacked = if is_gzip(path) { Path::new(path.file_stem()?) } else { path };
    unpacked.extension()?.to_str()
}

impl fmt::Display for InputFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text => f.write_str("text"),
            _ => f.write_str(&format!("{self:?}").to_uppercase()),
        }
    }
}

impl fmt::Display for OutputFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&format!("{self:?}").to_uppercase())
    }
}
