//! The form in which `serde` stores a hull, and the parts that other stored forms share. Their
//! names are not covered by the compatibility promise; what they write is.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Dimension, Hull, VertexId};

/// The first field of a stored form. Any other number fails at once, before a field of another
/// layout can give a misleading error.
#[derive(Clone, Copy, Debug)]
pub struct Version<const NUMBER: u32>;

impl<const NUMBER: u32> Serialize for Version<NUMBER> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        NUMBER.serialize(serializer)
    }
}

impl<'de, const NUMBER: u32> Deserialize<'de> for Version<NUMBER> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match u32::deserialize(deserializer)? {
            found if found == NUMBER => Ok(Self),
            found => Err(D::Error::custom(format_args!(
                "the stored form has version {found}, and this hull3d reads version {NUMBER}"
            ))),
        }
    }
}

/// A number that keeps every bit. In a text format it is a string, since some parsers misread the
/// last digit of a number, `serde_json` by default among them, and JSON has no infinity.
#[derive(Clone, Copy, Debug)]
pub struct Bits(pub f64);

impl Serialize for Bits {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match serializer.is_human_readable() {
            true => serializer.collect_str(&format_args!("{:?}", self.0)),
            false => self.0.serialize(serializer),
        }
    }
}

impl<'de> Deserialize<'de> for Bits {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match deserializer.is_human_readable() {
            true => String::deserialize(deserializer)?.parse().map_err(D::Error::custom),
            false => f64::deserialize(deserializer),
        }
        .map(Self)
    }
}

/// The 32-bit FNV-1a hash of some words, each in little-endian order. It catches the damage that
/// leaves a sound hull of other points.
pub fn checksum(words: impl Iterator<Item = u64>) -> u32 {
    let mix = |hash: u32, byte: u8| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
    words.flat_map(u64::to_le_bytes).fold(0x811c_9dc5, mix)
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Hull")]
struct Stored {
    version: Version<1>,
    points: usize,
    vertices: Vec<usize>,
    coordinates: Vec<[Bits; 3]>,
    /// Positions in `vertices`.
    faces: Vec<Vec<u32>>,
    checksum: u32,
}

impl Stored {
    /// The faces need none, since the coordinates leave only one way to pass the certificate.
    fn checksum(&self) -> u32 {
        let indices = [&self.points].into_iter().chain(&self.vertices).map(|&index| index as u64);
        checksum(indices.chain(self.coordinates.iter().flatten().map(|x| x.0.to_bits())))
    }

    fn into_hull(self) -> Result<Hull, String> {
        if self.checksum != self.checksum() {
            return Err("its checksum does not match".into());
        }
        let Self { points, vertices, coordinates, faces, .. } = self;
        let in_order = vertices.is_sorted_by(|a, b| a < b)
            && vertices.last().map_or(points == 0, |&last| last < points);
        if !in_order || vertices.len() != coordinates.len() {
            return Err("its vertices are not ascending input indices, one for each point".into());
        }
        let dimension = match (vertices.len(), faces.len()) {
            (0, _) => Dimension::Empty,
            (1, _) => Dimension::Point,
            (2, _) => Dimension::Segment,
            (_, ..2) => Dimension::Polygon,
            _ => Dimension::Solid,
        };
        let corners = Vec::from_iter(faces.iter().flatten().copied().map(VertexId));
        u32::try_from(corners.len()).map_err(|_| "it has too many corners")?;
        let mut starts = Vec::new();
        if faces.iter().any(|face| face.len() != 3) {
            starts.push(0);
            faces.iter().for_each(|face| starts.push(starts[starts.len() - 1] + face.len() as u32));
        }

        // It is proved to be the hull of its own vertices, and then gets their indices back.
        let coordinates = Vec::from_iter(coordinates.iter().map(|point| point.map(|x| x.0)));
        let (count, positions) = (vertices.len(), (0..vertices.len()).collect());
        let hull = Hull::new(dimension, count, positions, coordinates, starts, corners);
        hull.certify(&hull.coordinates).map_err(|fault| fault.to_string())?;
        Ok(Hull { point_count: points, vertices, ..hull })
    }
}

impl Serialize for Hull {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let stored = Stored {
            version: Version,
            points: self.point_count,
            vertices: self.vertices.clone(),
            coordinates: self.coordinates.iter().map(|point| point.map(Bits)).collect(),
            faces: self.faces().map(|f| f.vertex_ids().iter().map(|id| id.0).collect()).collect(),
            checksum: 0,
        };
        Stored { checksum: stored.checksum(), ..stored }.serialize(serializer)
    }
}

/// Loading checks a checksum, and [certifies](Hull::certify) the hull against its own vertices.
impl<'de> Deserialize<'de> for Hull {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let damaged = |fault| D::Error::custom(format_args!("the stored hull is damaged: {fault}"));
        Stored::deserialize(deserializer)?.into_hull().map_err(damaged)
    }
}
