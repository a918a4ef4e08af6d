//! JSON: an object whose `coordinates` are a list of points, or that list alone.

use std::{
    cell::Cell,
    fmt,
    io::{self, BufReader, Read},
};

use serde::de::{self, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde_json::Value;

use super::{
    sink::Sink,
    source::{MAX_LINE, Source},
    words::shown,
};
use crate::{Error, ErrorKind, Place, Point, error::Result};

const BUFFER: usize = 1 << 13;
/// The most bytes that are read for one key or point, which the parser holds whole.
const ENTRY: usize = MAX_LINE + BUFFER;

pub(super) fn read(source: &mut Source<'_>, sink: &mut Sink<'_>) -> Result<()> {
    let room = &Cell::new(ENTRY);
    let mut points = Points { sink, room, fault: None, nested: false };
    let mut parser = serde_json::Deserializer::from_reader(BufReader::with_capacity(
        BUFFER,
        Bounded { source, room },
    ));
    let Err(error) = (&mut points).deserialize(&mut parser).and_then(|()| parser.end()) else {
        return Ok(());
    };
    let (line, column) = (error.line(), error.column());
    let place = Place::Line(line.max(1) as u64);
    Err(match points.fault {
        Some(fault) => fault,
        None if error.is_io() && room.get() == 0 => {
            Error::new(ErrorKind::TooLong, "an entry is longer than the limit of 1 MiB").at(place)
        }
        None if error.is_io() => Error::io(&error.into()),
        None if error.is_eof() => Error::malformed(place, "the JSON is cut off"),
        None => {
            let message = error.to_string();
            let cause = message.trim_end_matches(&format!(" at line {line} column {column}"));
            let cause: String = cause.chars().take(120).collect();
            Error::malformed(place, format!("{cause} at column {column}"))
        }
    })
}

/// An input that fails once its `room` is used up.
struct Bounded<'a, 'b> {
    source: &'a mut Source<'b>,
    room: &'a Cell<usize>,
}

impl Read for Bounded<'_, '_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        if self.room.get() == 0 {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        let count = self.source.read(out)?;
        self.room.set(self.room.get().saturating_sub(count));
        Ok(count)
    }
}

/// Hands each point to the sink as it is parsed.
struct Points<'a, 'b> {
    sink: &'a mut Sink<'b>,
    room: &'a Cell<usize>,
    /// The sink's error, which cannot travel through the parser.
    fault: Option<Error>,
    nested: bool,
}

impl<'de> DeserializeSeed<'de> for &mut Points<'_, '_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, parser: D) -> Result<(), D::Error> {
        if self.nested { parser.deserialize_seq(self) } else { parser.deserialize_any(self) }
    }
}

impl<'de> Visitor<'de> for &mut Points<'_, '_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list of points")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        while let Some(key) = map.next_key::<String>()? {
            if key == "coordinates" {
                self.nested = true;
                map.next_value_seed(&mut *self)?;
            } else {
                // What is ignored is not held, so it may have any length.
                self.room.set(usize::MAX);
                map.next_value::<IgnoredAny>()?;
            }
            self.room.set(ENTRY);
        }
        if self.nested { Ok(()) } else { Err(de::Error::missing_field("coordinates")) }
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut rows: A) -> Result<(), A::Error> {
        while let Some(row) = rows.next_element::<Value>()? {
            self.room.set(ENTRY);
            let index = self.sink.seen();
            let row = point(&row).ok_or_else(|| {
                format!(
                    "entry {index}, {}, is not three numbers",
                    shown(row.to_string().as_bytes())
                )
            });
            if let Err(fault) = self.sink.push_row(row, Place::Point(index)) {
                self.fault = Some(fault);
                return Err(de::Error::custom("stopped"));
            }
        }
        Ok(())
    }
}

fn point(row: &Value) -> Option<Point> {
    match &row.as_array()?[..] {
        [x, y, z] => Some([x.as_f64()?, y.as_f64()?, z.as_f64()?]),
        _ => None,
    }
}
