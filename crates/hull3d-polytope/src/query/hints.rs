//! A grid of places to start short walks from.
//!
//! Where a hull's faces are well shaped, a few steps from a nearby answer beat any search. A walk
//! proves its own answer or gives up, so hints affect only speed.

use super::cube;

/// The most cells along a side. More would take longer to fill than they save.
const MOST_CELLS: usize = 512;

/// Square pages of cells, each over the square from -1 to 1.
#[derive(Debug)]
pub(super) struct Hints<T> {
    side: usize,
    /// Empty where even the next cell is too far to walk from.
    cells: Vec<Option<T>>,
}

impl<T: Copy> Hints<T> {
    pub(super) const NONE: Self = Self { side: 0, cells: Vec::new() };

    /// About `cells` cells on each page. `walk` may find the answer at a place on a page from
    /// another answer; `search` always does.
    pub(super) fn new(
        [pages, cells]: [usize; 2],
        walk: impl Fn(usize, [f64; 2], T) -> Option<T>,
        search: impl Fn(usize, [f64; 2]) -> T,
    ) -> Self {
        let side = cells.isqrt().clamp(1, MOST_CELLS);
        // Off the middle, where symmetric hulls have their ties.
        let place = |i: usize, shift: f64| (i as f64 + shift) / side as f64 * 2.0 - 1.0;
        let mut cells = Vec::with_capacity(pages * side * side);
        for (page, row) in (0..pages).flat_map(|page| (0..side).map(move |row| (page, row))) {
            let at = |column| [place(column, 0.49), place(row, 0.53)];
            let mut answer = search(page, at(0));
            for column in 0..side {
                let walked = walk(page, at(column), answer);
                answer = walked.unwrap_or_else(|| search(page, at(column)));
                cells.push(walked);
            }
        }
        Self { side, cells }
    }

    /// The hint for a place, which may be off the page or NaN.
    #[inline]
    pub(super) fn get(&self, page: usize, place: [f64; 2]) -> Option<T> {
        if self.side == 0 { None } else { self.cells[cube::cell(self.side, page, place)] }
    }
}
