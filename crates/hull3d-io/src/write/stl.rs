//! Binary STL, the one format that rounds coordinates.

use std::{
    fmt,
    io::{self, Write},
};

use super::{Mesh, unfit, vector};
use crate::Point;

/// What a format's `f32` did to the coordinates. It displays as a warning.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Loss {
    moved: usize,
    merged: usize,
    largest_change: f64,
}

impl Loss {
    /// How many vertices were changed.
    pub fn moved(&self) -> usize {
        self.moved
    }

    /// How many vertices fell onto another.
    pub fn merged(&self) -> usize {
        self.merged
    }

    /// The most that any coordinate changed.
    pub fn largest_change(&self) -> f64 {
        self.largest_change
    }

    fn of(exact: &[Point], rounded: &[Point]) -> Option<Self> {
        let distinct = |points: &[Point]| {
            // Adding zero turns -0 into 0.
            let mut bits = Vec::from_iter(points.iter().map(|p| p.map(|x| (x + 0.0).to_bits())));
            bits.sort_unstable();
            bits.dedup();
            bits.len()
        };
        let moved = exact.iter().zip(rounded).filter(|(exact, rounded)| exact != rounded).count();
        let values = exact.as_flattened().iter().zip(rounded.as_flattened());
        (moved > 0).then(|| Self {
            moved,
            merged: distinct(exact) - distinct(rounded),
            largest_change: values.map(|(a, b)| (a - b).abs()).fold(0.0, f64::max),
        })
    }
}

impl fmt::Display for Loss {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { moved, merged, largest_change } = self;
        write!(f, "STL's f32 loses precision: it moves {moved} of the vertices")?;
        write!(f, " by up to {largest_change:.1e} along an axis")?;
        if *merged > 0 {
            write!(f, ", and {merged} onto another")?;
        }
        f.write_str("; OBJ, OFF and PLY keep every bit")
    }
}

pub(super) fn write(mesh: &Mesh<'_>, out: &mut dyn Write) -> io::Result<Option<Loss>> {
    let count = match u32::try_from(mesh.triangles().count()) {
        Ok(0) => return Err(unfit("STL holds only triangles, and a point or a segment has none")),
        Ok(count) => count,
        Err(_) => return Err(unfit("STL cannot count so many triangles")),
    };
    let mut values = mesh.coordinates.as_flattened().iter();
    if let Some(value) = values.find(|&&value| !(value as f32).is_finite()) {
        return Err(unfit(format!("the coordinate {value:e} is beyond the range of STL's f32")));
    }
    let rounded = Vec::from_iter(mesh.coordinates.iter().map(|p| p.map(|x| f64::from(x as f32))));

    // The free text must not start with `solid`, which would announce the text form.
    write!(out, "{:80}", "Binary STL from hull3d")?;
    out.write_all(&count.to_le_bytes())?;
    for triangle in mesh.triangles() {
        let [a, b, c] = triangle.map(|corner| rounded[corner as usize]);
        for values in [vector::normal([a, b, c]).unwrap_or_default(), a, b, c] {
            out.write_all(values.map(|value| (value as f32).to_le_bytes()).as_flattened())?;
        }
        out.write_all(&[0, 0])?;
    }
    Ok(Loss::of(mesh.coordinates, &rounded))
}
