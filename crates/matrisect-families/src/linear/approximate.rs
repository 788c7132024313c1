//! A real matrix in floating point.
//!
//! A standard form would magnify rounding by the condition of its basis, and the tolerance would
//! lose its meaning. So the basis here is the held set filled up with unit vectors: an open row
//! then holds what elimination leaves of each column, in the units of the matrix itself.

use fixedbitset::FixedBitSet;
use matrisect_oracle::{Element, HeldSet, Marks};

use super::basis::{Basis, DRIFT_SHARE, Inverse, RENEWAL_COST, is_wide};
use super::field::{Floats, PlainReals};
use super::form::Form;
use super::labels::Labels;
use super::tableau::Tableau;

/// Rounding may raise the tolerance of a column at most this many times.
const MOST_RAISE: f64 = 100.0;

/// Columns scaled to a largest entry of one.
pub(super) struct RealMatrix(pub(super) Tableau<Floats>);

impl Form for RealMatrix {
    fn shape(&self) -> [usize; 2] {
        [self.0.rows, self.0.columns()]
    }

    fn rank_of(&self, set: &[Element]) -> usize {
        // Ties between pivots must not depend on the order of the set.
        let mut columns = set.to_vec();
        columns.sort_unstable();
        self.0.select(&self.0.all_rows(), &columns).rank()
    }

    fn empty_basis(&self) -> Option<Box<dyn Basis + '_>> {
        let Tableau { field, words, rows, .. } = &self.0;
        let inverse = || Inverse::new(PlainReals, field.tolerance, words.into(), *rows);
        is_wide(self.shape()).then(|| Box::new(inverse()) as _)
    }

    fn held_tableau(&self) -> Option<Box<dyn HeldSet + '_>> {
        (!is_wide(self.shape())).then(|| Box::new(HeldColumns::new(&self.0)) as _)
    }
}

struct HeldColumns<'m> {
    matrix: &'m Tableau<Floats>,
    tableau: Tableau<Floats>,
    /// The unit vectors are numbered after the elements.
    labels: Labels,
    /// Where rounding has belied an exchange, a held element has no row.
    held: FixedBitSet,
    /// The rows of unit vectors.
    open: FixedBitSet,
    /// Per row, if `measured`: see [`Self::gain`].
    gains: Vec<f64>,
    measured: Marks,
    gains_are_stale: bool,
    /// Per column: the sum over the pivots of the largest change to one of its entries.
    turnover: Vec<f64>,
    /// An estimate of the rounding error that `pivots` pivots have left in the tableau.
    drift: f64,
    pivots: usize,
}

impl<'m> HeldColumns<'m> {
    fn new(matrix: &'m Tableau<Floats>) -> Self {
        let (rows, size) = (matrix.rows, matrix.columns());
        Self {
            matrix,
            tableau: matrix.clone(),
            labels: Labels::new(rows, (size..size + rows).chain(0..size)),
            held: FixedBitSet::with_capacity(size),
            open: matrix.all_rows(),
            gains: vec![0.0; rows],
            measured: Marks::new(rows),
            gains_are_stale: false,
            turnover: vec![0.0; size],
            drift: 0.0,
            pivots: 0,
        }
    }

    fn tolerance(&self) -> f64 {
        self.matrix.field.tolerance
    }

    /// The tolerance of one column, which the rounding in it may have raised.
    fn tolerance_of(&self, column: usize) -> f64 {
        let rounding = self.turnover[column] * self.matrix.field.rounding;
        rounding.min(self.tolerance() * MOST_RAISE).max(self.tolerance())
    }

    /// The open row in which most is left of a column, and how much that is.
    fn residual(&self, column: usize) -> Option<(usize, f64)> {
        let entries = self.tableau.column(column);
        largest(self.open.ones().map(|row| (row, entries[row])))
    }

    /// The unit vector that best replaces the element of a row, and its coefficient there.
    fn replacement(&self, row: usize) -> Option<(usize, f64)> {
        let size = self.matrix.columns();
        let units = (0..size).filter(|&column| self.labels.of_column(column) >= size);
        largest(units.map(|column| (column, self.tableau.column(column)[row])))
    }

    /// What removing the element of a row would divide the row by, to make residuals of it.
    fn gain(&mut self, row: usize) -> f64 {
        if self.measured.insert(row) {
            self.gains[row] = self.replacement(row).map_or(1.0, |(_, size)| size);
        }
        self.gains[row]
    }

    fn pivot(&mut self, row: usize, column: usize, size: f64) {
        let (mut down, mut across) = (1.0_f64, 1.0_f64);
        self.tableau.visit_column(column, |_, value| down = down.max(value.abs()));
        self.tableau.visit_row(row, |target, value| {
            across = across.max(value.abs());
            self.turnover[target] += value.abs() * down / size;
        });
        self.drift += f64::EPSILON * down * across / size;
        self.pivots += 1;
        self.tableau.pivot(row, column);
        self.labels.swap(row, column);
        self.open.toggle(row);
        self.gains_are_stale = true;
    }

