//! One point of JSON: a list of numbers, or a record with a member for each axis.

use super::lexer::{Checked, Lexer};
use crate::{
    Point, Remedy,
    error::{Result, unclear},
    read::{
        columns::{self, Columns, MOST_ATTRIBUTES},
        sink::Sink,
        source::MAX_LINE,
        words::quoted,
    },
};

/// The members of a record whose list is its point.
const POSITIONS: &[&str] =
    &["position", "pos", "point", "location", "xyz", "coords", "coordinates"];

/// Reads entries that are alike, and learns from the first where their axes are.
pub(super) struct Entries<'a> {
    chosen: Option<&'a Columns>,
    /// The names of a list's items, if the file gives them.
    header: Vec<String>,
    /// Where a list has x, y and z, and its length.
    list: Option<([usize; 3], usize)>,
    /// What a record calls x, y and z.
    record: Option<[String; 3]>,
    /// The name of the member that is being read.
    path: String,
}

impl<'a> Entries<'a> {
    pub(super) fn new(chosen: Option<&'a Columns>, header: Vec<String>) -> Self {
        Self { chosen, header, list: None, record: None, path: String::new() }
    }

    /// Reads a list of entries.
    pub(super) fn read_all(
        &mut self,
        lexer: &mut Lexer<'_, '_>,
        sink: &mut Sink<'_>,
    ) -> Result<()> {
        lexer.items(|lexer, _| self.read(lexer, sink))
    }

    #[inline]
    pub(super) fn read(&mut self, lexer: &mut Lexer<'_, '_>, sink: &mut Sink<'_>) -> Result<()> {
        let (open, place) = (lexer.peek()?, lexer.place());
        let point = match open {
            Some(b'[') => self.list(lexer, sink),
            Some(b'{') => self.record(lexer, sink),
            _ => lexer.pass().map(|()| Err("it is neither a list nor a record".to_owned())),
        };
        let point = point.map_err(|error| error.or_at(place))?;
        sink.push_row(point.map_err(|cause| format!("entry {}: {cause}", sink.seen())), place)
    }

    #[inline]
    fn list(&mut self, lexer: &mut Lexer<'_, '_>, sink: &mut Sink<'_>) -> Result<Checked<Point>> {
        let is_first = self.list.is_none();
        let (axes, width) = match self.list {
            Some(layout) => layout,
            None => *self.list.insert(self.list_layout(sink)?),
        };
        let (mut values, mut count) = ([const { None }; 3], 0);
        lexer.items(|lexer, _| {
            match axes.iter().position(|&axis| axis == count) {
                Some(axis) => values[axis] = Some(lexer.coordinate()?),
                None => lexer.pass()?,
            }
            count += 1;
            Ok(())
        })?;
        let is_bare = self.chosen.is_none() && self.header.is_empty();
        if is_first && is_bare && (4..=MOST_ATTRIBUTES).contains(&(count as u64)) {
            sink.doubt("no names say which values of an entry are x, y and z", Remedy::Columns);
        }
        Ok(match values {
            [Some(x), Some(y), Some(z)] if count == width || self.chosen.is_some() => {
                point([x, y, z])
            }
            _ => Err(format!("it has {count} values where {width} are expected")),
        })
    }

    fn list_layout(&self, sink: &mut Sink<'_>) -> Result<([usize; 3], usize)> {
        let axes = match self.chosen {
            _ if !self.header.is_empty() => axes(self.chosen, &self.header, sink)?,
            Some(chosen) => chosen.resolve(&[], usize::MAX)?,
            None => [0, 1, 2],
        };
        Ok((axes, self.header.len().max(axes.into_iter().max().unwrap_or(0) + 1)))
    }

    fn record(&mut self, lexer: &mut Lexer<'_, '_>, sink: &mut Sink<'_>) -> Result<Checked<Point>> {
        self.path.clear();
        let Some(wanted) = &self.record else { return self.first_record(lexer, sink) };
        let mut values = [const { None }; 3];
        members(lexer, &mut self.path, &mut |lexer, name| {
            match wanted.iter().position(|axis| axis == name) {
                Some(axis) => values[axis] = Some(lexer.coordinate()?),
                None => lexer.pass()?,
            }
            Ok(())
        })?;
        let missing = |axis: usize| Err(format!("it has no {}", quoted(wanted[axis].as_bytes())));
        Ok(point([0, 1, 2].map(|axis| values[axis].take().unwrap_or_else(|| missing(axis)))))
    }

    fn first_record(
        &mut self,
        lexer: &mut Lexer<'_, '_>,
        sink: &mut Sink<'_>,
    ) -> Result<Checked<Point>> {
        let (mut names, mut values, mut length) = (Vec::new(), Vec::new(), 0);
        members(lexer, &mut self.path, &mut |lexer, name| {
            length += name.len() + 4;
            if length > MAX_LINE {
                return Err(lexer.too_long());
            }
            names.push(name.to_owned());
            values.push(lexer.coordinate()?);
            Ok(())
        })?;
        let axes = axes(self.chosen, &names, sink)?;
        self.record = Some(axes.map(|axis| names[axis].clone()));
        Ok(point(axes.map(|axis| values[axis].clone())))
    }
}

#[inline]
pub(super) fn point([x, y, z]: [Checked<f64>; 3]) -> Checked<Point> {
    Ok([x?, y?, z?])
}

/// The columns of x, y and z. pandas calls those that have no names `0`, `1` and `2`.
pub(super) fn axes(
    chosen: Option<&Columns>,
    names: &[String],
    sink: &mut Sink<'_>,
) -> Result<[usize; 3]> {
    let axes = match chosen {
        None if names == ["0", "1", "2"] => [0, 1, 2],
        None if names == ["index", "0", "1", "2"] => [1, 2, 3],
        None if names.len() as u64 > MOST_ATTRIBUTES && names[0] == "0" => {
            let cause = "rows and columns both have numbers for names: write the frame as records";
            return Err(unclear(cause).advising(None));
        }
        None if names.is_empty() => return Err(unclear("the record is empty").advising(None)),
        _ => columns::by_name(chosen, names)?,
    };
    sink.note(columns::describe(&axes, names, names.len()));
    Ok(axes)
}

type Visit<'v> = &'v mut dyn FnMut(&mut Lexer<'_, '_>, &str) -> Result<()>;

/// Calls `visit` in front of each value of a record, with its name. A record within a record gives
/// names such as `pose.position.x`, and so does a list with a name such as `position`.
fn members(lexer: &mut Lexer<'_, '_>, path: &mut String, visit: Visit<'_>) -> Result<()> {
    /// What lies deeper is not looked into.
    const MOST_DOTS: usize = 3;
    let start = path.len();
    lexer.items(|lexer, _| {
        path.truncate(start);
        lexer.key(path)?;
        match lexer.peek()? {
            Some(b'{') if path.matches('.').count() < MOST_DOTS => {
                path.push('.');
                members(lexer, path, visit)
            }
            Some(b'[')
                if POSITIONS.iter().any(|name| name.eq_ignore_ascii_case(&path[start..])) =>
            {
                lexer.items(|lexer, index| match ["x", "y", "z"].get(index.min(3) as usize) {
                    Some(axis) => visit(lexer, &format!("{path}.{axis}")),
                    None => lexer.pass(),
                })
            }
            _ => visit(lexer, path),
        }
    })
}
