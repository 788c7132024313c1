//! A dense matrix of many more columns than rows, held by the inverse of a basis alone.
//!
//! A pivot then costs nothing for the columns outside, and each entry of the tableau is one inner
//! product away. The basis is the held set filled up with unit vectors, so an open row gives what
//! elimination leaves of a column, in the units of the matrix itself.

use std::borrow::Cow;

use matrisect_oracle::{Element, checkpoint};

use super::Basis;
use crate::linear::field::Arithmetic;

const OPEN: u32 = u32::MAX;

/// The share of the tolerance that rounding may use up before the inverse is computed anew.
pub(crate) const DRIFT_SHARE: f64 = 1.0 / 16.0;

/// Computing it anew takes a pivot per held element. It waits until it costs no more than this
/// many times the pivots since the last time.
pub(crate) const RENEWAL_COST: usize = 8;

/// Whether a dense matrix has so many columns that a tableau would waste most of each pivot.
pub(crate) fn is_wide([height, size]: [usize; 2]) -> bool {
    height > 0 && size >= 8 * height.max(16)
}

pub(crate) struct Inverse<'m, A: Arithmetic> {
    field: A,
    tolerance: f64,
    /// The columns, end to end.
    entries: Cow<'m, [A::Number]>,
    height: usize,
    /// The rows of the negated inverse, end to end.
    rows: Vec<A::Number>,
    /// Per row, once known: the size of its largest entry.
    gains: Vec<Option<f64>>,
    owners: Vec<u32>,
    open: Vec<usize>,
    row_of: Vec<u32>,
    /// An estimate of the rounding error that `pivots` pivots have left in the rows.
    drift: f64,
    pivots: usize,
}

impl<'m, A: Arithmetic> Inverse<'m, A> {
    pub(crate) fn new(
        field: A,
        tolerance: f64,
        entries: Cow<'m, [A::Number]>,
        height: usize,
    ) -> Self {
        let mut inverse = Self {
            field,
            tolerance,
            row_of: vec![OPEN; entries.len() / height],
            entries,
            height,
            rows: vec![A::Number::default(); height * height],
            gains: vec![None; height],
            owners: vec![OPEN; height],
            open: Vec::new(),
            drift: 0.0,
            pivots: 0,
        };
        inverse.renew();
        inverse
    }

    fn renew(&mut self) {
        self.rows.fill(A::Number::default());
        let minus_one = self.field.eliminator(self.field.one());
        self.rows.iter_mut().step_by(self.height + 1).for_each(|entry| *entry = minus_one);
        self.open = (0..self.height).collect();
        let mut held = std::mem::replace(&mut self.owners, vec![OPEN; self.height]);
        held.retain(|&owner| owner != OPEN);
        for element in held {
            self.row_of[element as usize] = OPEN;
            self.insert(element as usize);
        }
        (self.drift, self.pivots) = (0.0, 0);
    }

    fn row(&self, row: usize) -> &[A::Number] {
        &self.rows[row * self.height..][..self.height]
    }

    /// The negated entry of the tableau.
    #[inline]
    fn entry(&self, row: usize, element: Element) -> A::Number {
        checkpoint(self.height / 4);
        self.field.dot(self.row(row), &self.entries[element * self.height..][..self.height])
    }

    /// Removing the element of a row divides the row by this, which makes residuals of it.
    fn gain(&mut self, row: usize) -> f64 {
        let largest = || self.row(row).iter().map(|&it| A::size(it)).fold(0.0, f64::max);
        let gain = if A::IS_EXACT { 1.0 } else { self.gains[row].unwrap_or_else(largest) };
        *self.gains[row].insert(gain)
    }