    /// The large coefficients of a nearly dependent set cancel when it is taken apart, and leave
    /// their rounding behind.
    fn renew_if_drifted(&mut self) {
        let accurate = self.drift <= self.tolerance() * DRIFT_SHARE;
        if accurate || self.pivots * RENEWAL_COST < self.held.count_ones(..) {
            return;
        }
        let held = std::mem::take(&mut self.held);
        *self = Self::new(self.matrix);
        held.ones().for_each(|element| self.insert(element));
        self.pivots = 0;
    }
}

impl HeldSet for HeldColumns<'_> {
    fn contains(&self, element: Element) -> bool {
        self.held.contains(element)
    }

    fn can_insert(&mut self, element: Element) -> bool {
        self.labels.column(element).is_some_and(|column| {
            self.residual(column).is_some_and(|(_, size)| size > self.tolerance_of(column))
        })
    }

    fn insert(&mut self, element: Element) {
        self.held.insert(element);
        if let Some(column) = self.labels.column(element)
            && let Some((row, size)) = self.residual(column)
            && size > self.tolerance() * DRIFT_SHARE
        {
            self.pivot(row, column, size);
        }
    }

    fn remove(&mut self, element: Element) {
        self.exchange(&[element], &[]);
    }

    fn exchange(&mut self, removed: &[Element], added: &[Element]) {
        for &element in removed {
            self.held.remove(element);
            if let Some(row) = self.labels.row(element)
                && let Some((column, size)) = self.replacement(row)
            {
                self.pivot(row, column, size);
            }
        }
        if !removed.is_empty() {
            self.renew_if_drifted();
        }
        added.iter().for_each(|&element| self.insert(element));
    }

    fn can_exchange(&mut self, removed: &[Element], added: &[Element]) -> bool {
        self.begin_search();
        let mut rows = self.open.clone();
        for &element in removed {
            if let Some(row) = self.labels.row(element) {
                self.gain(row);
                rows.insert(row);
            }
        }
        let columns = added.iter().filter_map(|&element| self.labels.column(element));
        let mut residuals = Tableau::zero(self.matrix.field, self.matrix.rows, added.len());
        for (index, column) in columns.enumerate() {
            let raise = self.tolerance_of(column) / self.tolerance();
            self.tableau.visit_column(column, |row, value| {
                if rows.contains(row) {
                    let gain = if self.open.contains(row) { 1.0 } else { self.gains[row] };
                    residuals.column_mut(index)[row] = value / gain / raise;
                }
            });
        }
        let columns: Vec<_> = (0..added.len()).collect();
        residuals.select(&rows, &columns).rank() == added.len()
    }

    fn circuit(&mut self, spanned: Element, found: &mut Vec<Element>) {
        self.begin_search();
        self.search_circuit(spanned, usize::MAX, found);
    }

    fn cocircuit(&mut self, held: Element, found: &mut Vec<Element>) {
        let mut crossing = Vec::new();
        self.begin_search();
        self.search_cocircuit(held, usize::MAX, &mut crossing);
        let is_base = self.open.is_clear();
        found.extend(crossing.into_iter().filter(|&element| is_base || !self.can_insert(element)));
    }

    // A search is about the set as it began, so its own insertions need not renew the gains.
    fn begin_search(&mut self) {
        if std::mem::take(&mut self.gains_are_stale) {
            self.measured.clear();
        }
    }

    fn search_circuit(&mut self, spanned: Element, _: usize, found: &mut Vec<Element>) -> bool {
        let Some(column) = self.labels.column(spanned) else { return true };
        let (mut entries, tolerance) = (Vec::new(), self.tolerance_of(column));
        self.tableau.visit_column(column, |row, value| entries.push((row, value.abs())));
        entries.retain(|&(row, size)| !self.open[row] && size / self.gain(row) > tolerance);
        let elements = entries.into_iter().map(|(row, _)| self.labels.of_row(row));
        found.extend(elements.filter(|&element| self.held.contains(element)));
        true
    }

    fn search_cocircuit(&mut self, held: Element, _: usize, found: &mut Vec<Element>) -> bool {
        if let Some(row) = self.labels.row(held) {
            let gain = self.gain(row);
            self.tableau.visit_row(row, |column, value| {
                let element = self.labels.of_column(column);
                let outside = element < self.held.len() && !self.held[element];
                if outside && value.abs() / gain > self.tolerance_of(column) {
                    found.push(element);
                }
            });
        }
        true
    }
}

/// The index and the size of the first largest nonzero.
fn largest(entries: impl Iterator<Item = (usize, f64)>) -> Option<(usize, f64)> {
    let sizes = entries.map(|(index, value)| (index, value.abs())).filter(|&(_, size)| size > 0.0);
    sizes.reduce(|best, next| if next.1 > best.1 { next } else { best })
}
