//! How a set changes with one column: what a search for a well-conditioned set asks.

use matrisect_oracle::floats::{Exchanges, Pivoting};
use matrisect_oracle::{Element, checkpoint};

use super::UnitColumns;
use super::qr::{Qr, log2, norm};
use crate::linear::field::{Arithmetic, PlainReals};

/// What is left of some columns after projecting out the ones taken, by modified Gram–Schmidt.
/// Columns are named by their positions among those.
pub(super) struct Residuals<'m> {
    columns: &'m UnitColumns,
    chosen: Vec<Element>,
    entries: Vec<f64>,
    /// Per column: its length, or zero once it is dependent.
    distances: Vec<f64>,
    /// The logarithm of the least residual that counts beside the longest column taken.
    least: f64,
}

impl<'m> Residuals<'m> {
    pub(super) fn new(columns: &'m UnitColumns, chosen: Vec<Element>) -> Self {
        let entries = chosen.iter().flat_map(|&column| columns.column(column)).copied().collect();
        let distances = chosen.iter().map(|&column| norm(columns.column(column))).collect();
        Self { columns, chosen, entries, distances, least: f64::NEG_INFINITY }
    }

    /// The first column of which most is left, unless all are dependent.
    pub(super) fn longest(&self) -> Option<usize> {
        let residuals = (0..self.chosen.len()).rev().map(|at| (at, self.log_residual(at)));
        let (position, residual) = residuals.max_by(|one, other| one.1.total_cmp(&other.1))?;
        residual.is_finite().then_some(position)
    }
}

impl Pivoting for Residuals<'_> {
    fn log_residual(&self, position: usize) -> f64 {
        let distance = self.distances[position];
        let residual = self.columns.log_length(self.chosen[position]) + log2(distance);
        if distance > 0.0 && residual > self.least { residual } else { f64::NEG_INFINITY }
    }

    fn take(&mut self, position: usize) {
        let (height, length) = (self.columns.height, std::mem::take(&mut self.distances[position]));
        if length == 0.0 {
            return;
        }
        let least =
            self.columns.log_length(self.chosen[position]) + log2(self.columns.least_ratio());
        self.least = self.least.max(least);
        let taken = &self.entries[position * height..][..height];
        let direction = Vec::from_iter(taken.iter().map(|entry| entry / length));
        let least_distance = self.columns.least_distance();
        for (column, distance) in self.entries.chunks_mut(height).zip(&mut self.distances) {
            if *distance > 0.0 {
                checkpoint(height);
                PlainReals.add_scaled(column, -PlainReals.dot(&direction, column), &direction);
                *distance = Some(norm(column)).filter(|&left| left > least_distance).unwrap_or(0.0);
            }
        }
    }
}

/// Expresses any column by the members of an independent set B, and so gives the condition number
/// ‖B‖ ‖B⁺‖ after an exchange without a new factorisation.
///
/// Let the rows of B⁺ have the inner products c, and let a column be B x plus a part of length ρ
/// across the span. If it replaces member i, then ‖B⁺‖² grows by
/// (cᵢᵢ (1 + ‖x‖²) − 2 xᵢ (c x)ᵢ − ρ² ‖cᵢ‖²) / (xᵢ² + ρ² cᵢᵢ). The factorisation is of unit columns,
/// so below each term of a sum over the members is divided by the square of that member's length.
pub(super) struct Tableau<'m> {
    columns: &'m UnitColumns,
    qr: Qr,
    /// The unit of the lengths.
    unit: f64,
    /// Per member: the square of its length.
    squares: Vec<f64>,
    /// The rows of c.
    products: Vec<Vec<f64>>,
    /// Per member: ‖cᵢ‖².
    row_squares: Vec<f64>,
    /// ‖B‖² and ‖B⁺‖².
    norms: [f64; 2],
    reduced: Vec<f64>,
    weighted: Vec<f64>,
}

impl<'m> Tableau<'m> {
    pub(super) fn new(columns: &'m UnitColumns, set: &[Element]) -> Self {
        let (mut qr, unit) = (Qr::new(columns.height), columns.unit_of(set));
        columns.factorise(&mut qr, set);
        let squares =
            Vec::from_iter(set.iter().map(|&member| square(columns.length_in(unit, member))));
        let mut products = vec![vec![0.0; set.len()]; set.len()];
        for column in qr.inverse().columns() {
            checkpoint(set.len() * set.len() / 4);
            for (row, &entry) in products.iter_mut().zip(column) {
                PlainReals.add_scaled(&mut row[..column.len()], entry, column);
            }
        }
        let row_square =
            |row: &Vec<f64>| row.iter().zip(&squares).map(|(c, square)| c * c / square).sum();
        let row_squares = products.iter().map(row_square).collect();
        let inverse = (0..set.len()).map(|member| products[member][member] / squares[member]).sum();
        let (norms, reduced) = ([squares.iter().sum(), inverse], vec![0.0; columns.height]);
        Self {
            columns,
            qr,
            unit,
            squares,
            products,
            row_squares,
            norms,
            reduced,
            weighted: Vec::new(),
        }
    }

    /// The change of conditioning if the squares of the two norms grow by this much.
    fn change(&self, growths: [f64; 2]) -> f64 {
        // Where a norm falls by many orders of magnitude, only rounding is left of it.
        let factor = |side: usize| (1.0 + growths[side] / self.norms[side]).max(f64::EPSILON);
        match factor(0) * factor(1) {
            product if product.is_finite() => -log2(product) / 2.0,
            _ => f64::NEG_INFINITY,
        }
    }
}

impl Exchanges for Tableau<'_> {
    fn removal(&self, member: usize) -> f64 {
        match self.squares.len() {
            1 => 0.0,
            _ => self.change([
                -self.squares[member],
                -self.row_squares[member] / self.products[member][member],
            ]),
        }
    }

    fn addition(&mut self, column: Element, swaps: &mut Vec<f64>) -> f64 {
        self.reduced.copy_from_slice(self.columns.column(column));
        let across = square(self.qr.reduce(&mut self.reduced));
        let least = square(self.columns.least_distance());
        swaps.clear();
        if self.squares.is_empty() {
            return if across > least { 0.0 } else { f64::NEG_INFINITY };
        }
        self.qr.solve(&mut self.reduced[..self.qr.len()]);
        let coefficients = &self.reduced[..self.squares.len()];
        self.weighted.clear();
        self.weighted.extend(coefficients.iter().zip(&self.squares).map(|(x, square)| x / square));
        let own = square(self.columns.length_in(self.unit, column));
        let combination = PlainReals.dot(coefficients, &self.weighted) + own.recip();
        swaps.extend(coefficients.iter().zip(&self.products).enumerate().map(
            |(member, (x, row))| {
                // The square of the column's distance from the other members is this over cᵢᵢ.
                let divisor = x * x + across * row[member];
                let cross = 2.0 * x * PlainReals.dot(row, &self.weighted);
                let growth = row[member] * combination - cross - across * self.row_squares[member];
                match divisor > least * row[member] {
                    true => self.change([own - self.squares[member], growth / divisor]),
                    false => f64::NEG_INFINITY,
                }
            },
        ));
        if across > least { self.change([own, combination / across]) } else { f64::NEG_INFINITY }
    }
}

fn square(number: f64) -> f64 {
    number * number
}
