//! Where every parser puts its points: batching, the check for finite values, and skipping.

use std::ops::ControlFlow;

use super::Report;
use crate::{Error, ErrorKind, InputFormat, Place, Point, error::Result};

/// Points gathered before a batch is handed over: few calls, and still within the cache.
const BATCH: usize = 1 << 14;

pub(super) struct Sink<'a> {
    name: &'a str,
    skip_invalid: bool,
    batch: Vec<Point>,
    receive: &'a mut dyn FnMut(&[Point]) -> ControlFlow<()>,
    report: Report,
}

impl<'a> Sink<'a> {
    pub(super) fn new(
        name: &'a str,
        format: InputFormat,
        skip_invalid: bool,
        receive: &'a mut dyn FnMut(&[Point]) -> ControlFlow<()>,
    ) -> Self {
        let report = Report {
            format,
            points: 0,
            skipped: 0,
            first_skipped: None,
            notes: Vec::new(),
            warnings: Vec::new(),
        };
        Self { name, skip_invalid, batch: Vec::new(), receive, report }
    }

    /// Takes a point, which is invalid unless it is finite.
    #[inline]
    pub(super) fn push(&mut self, point: Point, place: Place) -> Result<()> {
        if let Some(axis) = point.iter().position(|value| !value.is_finite()) {
            let (name, value) = (["x", "y", "z"][axis], point[axis]);
            return self.reject(format!("{name} is {value}, which is not a finite number"), place);
        }
        self.batch.push(point);
        if self.batch.len() < BATCH { Ok(()) } else { self.flush() }
    }

    /// Takes a point, or the reason why its row gave none.
    #[inline]
    pub(super) fn push_row(&mut self, row: Result<Point, String>, place: Place) -> Result<()> {
        match row {
            Ok(point) => self.push(point, place),
            Err(cause) => self.reject(cause, place),
        }
    }

    /// Takes points that are known to be finite.
    pub(super) fn extend(&mut self, points: &[Point]) -> Result<()> {
        // A run of some length is handed over as it stands, which saves copying it.
        if points.len() >= BATCH / 16 {
            self.flush()?;
            return self.hand_over(points);
        }
        self.batch.extend_from_slice(points);
        if self.batch.len() < BATCH { Ok(()) } else { self.flush() }
    }

    /// Fails on a bad point, or counts it if bad points are skipped.
    #[cold]
    pub(super) fn reject(&mut self, cause: String, place: Place) -> Result<()> {
        let error = Error::new(ErrorKind::InvalidPoint, cause).at(place);
        if !self.skip_invalid {
            return Err(error);
        }
        self.report.skipped += 1;
        self.report.first_skipped.get_or_insert_with(|| error.in_input(self.name));
        Ok(())
    }

    /// How many points, good and bad, have been seen.
    pub(super) fn seen(&self) -> u64 {
        self.report.points + self.batch.len() as u64 + self.report.skipped
    }

    /// Adds to the phrase that says how the input was read.
    pub(super) fn note(&mut self, note: impl Into<String>) {
        self.report.notes.push(note.into());
    }

    pub(super) fn warn(&mut self, warning: impl Into<String>) {
        self.report.warnings.push(warning.into());
    }

    /// Warns that the content at `place` was not read, since the header's counts were used up.
    pub(super) fn warn_of_excess(&mut self, place: Place) {
        self.warn(format!(
            "the data from {place} on is more than the header counts, and was not read"
        ));
    }

    pub(super) fn finish(mut self) -> Result<Report> {
        self.flush()?;
        let cause = match (self.report.points, self.report.skipped) {
            // A writer that could not seek back leaves a count of 0 above its data.
            (0, 0) => match self.report.warnings.last() {
                Some(warning) => format!("there are no points: {warning}"),
                None => "there are no points".to_owned(),
            },
            (0, skipped) => format!("there are no valid points ({skipped} skipped)"),
            _ => return Ok(self.report),
        };
        Err(Error::new(ErrorKind::NoPoints, cause))
    }

    fn flush(&mut self) -> Result<()> {
        let mut batch = std::mem::take(&mut self.batch);
        self.hand_over(&batch)?;
        batch.clear();
        self.batch = batch;
        Ok(())
    }

    fn hand_over(&mut self, points: &[Point]) -> Result<()> {
        self.report.points += points.len() as u64;
        if !points.is_empty() && (self.receive)(points).is_break() {
            return Err(Error::new(ErrorKind::Stopped, "reading was stopped"));
        }
        Ok(())
    }
}
