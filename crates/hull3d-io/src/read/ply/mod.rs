//! PLY: the points are the rows of the element `vertex`. The other elements are walked through too,
//! since only they show that a file is cut off or that its count of vertices is wrong.

mod header;

use super::{
    Columns,
    binary::{ByteOrder, Field, Records},
    columns,
    sink::Sink,
    source::Source,
    words::{coordinate, count, quoted, shown, words},
};
use crate::{
    Error, ErrorKind, Place, Point,
    error::{Result, unclear},
};
use header::{Element, Header};

pub(super) fn read(
    source: &mut Source<'_>,
    chosen: Option<&Columns>,
    sink: &mut Sink<'_>,
) -> Result<()> {
    let Header { order, elements } = Header::read(source)?;
    let is_vertex = |element: &Element| element.name.eq_ignore_ascii_case("vertex");
    let Some(vertex) = elements.iter().position(is_vertex) else {
        return Err(Error::new(
            ErrorKind::NoPoints,
            "there are no points: no element is \"vertex\"",
        ));
    };
    let properties = &elements[vertex].properties;
    let names: Vec<String> = properties.iter().map(|property| property.name.clone()).collect();
    let axes = columns::by_name(chosen, &names)?;
    if let Some(&list) = axes.iter().find(|&&axis| properties[axis].length.is_some()) {
        return Err(unclear(format!("{} is a list", quoted(names[list].as_bytes()))));
    }
    sink.note(if order.is_some() { "binary" } else { "text" });
    sink.note(columns::describe(axes, &names, names.len()));

    for (index, element) in elements.iter().enumerate() {
        let axes = (index == vertex).then_some(axes);
        match order {
            _ if element.properties.is_empty() => {}
            None => read_text(source, element, axes, sink)?,
            Some(order) => read_binary(source, element, order, axes, sink)?,
        }
    }
    let place = if order.is_some() { source.next_byte() } else { source.next_line() };
    if source.head(256)?.iter().any(|&byte| byte > b' ') {
        sink.warn_of_excess(place);
    }
    Ok(())
}

fn cut_off(place: Place, element: &Element, found: u64) -> Error {
    let items = format!("\"{}\" elements", shown(element.name.as_bytes()));
    Error::cut_off(place, element.count, found, &items)
}

fn read_text(
    source: &mut Source<'_>,
    element: &Element,
    axes: Option<[usize; 3]>,
    sink: &mut Sink<'_>,
) -> Result<()> {
    let mut found = 0;
    while found < element.count {
        let Some((line, place)) = source.line()? else {
            return Err(cut_off(source.last_line(), element, found));
        };
        if words(line).next().is_some() {
            found += 1;
            if let Some(axes) = axes {
                sink.push_row(text_vertex(line, element, axes), place)?;
            }
        }
    }
    Ok(())
}

fn text_vertex(line: &[u8], element: &Element, axes: [usize; 3]) -> Result<Point, String> {
    let mut words = words(line);
    let mut point = [0.0; 3];
    for (index, property) in element.properties.iter().enumerate() {
        let short = || format!("the row ends before its {}", quoted(property.name.as_bytes()));
        let word = words.next().ok_or_else(short)?;
        if let Some(axis) = axes.iter().position(|&axis| axis == index) {
            point[axis] = coordinate(word)?;
        } else if property.length.is_some() {
            let length = count(word).ok_or_else(|| format!("{} is not a count", quoted(word)))?;
            (0..length).try_for_each(|_| words.next().map(drop)).ok_or_else(short)?;
        }
    }
    match words.next() {
        Some(_) => Err("the row has more values than the header declares".to_owned()),
        None => Ok(point),
    }
}

fn read_binary(
    source: &mut Source<'_>,
    element: &Element,
    order: ByteOrder,
    axes: Option<[usize; 3]>,
    sink: &mut Sink<'_>,
) -> Result<()> {
    let properties = &element.properties;
    if let Some(axes) = axes
        && properties.iter().all(|property| property.length.is_none())
    {
        let offset = |index: usize| properties[..index].iter().map(|p| p.scalar.size()).sum();
        let fields =
            axes.map(|axis| Field { offset: offset(axis), scalar: properties[axis].scalar, order });
        let records =
            Records { count: element.count, size: offset(properties.len()), items: "vertices" };
        return records.read_points(source, fields, sink);
    }

    for found in 0..element.count {
        let place = source.next_byte();
        let mut point = [0.0; 3];
        for (index, property) in properties.iter().enumerate() {
            let first = property.length.unwrap_or(property.scalar);
            let bytes =
                source.bytes(first.size())?.ok_or_else(|| cut_off(place, element, found))?;
            let value = first.read(order, bytes);
            if property.length.is_some() {
                if value < 0.0 || value.fract() != 0.0 {
                    return Err(Error::malformed(place, format!("a list has the length {value}")));
                }
                let size = (value as u64).saturating_mul(property.scalar.size() as u64);
                if source.skip(size)? < size {
                    return Err(cut_off(place, element, found));
                }
            } else if let Some(axis) = axes.iter().flatten().position(|&axis| axis == index) {
                point[axis] = value;
            }
        }
        if axes.is_some() {
            sink.push(point, place)?;
        }
    }
    Ok(())
}
