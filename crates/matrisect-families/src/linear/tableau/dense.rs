//! Dense columns, end to end.

use super::Keep;
use crate::linear::field::{Packing, is_zero};

#[derive(Clone)]
pub(super) struct Dense<F: Packing> {
    words: Vec<F::Word>,
    /// Words per column.
    stride: usize,
    scales: Vec<F::Value>,
}

impl<F: Packing> Dense<F> {
    pub(super) fn zero(rows: usize, columns: usize) -> Self {
        let stride = rows.div_ceil(F::PER_WORD);
        let words = vec![F::Word::default(); stride * columns];
        Self { words, stride, scales: vec![F::ONE; columns] }
    }

    #[cfg(feature = "real")]
    pub(super) fn words(&self) -> &[F::Word] {
        &self.words
    }

    #[inline]
    pub(super) fn column(&self, column: usize) -> &[F::Word] {
        &self.words[column * self.stride..][..self.stride]
    }

    #[inline]
    pub(super) fn column_mut(&mut self, column: usize) -> &mut [F::Word] {
        &mut self.words[column * self.stride..][..self.stride]
    }

    pub(super) fn scale(&self, column: usize) -> &F::Value {
        &self.scales[column]
    }

    pub(super) fn fill(
        &mut self,
        column: usize,
        entries: impl Iterator<Item = (u32, F::Value)>,
        scale: F::Value,
    ) {
        let words = self.column_mut(column);
        entries.for_each(|(row, value)| F::set(words, row as usize, value));
        self.scales[column] = scale;
    }

    #[inline]
    pub(super) fn visit_row(&self, row: usize, mut visit: impl FnMut(usize, &F::Value)) {
        // Nonzeros are gathered without a branch, which dense rows over GF(2) would mispredict.
        const BATCH: usize = 64;
        for start in (0..self.scales.len()).step_by(BATCH) {
            let columns = self.words[start * self.stride..].chunks_exact(self.stride).take(BATCH);
            let mut nonzeros = columns.enumerate().fold(0_u64, |bits, (bit, words)| {
                bits | u64::from(!is_zero(F::get(words, row))) << bit
            });
            while nonzeros != 0 {
                let column = start + nonzeros.trailing_zeros() as usize;
                visit(column, F::get(self.column(column), row));
                nonzeros &= nonzeros - 1;
            }
        }
    }

    pub(super) fn pivot(&mut self, field: &F, row: usize, column: usize, keep: Keep) {
        let mut solved: Vec<_> = self.column_mut(column).iter_mut().map(std::mem::take).collect();
        let mut scale = self.scales[column].clone();
        field.solve_packed(&mut solved, &mut scale, row);
        if keep == Keep::Neither {
            F::set(&mut solved, row, F::Value::default());
        }
        let mut targets = Vec::new();
        self.visit_row(row, |target, _| targets.push(target));
        for target in targets {
            let words = &mut self.words[target * self.stride..][..self.stride];
            field.substitute((words, &mut self.scales[target]), row, (&solved, &scale));
        }
        if keep == Keep::Both {
            self.column_mut(column).swap_with_slice(&mut solved);
            self.scales[column] = scale;
        }
    }

    pub(super) fn select(&self, rows: &[usize], columns: &[usize]) -> Self {
        let mut selected = Self::zero(rows.len(), columns.len());
        let mut values = Vec::with_capacity(rows.len());
        for (index, &column) in columns.iter().enumerate() {
            let words = self.column(column);
            values.clear();
            values.extend(rows.iter().map(|&row| F::get(words, row).clone()));
            F::pack(&mut values, selected.column_mut(index));
            selected.scales[index] = self.scales[column].clone();
        }
        selected
    }
}
