//! A table of integers, as the method's costs.

use matrisect_exchange::Run;
use matrisect_weighted::table::{Costs, Extent, Grid, on_vectors};

use super::cells::{Cells, invalid_cell};
use super::cost::Cost;
use crate::Error;

pub(super) struct Integers<'c, T> {
    cells: &'c Cells<'c, T>,
    extent: Extent,
    /// Greater costs count as this, which is exact as long as none of them is chosen.
    limit: i128,
}

/// The least and the greatest cell.
#[inline(always)]
fn ends<T: Cost>(mut cells: impl Iterator<Item = T>) -> Option<[T; 2]> {
    let first = cells.next()?;
    Some(cells.fold([first; 2], |[low, high], cell| {
        [if cell < low { cell } else { low }, if cell > high { cell } else { high }]
    }))
}

impl<'c, T: Cost> Integers<'c, T> {
    /// `None` if the run is stopped.
    pub(super) fn survey(cells: &'c Cells<'c, T>, bits: i32, run: &Run<'_>) -> Option<Self> {
        let (mut low, mut high, mut has_forbidden) = (i128::MAX, i128::MIN, false);
        for row in 0..cells.shape[0] {
            let (all, marks) = (cells.row(row), cells.marks(row));
            let allowed = all.iter().zip(marks).filter(|it| !it.1).map(|it| *it.0);
            let ends = if marks.is_empty() {
                on_vectors(
                    #[inline(always)]
                    || ends(all.iter().copied()),
                )
            } else {
                ends(allowed)
            };
            for cost in ends.into_iter().flatten().map(|cell| cells.cost_of(cell)) {
                (low, high) = (low.min(cost), high.max(cost));
            }
            has_forbidden = has_forbidden || marks.contains(&true);
            (row % 16 != 15 || !run.should_stop()).then_some(())?;
        }
        let limit = 1 << bits;
        let [low, high] = if low > high { [0; 2] } else { [low, high].map(|it| it.min(limit)) };
        Some(Self { cells, extent: Extent { low, high, has_forbidden }, limit })
    }

    /// Fails if a cost is too far below zero.
    pub(super) fn check_low(&self) -> Result<(), Error> {
        let is_too_low = self.extent.low < -self.limit;
        self.check(self.cells.places().take_while(|_| is_too_low), |cost| cost < -self.limit)
    }

    /// Fails if a chosen cost is too far above.
    pub(super) fn check_chosen(&self, pairs: &[[usize; 2]]) -> Result<(), Error> {
        self.check(pairs.iter().copied(), |cost| cost > self.limit)
    }

    fn check(
        &self,
        mut places: impl Iterator<Item = [usize; 2]>,
        is_bad: impl Fn(i128) -> bool,
    ) -> Result<(), Error> {
        let Some(place) = places.find(|&place| self.cells.whole(place).is_some_and(&is_bad)) else {
            return Ok(());
        };
        Err(invalid_cell(place, &format!("too large: the limit is 2^{}", self.limit.ilog2())))
    }
}

impl<T: Cost> Costs for Integers<'_, T> {
    fn shape(&self) -> [usize; 2] {
        self.cells.shape
    }

    fn extent(&self) -> Extent {
        self.extent
    }

    #[inline]
    fn cost(&self, row: usize, column: usize) -> Option<i128> {
        self.cells.whole([row, column]).map(|cost| cost.min(self.limit))
    }

    fn round_row(&self, row: usize, grid: Grid, rounded: &mut [i32]) {
        for (rounded, &cell) in rounded.iter_mut().zip(self.cells.row(row)) {
            *rounded = grid.round(Some(self.cells.cost_of(cell).clamp(-self.limit, self.limit)));
        }
        for (rounded, &is_forbidden) in rounded.iter_mut().zip(self.cells.marks(row)) {
            *rounded = if is_forbidden { grid.most } else { *rounded };
        }
    }
}
