//! Elimination of a whole tableau, in an order that keeps it sparse and, for the reals, stable.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fixedbitset::FixedBitSet;

use super::{Keep, Storage, Tableau};
use crate::linear::field::Packing;

/// The most entries that the elimination of a matrix too large to be dense may read.
pub(crate) const MAX_STEPS: u64 = 1 << 28;

/// No entry in a pivot's row or column is more than this many times as large.
const PIVOT_SLACK: f64 = 2.0;

impl<F: Packing> Tableau<F> {
    /// Pivots as many columns into the basis as can be, and returns each row with its column.
    /// `None` if the tableau is too large to be dense and does not stay sparse.
    pub(crate) fn reduce(&mut self, keep: Keep) -> Option<Vec<(usize, usize)>> {
        let mut order = PivotOrder::new(self);
        let mut pivots = Vec::new();
        while let Some((row, column)) = order.next(self) {
            if let Storage::Sparse(sparse) = &self.storage {
                let fill =
                    (sparse.row_length(row) - 1).saturating_mul(sparse.support(column).len() - 1);
                if !self.has_room_for(fill) || (!self.fits_densely() && sparse.steps() > MAX_STEPS)
                {
                    return None;
                }
            }
            order.pivot(self, row, column, keep);
            pivots.push((row, column));
        }
        Some(pivots)
    }

    pub(crate) fn rank(mut self) -> usize {
        let mut order = PivotOrder::new(&self);
        while let Some((row, column)) = order.next(&self) {
            order.pivot(&mut self, row, column, Keep::Neither);
        }
        order.rank
    }

    /// The nonzeros of a row. Dense rows all cost the same, and count as zero.
    fn row_cost(&self, row: usize) -> usize {
        match &self.storage {
            Storage::Sparse(sparse) => sparse.row_length(row),
            Storage::Dense(_) => 0,
        }
    }

    fn column_cost(&self, column: usize) -> usize {
        match &self.storage {
            Storage::Sparse(sparse) => sparse.support(column).len(),
            Storage::Dense(_) => 0,
        }
    }
}

/// Takes the shortest row first, and the shortest column in it.
struct PivotOrder {
    /// Each unfinished row, under a cost that is not above its own.
    queue: BinaryHeap<Reverse<(usize, usize)>>,
    queued_costs: Vec<usize>,
    finished_rows: FixedBitSet,
    finished_columns: FixedBitSet,
    rank: usize,
    candidates: Vec<(usize, f64)>,
}

impl PivotOrder {
    fn new<F: Packing>(tableau: &Tableau<F>) -> Self {
        let queued_costs: Vec<_> = (0..tableau.rows).map(|row| tableau.row_cost(row)).collect();
        Self {
            queue: queued_costs.iter().copied().zip(0..).map(Reverse).collect(),
            queued_costs,
            finished_rows: FixedBitSet::with_capacity(tableau.rows),
            finished_columns: FixedBitSet::with_capacity(tableau.columns),
            rank: 0,
            candidates: Vec::new(),
        }
    }

    fn next<F: Packing>(&mut self, tableau: &Tableau<F>) -> Option<(usize, usize)> {
        while self.rank < tableau.columns {
            let &Reverse((cost, row)) = self.queue.peek()?;
            if self.finished_rows[row] || cost != self.queued_costs[row] {
                self.queue.pop();
            } else if cost < tableau.row_cost(row) {
                self.enqueue(row, tableau.row_cost(row));
            } else if let Some(pivot) = self.rook_pivot(tableau, row) {
                return Some(pivot);
            } else {
                self.finished_rows.insert(row);
            }
        }
        None
    }

    fn enqueue(&mut self, row: usize, cost: usize) {
        self.queued_costs[row] = cost;
        self.queue.push(Reverse((cost, row)));
    }

    /// Walks from `row` to ever larger entries, until one is large for both its row and its column.
    /// In an exact field that is the first. `None` if the row is zero.
    fn rook_pivot<F: Packing>(
        &mut self,
        tableau: &Tableau<F>,
        mut row: usize,
    ) -> Option<(usize, usize)> {
        let tolerance = tableau.field.tolerance();
        loop {
            let mut largest = 0.0;
            self.candidates.clear();
            tableau.visit_row(row, |column, value| {
                let size = F::magnitude(value);
                if size > tolerance && !self.finished_columns[column] {
                    largest = size.max(largest);
                    self.candidates.push((column, size));
                }
            });
            let large = self.candidates.iter().filter(|&&(_, size)| size * PIVOT_SLACK >= largest);
            let &(column, size) = large.min_by_key(|&&(column, _)| tableau.column_cost(column))?;
            let mut better = (row, size * PIVOT_SLACK);
            tableau.visit_column(column, |other, value| {
                if F::magnitude(value) > better.1 && !self.finished_rows[other] {
                    better = (other, F::magnitude(value));
                }
            });
            if better.0 == row {
                return Some((row, column));
            }
            row = better.0;
        }
    }

    fn pivot<F: Packing>(
        &mut self,
        tableau: &mut Tableau<F>,
        row: usize,
        column: usize,
        keep: Keep,
    ) {
        let touched = match &tableau.storage {
            Storage::Sparse(sparse) => sparse.support(column).collect(),
            Storage::Dense(_) => Vec::new(),
        };
        tableau.pivot(row, column, keep);
        self.finished_rows.insert(row);
        self.finished_columns.insert(column);
        self.rank += 1;
        for row in touched {
            if !self.finished_rows[row] && tableau.row_cost(row) < self.queued_costs[row] {
                self.enqueue(row, tableau.row_cost(row));
            }
        }
    }
}
