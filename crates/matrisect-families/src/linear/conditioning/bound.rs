//! An upper bound on the numerical rank of a growing set of columns.
//!
//! If unit columns all lie within δ of a space of k dimensions, any k + 1 of them have a singular
//! value of at most δ √(k + 1). So it is enough to keep a few columns whose span passes close to
//! all the others. Where those few are ill-conditioned, their span magnifies the rounding in them,
//! and a column can be far from it and still be dependent on them. That column then takes the place
//! of one of them, which turns the span towards it and improves the condition.

use matrisect_oracle::Element;

use super::UnitColumns;
use super::qr::{Qr, norm};
use crate::linear::field::{Arithmetic, PlainReals};

/// A column is dependent on the spanning ones only this far below the threshold of independence.
/// The margin is for the other subsets of the columns, which may be somewhat better conditioned.
const MARGIN: f64 = 4.0;

/// A column with a coefficient above this replaces that spanning column.
const MOST_COEFFICIENT: f64 = 2.0;

pub(super) struct Spanning<'m> {
    columns: &'m UnitColumns,
    members: Vec<Element>,
    qr: Qr,
    /// Dimensions that were counted and whose column has left, which only rounding can cause.
    lost: usize,
    /// A singular value up to this is rounding, or far within the tolerance.
    noise: f64,
    reduced: Vec<f64>,
}

impl<'m> Spanning<'m> {
    pub(super) fn new(columns: &'m UnitColumns) -> Self {
        let (height, accuracy) = (columns.height, columns.accuracy);
        // No threshold is below twice the precision, and a lower one could not tell rounding.
        let noise = (height as f64 / MARGIN).max(2.0) * accuracy.precision;
        let noise = noise.max(accuracy.tolerance / MARGIN).min(columns.least_distance());
        let (qr, reduced) = (Qr::new(height), vec![0.0; height]);
        Self { columns, members: Vec::new(), qr, lost: 0, noise, reduced }
    }

    /// Whether the bound rises with `column`.
    pub(super) fn offer(&mut self, column: Element) -> bool {
        let rank = self.members.len();
        if rank + self.lost == self.columns.height {
            return false;
        }
        self.reduced.copy_from_slice(self.columns.column(column));
        let distance = self.qr.reduce(&mut self.reduced);
        if distance <= self.noise {
            return false;
        }
        let mut coefficients = self.reduced[..rank].to_vec();
        self.qr.solve(&mut coefficients);
        // The distance over the length of the combination bounds the smallest singular value.
        let length = norm(&coefficients);
        let limit = self.noise * (1.0 + length * length).sqrt();
        if distance > limit
            && (distance > 16.0 * limit || self.refined_distance(column, &coefficients) > limit)
        {
            self.qr.push(&self.reduced, distance);
            self.members.push(column);
            return true;
        }
        let size = |&index: &usize| coefficients[index].abs();
        let largest = (0..rank).max_by(|one, other| size(one).total_cmp(&size(other)));
        if let Some(index) = largest.filter(|index| size(index) > MOST_COEFFICIENT) {
            self.replace(index, column);
        }
        false
    }

    /// The distance again, from the remainder of the combination, which leaves out most of the
    /// rounding of the reflections.
    fn refined_distance(&self, column: Element, coefficients: &[f64]) -> f64 {
        let mut remainder = self.columns.column(column).to_vec();
        for (&member, &coefficient) in self.members.iter().zip(coefficients) {
            PlainReals.add_scaled(&mut remainder, -coefficient, self.columns.column(member));
        }
        self.qr.reduce(&mut remainder)
    }

    fn replace(&mut self, index: usize, column: Element) {
        let mut moved = self.members.split_off(index);
        moved.push(column);
        self.qr.truncate(index);
        for &member in &moved[1..] {
            self.reduced.copy_from_slice(self.columns.column(member));
            match self.qr.reduce(&mut self.reduced) {
                0.0 => self.lost += 1,
                distance => {
                    self.qr.push(&self.reduced, distance);
                    self.members.push(member);
                }
            }
        }
    }
}
