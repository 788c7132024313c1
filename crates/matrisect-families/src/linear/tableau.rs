//! A dense matrix under pivoting.
//!
//! A row stands for a member of a basis, and a column for another vector, expressed by the basis.
//! A pivot makes the two trade places, so the shape never changes.

use fixedbitset::FixedBitSet;
use matrisect_oracle::checkpoint;

#[cfg(feature = "real")]
use super::field::Floats;
use super::field::{Field, is_zero};

/// Columns are updated this many at a time, while they are in the cache.
const PANEL: usize = 64;

/// A pivot's column, solved for the element of its row.
struct Solved<F: Field> {
    row: usize,
    words: Vec<F::Word>,
}

#[derive(Clone)]
pub(super) struct Tableau<F: Field> {
    pub(super) field: F,
    pub(super) rows: usize,
    /// The columns, end to end.
    pub(super) words: Vec<F::Word>,
    /// Words per column.
    stride: usize,
    columns: usize,
}

impl<F: Field> Tableau<F> {
    pub(super) fn zero(field: F, rows: usize, columns: usize) -> Self {
        let stride = rows.div_ceil(F::PER_WORD);
        let words = vec![F::Word::default(); stride * columns];
        Self { field, rows, words, stride, columns }
    }

    pub(super) fn columns(&self) -> usize {
        self.columns
    }

    pub(super) fn all_rows(&self) -> FixedBitSet {
        let mut rows = FixedBitSet::with_capacity(self.rows);
        rows.insert_range(..);
        rows
    }

    #[inline]
    pub(super) fn column(&self, column: usize) -> &[F::Word] {
        &self.words[column * self.stride..][..self.stride]
    }

    #[inline]
    pub(super) fn column_mut(&mut self, column: usize) -> &mut [F::Word] {
        &mut self.words[column * self.stride..][..self.stride]
    }

    /// Visits the nonzeros of a column, by ascending row.
    #[inline]
    pub(super) fn visit_column(&self, column: usize, visit: impl FnMut(usize, &F::Value)) {
        F::visit(self.column(column), visit);
    }

    /// The first column of each panel.
    fn panels(&self) -> impl Iterator<Item = usize> + use<F> {
        (0..self.columns).step_by(PANEL)
    }

    /// The columns of a panel that have a nonzero in `row`.
    #[inline]
    fn crossing(&self, panel: usize, row: usize) -> impl Iterator<Item = usize> + use<F> {
        // Gathered without a branch, which a dense row over GF(2) would mispredict.
        let mut nonzeros = 0_u64;
        for bit in 0..PANEL.min(self.columns - panel) {
            nonzeros |= u64::from(!is_zero(F::get(self.column(panel + bit), row))) << bit;
        }
        (0..nonzeros.count_ones()).map(move |_| {
            let column = panel + nonzeros.trailing_zeros() as usize;
            nonzeros &= nonzeros - 1;
            column
        })
    }

    /// Visits the nonzeros of a row.
    #[inline]
    pub(super) fn visit_row(&self, row: usize, mut visit: impl FnMut(usize, &F::Value)) {
        let columns = self.panels().flat_map(|panel| self.crossing(panel, row));
        columns.for_each(|column| visit(column, F::get(self.column(column), row)));
    }

    /// Leaves the column zero. Unless it `keeps_row`, substituting the result clears the row too.
    fn take_solved(&mut self, row: usize, column: usize, keeps_row: bool) -> Solved<F> {
        let mut words: Vec<_> = self.column_mut(column).iter_mut().map(std::mem::take).collect();
        self.field.solve_for(&mut words, row);
        if !keeps_row {
            F::set(&mut words, row, F::Value::default());
        }
        Solved { row, words }
    }

    #[inline]
    fn substitute(&mut self, panel: usize, solved: &Solved<F>) {
        let mut changed = 0;
        for column in self.crossing(panel, solved.row) {
            changed += 1;
            let words = &mut self.words[column * self.stride..][..self.stride];
            self.field.substitute(words, solved.row, &solved.words);
        }
        checkpoint(PANEL + changed * self.stride / 4);
    }

