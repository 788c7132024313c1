//! A table of floats, as whole numbers of one unit, a power of two.
//!
//! Costs that span too many bits for that are seen through a *window*. Those above it count as its
//! top, which is exact as long as none of them is chosen, and bits below it are rounded away.

use matrisect_exchange::Run;
use matrisect_weighted::table::{self, Costs, Extent, Grid, Solved, on_vectors};

use super::binary::{ROUNDER, least, parts, power_of_two, top, whole};
use super::cells::Cells;
use super::cost::Cost;
use super::survey::Survey;
use crate::Error;

pub(super) struct Floats<'c, T> {
    cells: &'c Cells<'c, T>,
    low: f64,
    high: f64,
    has_forbidden: bool,
    /// Every cost is a multiple of two to this power.
    finest: i32,
    /// The width of the window, and the power of two at its top.
    bits: i32,
    top: i32,
}

impl<'c, T: Cost> Floats<'c, T> {
    /// `None` if the run is stopped.
    pub(super) fn survey(
        cells: &'c Cells<'c, T>,
        bits: i32,
        run: &Run<'_>,
    ) -> Result<Option<Self>, Error> {
        let Some(Survey { low, high, finest, has_forbidden }) = Survey::new(cells, run)? else {
            return Ok(None);
        };
        let (finest, top) = (top(finest) - 1, top(low).max(top(high)));
        Ok(Some(Self { cells, low, high, has_forbidden, finest, bits, top }))
    }

    /// Lowers the window for as long as that shows more of the costs that matter.
    pub(super) fn solve(&mut self, needs_max_size: bool, run: &Run<'_>) -> Solved {
        // A cost this many bits above the rest outweighs any assignment among them.
        let headroom = (2 * self.cells.shape[0].min(self.cells.shape[1]) + 1).ilog2() as i32 + 2;
        if self.is_rounded() {
            // One "never" cost keeps its meaning at the top of the window, even where it is chosen.
            let rows = (0..self.cells.shape[0]).take_while(|_| !run.should_stop());
            let mut next = self.low;
            for row in rows {
                self.cells.visit_reals(row, |_, costs| {
                    next = costs.iter().filter(|&&it| it < self.high).fold(next, |a, &b| a.max(b));
                });
            }
            self.lower(top(self.low).max(top(next)) + headroom);
        }
        loop {
            let solved = table::solve(self, needs_max_size, run);
            let chosen = solved.pairs.iter().map(|&pair| top(self.cells.real(pair)));
            let needed = || chosen.fold(top(self.low), i32::max) + headroom;
            if solved.duals.is_none() || !self.is_rounded() || !self.lower(needed()) {
                return solved;
            }
        }
    }

    /// Whether that moved the window.
    fn lower(&mut self, top: i32) -> bool {
        let before = self.top;
        self.top = before.min(top.max(self.finest + 1));
        self.top < before
    }

    /// The unit is two to this power. Whole numbers count as themselves if they fit.
    #[inline]
    pub(super) fn exponent(&self) -> i32 {
        self.finest.min(0).max(self.top - self.bits)
    }

    fn is_rounded(&self) -> bool {
        self.exponent() > self.finest
    }

    /// Whether an optimum for the units is one for the costs.
    pub(super) fn is_exact_for(&self, pairs: &[[usize; 2]]) -> bool {
        let is_seen = |cost: f64| top(cost) <= self.top;
        !self.is_rounded()
            && (is_seen(self.high) || pairs.iter().all(|&it| is_seen(self.cells.real(it))))
    }

    fn ceiling(&self) -> i128 {
        1 << (self.top - self.exponent()).max(0)
    }

    /// The whole units in a finite cost, up to the top of the window.
    #[inline]
    fn units(&self, cost: f64) -> i128 {
        let (digits, exponent) = parts(cost);
        match exponent - self.exponent() {
            shift @ ..0 => i128::from(digits >> (-shift).min(63)).min(self.ceiling()),
            shift @ ..=73 => (i128::from(digits) << shift).min(self.ceiling()),
            _ => self.ceiling(),
        }
    }
}

impl<T: Cost> Costs for Floats<'_, T> {
    fn shape(&self) -> [usize; 2] {
        self.cells.shape
    }

    fn extent(&self) -> Extent {
        let (low, high) = (self.units(self.low), self.units(self.high));
        Extent { low, high, has_forbidden: self.has_forbidden }
    }

    #[inline]
    fn cost(&self, row: usize, column: usize) -> Option<i128> {
        let cost = self.cells.real([row, column]);
        (cost < f64::INFINITY).then(|| self.units(cost))
    }

    fn narrow_row(&self, row: usize, most: i64, narrow: &mut [i64]) {
        let exponent = self.exponent();
        if self.is_rounded() || exponent.abs() > 1000 {
            let units =
                |column| self.cost(row, column).map_or(most, |it| it.min(most.into()) as i64);
            return narrow.iter_mut().enumerate().for_each(|(column, cell)| *cell = units(column));
        }
        let (scale, ceiling) =
            (power_of_two(-exponent), power_of_two((self.top - exponent).clamp(0, 62)));
        on_vectors(
            #[inline(always)]
            move || {
                self.cells.visit_reals(
                    row,
                    #[inline(always)]
                    |first, costs| {
                        for (cell, &cost) in narrow[first..].iter_mut().zip(costs) {
                            let units = whole(least(cost * scale, ceiling)).min(most);
                            *cell = if cost < f64::INFINITY { units } else { most };
                        }
                    },
                )
            },
        );
    }

    fn round_row(&self, row: usize, grid: Grid, rounded: &mut [i32]) {
        let step = self.exponent() + grid.shift as i32;
        // Scaling must be exact for costs below zero, whose underflow would round them up.
        let may_underflow = self.low < 0.0 && self.finest - step < -1000;
        if step.abs() > 1000 || may_underflow || grid.least.abs() >= 1 << 50 {
            let cells = rounded.iter_mut().enumerate();
            return cells.for_each(|(column, cell)| *cell = grid.round(self.cost(row, column)));
        }
        let (scale, least) = (power_of_two(-step), grid.least as i64);
        let [allowed, forbidden] =
            [Some(self.ceiling()), None].map(|cost| (least + i64::from(grid.round(cost))) as f64);
        on_vectors(
            #[inline(always)]
            move || {
                self.cells.visit_reals(
                    row,
                    #[inline(always)]
                    |first, costs| {
                        for (cell, &cost) in rounded[first..].iter_mut().zip(costs) {
                            let steps = if cost * scale < allowed { cost * scale } else { allowed };
                            let steps = if cost < f64::INFINITY { steps } else { forbidden };
                            let nearest = steps + ROUNDER;
                            let below =
                                if nearest - ROUNDER > steps { nearest - 1.0 } else { nearest };
                            *cell = (below.to_bits() as i32).wrapping_sub(least as i32);
                        }
                    },
                )
            },
        );
    }
}
