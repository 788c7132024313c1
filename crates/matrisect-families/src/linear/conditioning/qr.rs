//! A Householder QR factorisation that grows by one column at a time, and norms of its factor.
//!
//! Sums have one fixed order and no library function but the square root is called, so every
//! machine rounds alike.

use matrisect_oracle::checkpoint;

use crate::linear::field::{Arithmetic, PlainReals};

pub(super) struct Qr {
    height: usize,
    /// Per column: its entries of R above the diagonal, and then its reflector, of length √2.
    entries: Vec<f64>,
    /// The diagonal of R.
    diagonal: Vec<f64>,
}

impl Qr {
    pub(super) fn new(height: usize) -> Self {
        Self { height, entries: Vec::new(), diagonal: Vec::new() }
    }

    pub(super) fn len(&self) -> usize {
        self.diagonal.len()
    }

    fn column(&self, index: usize) -> (&[f64], &[f64]) {
        self.entries[index * self.height..][..self.height].split_at(index)
    }

    /// Multiplies `column` by Qᵀ, and returns its distance from the span of the factorised ones.
    pub(super) fn reduce(&self, column: &mut [f64]) -> f64 {
        checkpoint(self.entries.len() / 2);
        for index in 0..self.len() {
            let (reflector, tail) = (self.column(index).1, &mut column[index..]);
            PlainReals.add_scaled(tail, -PlainReals.dot(reflector, tail), reflector);
        }
        norm(&column[self.len()..])
    }

    /// Appends a [reduced](Self::reduce) column, whose `distance` is positive.
    pub(super) fn push(&mut self, reduced: &[f64], distance: f64) {
        let (start, lead) = (self.entries.len() + self.len(), reduced[self.len()]);
        self.entries.extend(reduced);
        self.entries[start] += distance.copysign(lead);
        let scale = (distance * (distance + lead.abs())).sqrt();
        self.entries[start..].iter_mut().for_each(|entry| *entry /= scale);
        self.diagonal.push(-distance.copysign(lead));
    }

    /// Keeps only the first `count` columns.
    pub(super) fn truncate(&mut self, count: usize) {
        self.diagonal.truncate(count);
        self.entries.truncate(count * self.height);
    }

    /// Multiplies `head` by the inverse of the leading block of R that has its length. The head of
    /// a reduced column becomes the coefficients of its projection on the span.
    pub(super) fn solve(&self, head: &mut [f64]) {
        checkpoint(head.len() * head.len() / 4);
        for index in (0..head.len()).rev() {
            let coefficient = head[index] / self.diagonal[index];
            head[index] = coefficient;
            PlainReals.add_scaled(&mut head[..index], -coefficient, self.column(index).0);
        }
    }

    pub(super) fn factor(&self) -> Square {
        Square::from_columns(self.len(), |index, column| {
            column[..index].copy_from_slice(self.column(index).0);
            column[index] = self.diagonal[index];
        })
    }

    pub(super) fn inverse(&self) -> Square {
        Square::from_columns(self.len(), |index, column| {
            column[index] = 1.0;
            self.solve(&mut column[..=index]);
        })
    }
}

/// A square matrix with at least one row, by columns.
pub(super) struct Square {
    order: usize,
    entries: Vec<f64>,
}

impl Square {
    fn from_columns(order: usize, fill: impl Fn(usize, &mut [f64])) -> Self {
        let mut entries = vec![0.0; order * order];
        (0..order).for_each(|index| fill(index, &mut entries[index * order..][..order]));
        Self { order, entries }
    }

    pub(super) fn columns(&self) -> impl Iterator<Item = &[f64]> {
        self.entries.chunks(self.order.max(1))
    }

    /// With each entry multiplied by the `factor` of its row and column.
    pub(super) fn scaled(mut self, factor: impl Fn(usize, usize) -> f64) -> Self {
        for (column, entries) in self.entries.chunks_mut(self.order).enumerate() {
            entries.iter_mut().enumerate().for_each(|(row, entry)| *entry *= factor(row, column));
        }
        self
    }

    /// An upper bound on the largest singular value. It is the Frobenius norm at first, too large
    /// by at most √order, and each of the `squarings` takes the square root of that excess.
    pub(super) fn norm_bound(&self, squarings: usize) -> f64 {
        let frobenius = norm(&self.entries);
        if squarings == 0 {
            return frobenius;
        }
        let gram = Self::from_columns(self.order, |index, products| {
            checkpoint(self.entries.len() / 4);
            let column = &self.entries[index * self.order..][..self.order];
            for (product, other) in products.iter_mut().zip(self.columns()) {
                *product = PlainReals.dot(column, other) / frobenius / frobenius;
            }
        });
        frobenius * gram.norm_bound(squarings - 1).sqrt()
    }
}

/// Whether the product of the largest singular values of one or two `factors` of one order is
/// surely below `limit`. It errs by a few per cent at most, and only towards no.
pub(super) fn is_product_below(factors: &[&Square], limit: f64) -> bool {
    let bound = |squarings| factors.iter().map(|factor| factor.norm_bound(squarings)).product();
    let rough: f64 = bound(0);
    rough < limit || rough < limit * factors[0].order as f64 && bound(4) < limit
}

pub(super) fn norm(vector: &[f64]) -> f64 {
    PlainReals.dot(vector, vector).sqrt()
}

/// The binary logarithm of a positive number to four places, by the series of artanh.
pub(super) fn log2(number: f64) -> f64 {
    let bits = number.to_bits();
    let mantissa = f64::from_bits(bits & ((1 << 52) - 1) | 1.0_f64.to_bits());
    let ratio = (mantissa - 1.0) / (mantissa + 1.0);
    let square = ratio * ratio;
    let series = 1.0 + square * (1.0 / 3.0 + square * (1.0 / 5.0 + square / 7.0));
    (bits >> 52) as f64 - 1023.0 + 2.0 * std::f64::consts::LOG2_E * ratio * series
}