    /// Brings in a vector whose inner products with the rows are `column`.
    fn pivot(&mut self, row: usize, column: &[A::Number]) {
        let (field, eliminator) = (self.field, self.field.eliminator(column[row]));
        let solved = Vec::from_iter(self.row(row).iter().map(|&it| field.times(it, eliminator)));
        if !A::IS_EXACT {
            let largest = |all: &[A::Number]| all.iter().map(|&it| A::size(it)).fold(1.0, f64::max);
            self.drift += f64::EPSILON * largest(column) * largest(&solved);
            self.pivots += 1;
        }
        for (entries, &factor) in self.rows.chunks_mut(self.height).zip(column) {
            checkpoint(self.height / 4);
            if !A::is_zero(factor) {
                field.add_scaled(entries, factor, &solved);
            }
        }
        self.rows[row * self.height..][..self.height].copy_from_slice(&solved);
        self.gains.fill(None);
    }

    fn held(&self) -> impl Iterator<Item = Element> {
        self.owners.iter().filter(|&&owner| owner != OPEN).map(|&owner| owner as usize)
    }
}

impl<A: Arithmetic> Basis for Inverse<'_, A> {
    fn contains(&self, element: Element) -> bool {
        self.row_of[element] != OPEN
    }

    fn is_free(&mut self, element: Element) -> bool {
        self.open.iter().any(|&row| A::size(self.entry(row, element)) > self.tolerance)
    }

    fn insert(&mut self, element: Element) {
        let column = Vec::from_iter((0..self.height).map(|row| self.entry(row, element)));
        let size = |at: usize| A::size(column[self.open[at]]);
        let best = (0..self.open.len()).max_by(|&a, &b| size(a).total_cmp(&size(b)));
        if let Some(at) = best.filter(|&at| size(at) > self.tolerance * DRIFT_SHARE) {
            let row = self.open.swap_remove(at);
            self.pivot(row, &column);
            (self.owners[row], self.row_of[element]) = (element as u32, row as u32);
        }
    }

    fn remove(&mut self, element: Element) {
        let row = std::mem::replace(&mut self.row_of[element], OPEN) as usize;
        let Some(owner) = self.owners.get_mut(row) else { return };
        *owner = OPEN;
        self.open.push(row);
        if A::IS_EXACT {
            return;
        }
        let size = |unit: &usize| A::size(self.row(row)[*unit]);
        let unit = (0..self.height).max_by(|a, b| size(a).total_cmp(&size(b))).unwrap_or(0);
        self.pivot(row, &Vec::from_iter(self.rows[unit..].iter().step_by(self.height).copied()));
        // The large entries of a nearly dependent set cancel when it is taken apart, and leave their
        // rounding behind.
        let is_due = self.pivots * RENEWAL_COST >= self.height - self.open.len();
        if is_due && self.drift > self.tolerance * DRIFT_SHARE {
            self.renew();
        }
    }

    fn circuit(&mut self, spanned: Element, _: usize, found: &mut Vec<Element>) -> bool {
        let held = Vec::from_iter(self.held());
        found.extend(held.into_iter().filter(|&held| self.replaces(held, spanned)));
        true
    }

    fn lightest(&mut self, spanned: Element, keys: &[i128], _: i128) -> Option<Element> {
        let lightest = self.held().min_by_key(|&held| keys[held])?;
        if self.replaces(lightest, spanned) {
            return Some(lightest);
        }
        let mut held = Vec::from_iter(self.held());
        held.sort_by_key(|&held| keys[held]);
        held.into_iter().find(|&held| self.replaces(held, spanned))
    }

    fn crossing(&mut self, held: Element, _: usize, found: &mut Vec<Element>) -> bool {
        let elements = 0..self.row_of.len();
        found.extend(elements.filter(|&it| !self.contains(it) && self.replaces(held, it)));
        true
    }

    fn is_dense(&self) -> bool {
        true
    }

    #[inline]
    fn replaces(&mut self, held: Element, outside: Element) -> bool {
        let row = self.row_of[held] as usize;
        row < self.height && A::size(self.entry(row, outside)) > self.tolerance * self.gain(row)
    }
}
