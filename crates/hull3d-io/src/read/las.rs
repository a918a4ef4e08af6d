//! ASPRS LAS 1.0 to 1.4. Every point format opens with x, y and z as 32-bit integers, and a
//! coordinate is `integer * scale + offset`.
//!
//! The header is read here because the `las` crate needs to seek, which a pipe and gzip cannot.

use super::{
    binary::{Records, array},
    laz,
    sink::Sink,
    source::Source,
};
use crate::{Error, Place, Point, error::Result};

/// The length of the header up to version 1.2, and of the part that is used of version 1.4's.
const HEADER: usize = 227;
const HEADER_1_4: usize = 255;
/// The length of the header of a variable-length record.
const VLR_HEADER: usize = 54;
/// The length of point format 0, the shortest.
const SHORTEST_RECORD: usize = 20;

struct Header {
    size: u64,
    points_start: u64,
    /// Where the extended variable-length records start, if any follow the points.
    points_end: Option<u64>,
    /// Waveforms follow the points.
    has_waveforms: bool,
    vlr_count: u32,
    compressed: bool,
    records: Records,
    scale: Point,
    offset: Point,
    min: Point,
    max: Point,
}

impl Header {
    fn read(source: &mut Source<'_>) -> Result<Self> {
        let bad = |offset, cause: &str| Err(Error::malformed(Place::Byte(offset), cause));
        // The header's offsets count from the signature, so not even a byte-order mark may lead.
        if source.offset() > 0 || !source.peek(4)?.starts_with(b"LASF") {
            return bad(0, "a LAS file starts with \"LASF\"");
        }
        let mut bytes = source.header_bytes(HEADER)?.to_vec();
        let size = u16::from_le_bytes(array(&bytes, 94));
        let mut count = u32::from_le_bytes(array(&bytes, 107)).into();
        let mut points_end = None;
        if (bytes[24], bytes[25]) >= (1, 4) && usize::from(size) >= HEADER_1_4 {
            bytes.extend_from_slice(source.header_bytes(HEADER_1_4 - HEADER)?);
            // Where the two counts differ, the specification has the old one win unless it is 0.
            if count == 0 {
                count = u64::from_le_bytes(array(&bytes, 247));
            }
            let has_evlrs = u32::from_le_bytes(array(&bytes, 243)) > 0;
            points_end =
                Some(u64::from_le_bytes(array(&bytes, 235))).filter(|&end| has_evlrs && end > 0);
        }
        let triple = |start: usize, step: usize| {
            [0, 1, 2].map(|axis| f64::from_le_bytes(array(&bytes, start + axis * step)))
        };
        let header = Self {
            size: size.into(),
            points_start: u32::from_le_bytes(array(&bytes, 96)).into(),
            points_end,
            has_waveforms: bytes[6] & 2 != 0,
            vlr_count: u32::from_le_bytes(array(&bytes, 100)),
            // LASzip marks itself in the top bits of the point format.
            compressed: bytes[104] & 0xC0 != 0,
            records: Records {
                count,
                size: u16::from_le_bytes(array(&bytes, 105)).into(),
                items: "points",
            },
            scale: triple(131, 8),
            offset: triple(155, 8),
            max: triple(179, 16),
            min: triple(187, 16),
        };
        if usize::from(size) < HEADER || header.points_start < header.size {
            return bad(94, "the header's length, or the offset of the points, is too small");
        }
        if header.records.size < SHORTEST_RECORD {
            return bad(105, "the point records are shorter than any point format");
        }
        let usable =
            |axis: usize| header.scale[axis].is_normal() && header.offset[axis].is_finite();
        if !(0..3).all(usable) {
            return bad(131, "a scale is zero, or a scale or offset is not finite");
        }
        Ok(header)
    }

    /// Moves on to the points, and gives LASzip's record if it comes on the way.
    fn skip_to_points(&self, source: &mut Source<'_>) -> Result<Option<Vec<u8>>> {
        source.skip(self.size - source.offset())?;
        let mut laszip = None;
        for _ in 0..self.vlr_count {
            if source.offset() + VLR_HEADER as u64 > self.points_start {
                break;
            }
            let vlr = source.header_bytes(VLR_HEADER)?;
            let is_laszip = vlr[2..].starts_with(b"laszip encoded");
            let length = u64::from(u16::from_le_bytes(array(vlr, 20)));
            let content =
                source.header_bytes(length.min(self.points_start - source.offset()) as usize)?;
            if is_laszip {
                laszip = Some(content.to_vec());
            }
        }
        let gap = self.points_start - source.offset();
        if source.skip(gap)? < gap {
            return Err(Error::malformed(
                source.next_byte(),
                "the file is cut off before its points",
            ));
        }
        Ok(laszip)
    }

    fn point(&self, record: &[u8]) -> Point {
        [0, 1, 2].map(|axis| {
            f64::from(i32::from_le_bytes(array(record, 4 * axis))) * self.scale[axis]
                + self.offset[axis]
        })
    }

    /// Whether a point is within the header's bounds, which may have been taken before rounding.
    fn bounds_hold(&self, point: Point) -> bool {
        (0..3).all(|axis| {
            let step = self.scale[axis].abs();
            self.min[axis] - step <= point[axis] && point[axis] <= self.max[axis] + step
        })
    }
}

pub(super) fn read(source: &mut Source<'_>, sink: &mut Sink<'_>) -> Result<()> {
    let header = Header::read(source)?;
    let laszip = header.skip_to_points(source)?;
    let Records { count, size, items } = header.records;

    // LAZ has no checksum, so straying points are the only sign of damage inside a chunk.
    let mut strays = 0u64;
    let mut take = |record: &[u8], place| {
        let point = header.point(record);
        strays += u64::from(!header.bounds_hold(point));
        sink.push(point, place)
    };
    if header.compressed {
        let missing = || Error::malformed(Place::Byte(header.size), "LASzip's record is missing");
        laz::decompress(source, &laszip.ok_or_else(missing)?, &header.records, &mut take)?;
        sink.note("LAZ-compressed");
    } else {
        let room = header
            .points_end
            .map(|end| (end, end.saturating_sub(header.points_start) / size as u64));
        if let Some((end, room)) = room.filter(|&(_, room)| room < count) {
            return Err(Error::cut_off(Place::Byte(end), count, room, items));
        }
        header.records.for_each(source, |record, offset| take(record, Place::Byte(offset)))?;
        let has_room = room.is_none_or(|(_, room)| room > count) && !header.has_waveforms;
        if has_room && source.peek(size)?.len() >= size {
            sink.warn_of_excess(source.next_byte());
        }
    }
    if strays > 0 {
        sink.warn(format!(
            "{strays} points lie outside the header's bounds, so the file may be damaged"
        ));
    }
    Ok(())
}