    /// Exchanges one basis for another, at a nonzero.
    pub(super) fn pivot(&mut self, row: usize, column: usize) {
        let mut solved = self.take_solved(row, column, true);
        self.panels().for_each(|panel| self.substitute(panel, &solved));
        self.column_mut(column).swap_with_slice(&mut solved.words);
    }

    /// Pivots as many columns into the basis as can be, and returns each row with its column. For
    /// exact fields, where any nonzero will do. With `keeps_rows` it is Gauss–Jordan elimination,
    /// which expresses the other columns by those; without, it is only enough for a rank.
    ///
    /// A panel takes all earlier pivots at once, so the matrix passes through the cache once and
    /// not once per pivot. Later pivots do not concern it, since it is then zero in the open rows.
    pub(super) fn eliminate(&mut self, keeps_rows: bool) -> Vec<(usize, usize)> {
        let (mut open, mut earlier, mut pivots) = (self.all_rows(), Vec::new(), Vec::new());
        for panel in self.panels() {
            if !keeps_rows && open.is_clear() {
                break;
            }
            earlier.iter().for_each(|solved| self.substitute(panel, solved));
            for column in (panel..self.columns).take(PANEL) {
                if let Some(row) = F::first_among(self.column(column), &open) {
                    let solved = self.take_solved(row, column, keeps_rows);
                    self.substitute(panel, &solved);
                    earlier.push(solved);
                    open.remove(row);
                    pivots.push((row, column));
                }
            }
        }
        pivots
    }

    /// The tableau of some `rows` and some `columns`.
    pub(super) fn select(&self, rows: &FixedBitSet, columns: &[usize]) -> Self {
        let rows = Vec::from_iter(rows.ones());
        let mut selected = Self::zero(self.field, rows.len(), columns.len());
        let mut values = Vec::with_capacity(rows.len());
        for (index, &column) in columns.iter().enumerate() {
            checkpoint(rows.len());
            let words = self.column(column);
            values.clear();
            values.extend(rows.iter().map(|&row| F::get(words, row).clone()));
            F::pack(&mut values, selected.column_mut(index));
        }
        selected
    }
}

#[cfg(feature = "real")]
impl Tableau<Floats> {
    /// Gaussian elimination with the largest entry as each pivot, which reveals the rank of a real
    /// matrix. It ends when none is above the tolerance.
    pub(super) fn rank(mut self) -> usize {
        let mut left = Vec::from_iter((0..self.columns()).map(|it| (it, largest(self.column(it)))));
        let mut rank = 0;
        loop {
            left.retain(|&(_, size)| size > 0.0);
            let best = (0..left.len()).rev().max_by(|&a, &b| left[a].1.total_cmp(&left[b].1));
            let Some(at) = best.filter(|&at| left[at].1 > self.field.tolerance) else {
                return rank;
            };
            let (column, size) = left.remove(at);
            let row = self.column(column).iter().position(|entry| entry.abs() == size);
            let Some(row) = row else { return rank };
            let solved = self.take_solved(row, column, false);
            rank += 1;
            for (column, size) in &mut left {
                let words = &mut self.words[*column * self.stride..][..self.stride];
                if words[row] != 0.0 {
                    checkpoint(self.stride);
                    self.field.substitute(words, row, &solved.words);
                    *size = largest(words);
                }
            }
        }
    }
}

/// The size of a column's largest entry.
#[cfg(feature = "real")]
#[inline]
fn largest(column: &[f64]) -> f64 {
    // In lanes, which the compiler turns into vector instructions.
    let larger = |a: f64, b: f64| if b.abs() > a { b.abs() } else { a };
    let ((blocks, rest), mut lanes) = (column.as_chunks::<8>(), [0.0; 8]);
    for block in blocks {
        (0..8).for_each(|at| lanes[at] = larger(lanes[at], block[at]));
    }
    rest.iter().copied().chain(lanes).fold(0.0, larger)
}
