//! The counts and measures of a hull, as a row of `expected.tsv` gives them.

/// The relative error that the library allows itself in volume and area.
const TOLERANCE: f64 = 1e-12;

/// Whether a volume or area is as near the true one as the library promises.
pub fn close(found: f64, expected: f64) -> bool {
    // Subnormal results carry an absolute rounding error instead of a relative one.
    let slack = TOLERANCE * expected.abs() + f64::from_bits(1);
    found == expected || (expected.is_finite() && (found - expected).abs() <= slack)
}

/// The counts and measures of a hull.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Summary {
    /// How many points went in.
    pub points: usize,
    /// From 0 to 3, or `None` for no points.
    pub dimension: Option<usize>,
    /// How many extreme points there are.
    pub vertices: usize,
    /// How many maximal planar faces there are.
    pub faces: usize,
    /// The volume.
    pub volume: f64,
    /// The area.
    pub area: f64,
}

impl Summary {
    /// Whether the counts equal those of `expected` and the measures are [`close`] to its own.
    pub fn agrees_with(&self, expected: &Self) -> bool {
        let counts = |s: &Self| (s.points, s.dimension, s.vertices, s.faces);
        counts(self) == counts(expected)
            && close(self.volume, expected.volume)
            && close(self.area, expected.area)
    }
}

/// The rows of an `expected.tsv`: each file's relative path and its answer.
///
/// # Errors
/// A message naming the first line after the header that is not such a row.
pub fn parse_expected(text: &str) -> Result<Vec<(&str, Summary)>, String> {
    let rows = text.lines().zip(1..).skip(1);
    rows.filter(|(line, _)| !line.trim().is_empty())
        .map(|(line, number)| {
            parse_row(line).ok_or_else(|| {
                format!(
                    "line {number}: expected file, points, dimension, vertices, faces, volume \
                     and area, separated by tabs"
                )
            })
        })
        .collect()
}

fn parse_row(line: &str) -> Option<(&str, Summary)> {
    let mut fields = line.split('\t');
    let file = fields.next()?;
    let summary = Summary {
        points: fields.next()?.parse().ok()?,
        dimension: Some(fields.next()?.parse().ok()?),
        vertices: fields.next()?.parse().ok()?,
        faces: fields.next()?.parse().ok()?,
        volume: fields.next()?.parse().ok()?,
        area: fields.next()?.parse().ok()?,
    };
    Some((file, summary))
}
