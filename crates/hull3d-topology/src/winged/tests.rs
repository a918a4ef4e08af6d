//! Sewing accepts only sound seams, and the invariant check catches each kind of corruption.

use super::{Seam, SeamSide, Turn, WingedEdgeId, WingedEdgeMesh};
use crate::{PointId, TopologyError};

/// Tetrahedra on the points 0 to 3 and 4 to 7, the second made in a mesh of its own.
fn two_tetrahedra() -> WingedEdgeMesh {
    let [mut mesh, upper] = [[0, 1, 2, 3], [4, 5, 6, 7]].map(|corners| {
        let mut mesh = WingedEdgeMesh::default();
        mesh.add_tetrahedron(corners.map(PointId::new));
        mesh
    });
    assert_eq!(mesh.absorb(upper)(WingedEdgeId(0)), WingedEdgeId(12));
    mesh
}

fn edge(mesh: &WingedEdgeMesh, from: usize, to: usize) -> WingedEdgeId {
    let ends = |edge| (mesh.origin(edge).index(), mesh.destination(edge).index());
    (0..mesh.ends.len() as u32).map(WingedEdgeId).find(|&edge| ends(edge) == (from, to)).unwrap()
}

/// Sews from the bridge between 0 and 4, through `stops` on either side. Returns the mesh, with
/// the first triangle as its outline, an edge of that, and how many edges were reclaimed.
fn sewn(stops: &[usize]) -> Result<(WingedEdgeMesh, WingedEdgeId, usize), TopologyError> {
    let mut mesh = two_tetrahedra();
    let mut seam = Seam::default();
    let mut ends = [0, 4];
    seam.start(ends.map(PointId::new), ends.map(|end| Some(edge(&mesh, end + 1, end + 2))));
    for &stop in stops {
        let from = std::mem::replace(&mut ends[stop / 4], stop);
        seam.push(SeamSide::BOTH[stop / 4], edge(&mesh, from, stop));
    }
    let reclaimed = mesh.sew(&mut seam)?;
    let start = seam.bridges()[0].reversed();
    (0..3).fold(start, |edge, _| {
        let next = mesh.next_in_face(edge);
        mesh.link_outline(edge, next);
        next
    });
    Ok((mesh, start, reclaimed))
}

/// A band between the faces 0, 1, 2 and 4, 5, 6.
const BAND: [usize; 6] = [1, 6, 2, 5, 0, 4];

#[test]
fn sound_seams_give_spheres_and_reclaim_what_they_hide() {
    for (stops, vertices, hidden) in [
        (&BAND[..], vec![0, 1, 2, 3, 4, 5, 6, 7], 0),
        (&[2, 5, 1, 6, 0, 4], vec![0, 1, 2, 4, 5, 6], 6),
        // One vertex of a side survives.
        (&[1, 2, 0], vec![0, 1, 2, 3, 4], 6),
        // One edge survives, and then a path of two, whose middle the seam meets twice.
        (&[5, 1, 2, 4, 0], vec![0, 1, 2, 3, 4, 5], 5),
        (&[5, 1, 6, 2, 5, 4, 0], vec![0, 1, 2, 3, 4, 5, 6], 4),
    ] {
        let (mesh, start, reclaimed) = sewn(stops).unwrap();
        assert_eq!((reclaimed, mesh.edge_count()), (hidden, 12 + stops.len() - hidden));
        assert_eq!(mesh.slot_count(), mesh.edge_count().max(12));
        let listed = mesh.to_half_edges(start);
        assert_eq!((mesh.check(start), listed.check()), (Ok(()), Ok(())), "{stops:?}");
        assert!(listed.vertices().into_iter().map(PointId::index).eq(vertices));
    }
}

#[test]
fn unsound_seams_are_refused() {
    for (stops, fault) in [
        (&[][..], "the seam is too short"),
        (&[1, 2, 3], "the seam does not return"),
        (&[1, 2, 0, 1, 2, 0], "the seam breaks or crosses itself"),
        (&[1, 2, 0, 2, 1, 0, 3, 1, 0], "the seam breaks or crosses itself"),
    ] {
        let message = sewn(stops).unwrap_err().to_string();
        assert!(message.starts_with(fault), "{stops:?}: {message}");
    }
}

#[test]
fn each_kind_of_corruption_is_caught() {
    type Corruption = fn(&mut WingedEdgeMesh, WingedEdgeId);
    let corruptions: [(Corruption, &str); 8] = [
        (|mesh, edge| mesh.free.push(edge), "a slot is not"),
        (|mesh, edge| mesh.ends[edge.index()].vertex = super::VACANT, "a slot is not"),
        (|mesh, edge| mesh.ends[edge.index()].wings.swap(0, 1), "a wing does not lead back"),
        (|mesh, edge| mesh.ends[edge.index()].vertex = PointId::new(7), "a wing does not lead"),
        (
            |mesh, edge| {
                // The edge leaves its ring, and its origin is left with a gap.
                let [after, before] = mesh.ends[edge.index()].wings;
                mesh.link(before, Turn::Clockwise, after);
                mesh.link(edge, Turn::Clockwise, edge);
            },
            "a face is not a triangle",
        ),
        (|mesh, _| _ = mesh.add_tetrahedron([8, 9, 10, 11].map(PointId::new)), "a second piece"),
        (|mesh, edge| mesh.ends[edge.index()].outline = edge, "the outline breaks off"),
        (
            |mesh, _| {
                let eight = [4, 0, 1, 2, 0, 3, 1, 4, 0];
                for path in eight.windows(3) {
                    mesh.link_outline(edge(mesh, path[0], path[1]), edge(mesh, path[1], path[2]));
                }
            },
            "the outline touches itself",
        ),
    ];
    for (corrupt, fault) in corruptions {
        let (mut mesh, start, _) = sewn(&BAND).unwrap();
        corrupt(&mut mesh, start);
        let message = mesh.check(start).unwrap_err().to_string();
        assert!(message.starts_with(fault), "{message}, not {fault}");
    }
}
