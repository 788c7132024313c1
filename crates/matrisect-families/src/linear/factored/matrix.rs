//! A sparse matrix that is never changed.

use std::sync::OnceLock;

use matrisect_oracle::checkpoint;

use super::markowitz::eliminate_within;
use super::{Budget, Lists};
use crate::linear::field::Arithmetic;
use crate::support::numbering::scramble;

pub(super) struct Matrix<A: Arithmetic> {
    pub(super) field: A,
    pub(super) height: usize,
    pub(super) columns: Lists<A::Number>,
    rows: OnceLock<Lists<A::Number>>,
}

impl<A: Arithmetic> Matrix<A> {
    pub(super) fn new(field: A, columns: Lists<A::Number>, height: usize) -> Self {
        Self { field, height, columns, rows: OnceLock::new() }
    }

    pub(super) fn rows(&self) -> &Lists<A::Number> {
        self.rows.get_or_init(|| self.columns.transposed(self.height))
    }

    /// Whether a column is so long that an elimination had better leave it to the end.
    pub(super) fn is_long(&self, column: usize) -> bool {
        is_long(self.columns[column].len(), &self.columns)
    }

    /// A held set cannot fail, so one with columns from all over the matrix is tried beforehand.
    pub(super) fn factorises_within(&self, budget: Budget) -> bool {
        let size = self.columns.count();
        let is_drawn = |column| scramble(column as u64) % (size as u64) < self.height as u64;
        let sample = (0..size).filter(|&column| is_drawn(column) && !self.is_long(column));
        eliminate_within(self.field, &self.columns.select(sample), self.height, budget).1
    }
}

/// Lists this long are few, and each meets a good share of the others.
fn is_long<V: Clone + Default>(length: usize, lists: &Lists<V>) -> bool {
    length > 256 && length / 32 > lists.footprint() / lists.count()
}

/// Renumbers the rows in breadth-first order, with the long ones last. Rows that share a column
/// then lie close together in memory, and a band is a band again however it was shuffled.
pub(super) fn order_rows<V: Clone + Default>(columns: &mut Lists<V>, height: usize) {
    const UNSEEN: u32 = u32::MAX;
    let rows = columns.map(|_| ()).transposed(height);
    let long_rows = Vec::from_iter((0..height).filter(|&row| is_long(rows[row].len(), &rows)));
    let mut numbers = vec![UNSEEN; height];
    for (&row, number) in long_rows.iter().zip(height - long_rows.len()..) {
        numbers[row] = number as u32;
    }
    let mut is_done = Vec::from_iter(columns.iter().map(|column| is_long(column.len(), columns)));
    let (mut order, mut next) = (Vec::with_capacity(height), 0);
    for start in 0..height {
        if numbers[start] == UNSEEN {
            numbers[start] = order.len() as u32;
            order.push(start as u32);
        }
        while let Some(&row) = order.get(next) {
            next += 1;
            checkpoint(16 * rows[row as usize].len());
            for &(column, ()) in &rows[row as usize] {
                if std::mem::replace(&mut is_done[column as usize], true) {
                    continue;
                }
                for &(row, _) in &columns[column as usize] {
                    if numbers[row as usize] == UNSEEN {
                        numbers[row as usize] = order.len() as u32;
                        order.push(row);
                    }
                }
            }
        }
    }
    columns.entries_mut().iter_mut().for_each(|(row, _)| *row = numbers[*row as usize]);
}
