//! Numbering the vertices by input index, and sorting the faces.

use hull3d_predicates::PointId;

use super::repeats::Firsts;
use super::{Corners, Rings};
use crate::threads::join;
use crate::{Dimension, Hull, Threads, VertexId};

/// From this many vertices on, copying them out is worth a thread of its own.
const THREADED_VERTICES: usize = 1 << 14;

/// Marks the third word of a face's key as the number of a larger face.
const POLYGON: u32 = 1 << 31;

/// A face as its two first vertices, which no other face shares in that order, and then its
/// third vertex or, with [`POLYGON`], its number.
type Key = [VertexId; 3];

#[derive(Clone, Debug, Default)]
pub(super) struct Sorter {
    /// For each point, first whether it is a corner, and then its vertex id.
    ranks: Vec<u32>,
    /// The corners, and after them the other points.
    partition: Vec<PointId>,
    firsts: Firsts,
    replaced: Vec<[PointId; 2]>,
    /// The point of each vertex.
    vertices: Vec<PointId>,
    tallies: Vec<[u32; 2]>,
    keys: Vec<Key>,
}

impl Sorter {
    /// The solid hull with the faces in `rings`, which are used up.
    pub(super) fn hull(
        &mut self,
        points: &[[f64; 3]],
        positions: Option<&[PointId]>,
        rings: &mut Rings,
        kind: Corners,
        threads: Threads,
    ) -> Hull {
        let place = |id: PointId| positions.map_or(id, |positions| positions[id.index()]);
        let count = self.partition_points(points.len(), rings);
        let sets = self.partition.split_at(count).into();
        self.firsts.replacements(points, sets, kind, place, &mut self.replaced);
        self.number_vertices(count, positions);

        let Self { ranks, vertices, tallies, keys, .. } = self;
        let ((indices, coordinates), (starts, corners)) = join(
            if vertices.len() < THREADED_VERTICES { Threads::One } else { threads },
            || {
                let indices = vertices.iter().map(|&id| place(id).index()).collect();
                (indices, vertices.iter().map(|id| points[id.index()]).collect())
            },
            || sort_faces(rings, ranks, vertices.len(), tallies, keys),
        );
        Hull::new(Dimension::Solid, points.len(), indices, coordinates, starts, corners)
    }

    /// Fills `partition`, with the corners ascending, and returns how many they are.
    fn partition_points(&mut self, point_count: usize, rings: &Rings) -> usize {
        self.ranks.clear();
        self.ranks.resize(point_count, 0);
        for corner in rings.triangles.as_flattened().iter().chain(&rings.corners) {
            self.ranks[corner.index()] = 1;
        }
        let count = self.ranks.iter().sum::<u32>() as usize;
        self.partition.resize(point_count, PointId::default());
        let (mut corner, mut other) = (0, count);
        for (id, &is_corner) in PointId::range(point_count).zip(&self.ranks) {
            self.partition[if is_corner == 1 { corner } else { other }] = id;
            corner += is_corner as usize;
            other += 1 - is_corner as usize;
        }
        count
    }

    /// Fills `vertices` in input order, and gives each corner the rank of its replacement.
    fn number_vertices(&mut self, corner_count: usize, positions: Option<&[PointId]>) {
        let Self { ranks, vertices, replaced, partition, .. } = self;
        for &[corner, first] in &*replaced {
            (ranks[corner.index()], ranks[first.index()]) = (0, 1);
        }
        let standing = PointId::range(ranks.len()).filter(|id| ranks[id.index()] == 1);
        vertices.clear();
        if let Some(positions) = positions {
            let vacant = PointId::new(ranks.len());
            vertices.resize(ranks.len(), vacant);
            standing.for_each(|id| vertices[positions[id.index()].index()] = id);
            vertices.retain(|&id| id != vacant);
        } else if replaced.is_empty() {
            vertices.extend(&partition[..corner_count]);
        } else {
            vertices.extend(standing);
        }
        (0..).zip(&*vertices).for_each(|(rank, id)| ranks[id.index()] = rank);
        for &[corner, first] in &*replaced {
            ranks[corner.index()] = ranks[first.index()];
        }
    }
}

/// The `starts` and `corners` of a [`Hull`]. Two counting sorts order the faces without a single
/// unpredictable branch: by second vertex, and then by first.
fn sort_faces(
    rings: &mut Rings,
    ranks: &[u32],
    vertex_count: usize,
    tallies: &mut Vec<[u32; 2]>,
    by_second: &mut Vec<Key>,
) -> (Vec<u32>, Vec<VertexId>) {
    let rank = |id: PointId| ranks[id.index()];
    let Rings { triangles, corners: polygons, ends } = rings;
    let span =
        |i: usize| i.checked_sub(1).map_or(0, |before| ends[before] as usize)..ends[i] as usize;

    let mut keys: Vec<Key> = Vec::with_capacity(triangles.len() + ends.len());
    keys.extend(triangles.iter().map(|&[a, b, c]| {
        let ring = [rank(a), rank(b), rank(c), rank(a), rank(b)];
        let least = ring[0].min(ring[1]).min(ring[2]);
        let start = usize::from(ring[0] != least) << usize::from(ring[2] == least);
        [least, ring[start + 1], ring[start + 2]].map(VertexId)
    }));
    keys.extend((0..ends.len()).map(|i| {
        let ring = &mut polygons[span(i)];
        ring.rotate_left((0..ring.len()).min_by_key(|&k| rank(ring[k])).unwrap_or(0));
        [rank(ring[0]), rank(ring[1]), POLYGON | i as u32].map(VertexId)
    }));

    tallies.clear();
    tallies.resize(vertex_count, [0; 2]);
    for key in &keys {
        tallies[key[0].index()][0] += 1;
        tallies[key[1].index()][1] += 1;
    }
    tallies.iter_mut().fold([0; 2], |sums, tally| {
        let counts = std::mem::replace(tally, sums);
        [sums[0] + counts[0], sums[1] + counts[1]]
    });
    let mut distribute = |from: &[Key], to: &mut [Key], word: usize| {
        for key in from {
            let next = &mut tallies[key[word].index()][word];
            to[*next as usize] = *key;
            *next += 1;
        }
    };
    by_second.resize(keys.len(), Key::default());
    distribute(&keys, by_second, 1);
    distribute(by_second, &mut keys, 0);
    if ends.is_empty() {
        return (Vec::new(), keys.into_flattened());
    }

    let mut starts = Vec::with_capacity(keys.len() + 1);
    let mut corners = Vec::with_capacity(3 * triangles.len() + polygons.len());
    starts.push(0);
    for key in keys {
        if key[2].0 & POLYGON == 0 {
            corners.extend(key);
        } else {
            let ring = &polygons[span((key[2].0 & !POLYGON) as usize)];
            corners.extend(ring.iter().map(|&id| VertexId(rank(id))));
        }
        starts.push(corners.len() as u32);
    }
    (starts, corners)
}
