//! The names and file extensions of the formats.

use std::path::Path;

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
pub(crate) use named;

pub(crate) fn is_gzip(path: &Path) -> bool {
    path.extension().is_some_and(|last| last.eq_ignore_ascii_case("gz"))
}

pub(crate) fn extension(path: &Path) -> Option<&str> {
    let unpacked = if is_gzip(path) { Path::new(path.file_stem()?) } else { path };
    unpacked.extension()?.to_str()
}
