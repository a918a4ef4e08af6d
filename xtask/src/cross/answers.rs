//! What every processor must write alike: hulls, their measures, queries and approximations.

use std::io::Write;

use anyhow::Result;
use hull3d::{Hull, Limits, approximate, convex_hull};
use hull3d_io::{Mesh, OutputFormat};
use hull3d_testkit::Family;

/// Begins the line that names an input.
const HEADING: &str = "== ";

/// Larger hulls are only written.
const MOST_QUERIED: usize = 1000;

/// Each family at sizes for Quickhull and for the cull, and some at a size for threads and chunks.
pub(super) fn inputs() -> impl Iterator<Item = (Family, usize)> {
    let large = [Family::General, Family::Lattice, Family::SieveEdge].map(|one| (one, 140_000));
    let sizes = |&family| [3, 8, 20, 60, 300, 9000].map(|count| (family, count));
    Family::ALL.iter().flat_map(sizes).chain(large)
}

pub(super) fn write(mut out: impl Write) -> Result<()> {
    for ((family, count), seed) in inputs().zip(0..) {
        writeln!(out, "{HEADING}{family}, {count} points, seed {seed}")?;
        let hull = convex_hull(&family.generate(count, seed))?;
        Mesh::from(&hull).write(OutputFormat::Json, &mut out)?;
        if hull.vertices().len() <= MOST_QUERIED {
            write_derived(&hull, &mut out)?;
        }
    }
    Ok(out.flush()?)
}

/// `Debug` writes a number so that it reads back to the same bits.
fn write_derived(hull: &Hull, out: &mut impl Write) -> Result<()> {
    writeln!(out, "{:?} {:?}", hull.centroid(), hull.inertia())?;
    for plane in hull.faces().map(|face| face.plane()) {
        writeln!(out, "{:?} {:?}", plane.normal(), plane.offset())?;
    }
    let (point, direction) = ([0.3, -2.0, 5.0], [-0.3, 2.1, -5.0]);
    writeln!(out, "{:?} {:?}", hull.support(direction), hull.closest_point(point))?;
    writeln!(out, "{:?}", hull.cast_ray(hull.coordinates()[0], direction))?;
    for limits in [Limits::new().tolerance(0.01), Limits::new().max_vertices(7)] {
        let simpler = approximate(hull, limits)?;
        let faces = Vec::from_iter(simpler.faces().map(|face| Vec::from_iter(face.indices())));
        writeln!(out, "{:?} {faces:?} {:?}", simpler.vertices(), simpler.error())?;
    }
    Ok(())
}

/// The first input for which two runs of [`write()`] differ.
pub(super) fn first_difference(ours: &[u8], theirs: &[u8]) -> Option<String> {
    let agreed = ours.iter().zip(theirs).take_while(|(a, b)| a == b).count();
    let before = String::from_utf8_lossy(&ours[..agreed]);
    let input = before.lines().rev().find_map(|line| line.strip_prefix(HEADING));
    (ours != theirs).then(|| input.unwrap_or("the first input").into())
}

#[cfg(test)]
mod tests {
    use super::first_difference;

    #[test]
    fn a_difference_is_traced_to_its_input() {
        let ours = b"== a\n1\n== b\n2\n== c\n3\n";
        assert_eq!(first_difference(ours, ours), None);
        assert_eq!(first_difference(ours, b"== a\n1\n== b\n5\n== c\n3\n").unwrap(), "b");
        assert_eq!(first_difference(ours, b"== a\n1\n").unwrap(), "a");
        assert_eq!(first_difference(ours, b"").unwrap(), "the first input");
    }
}
