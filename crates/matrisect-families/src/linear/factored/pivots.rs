//! The record of an elimination, and its first part: the pivots that change no entry.

use matrisect_oracle::checkpoint;

use super::Lists;
use crate::linear::field::Arithmetic;

/// The owner of a slot without a pivot, and the slot of a row or a column that has none yet.
pub(super) const OPEN: u32 = u32::MAX;

/// What an elimination may take. Dense work counts for as much as it costs.
#[derive(Clone, Copy)]
pub(crate) struct Budget {
    pub(crate) nonzeros: usize,
    pub(crate) steps: usize,
}

impl Budget {
    pub(super) const UNLIMITED: Self = Self { nonzeros: usize::MAX, steps: usize::MAX };
}

/// Each row takes the next slot when it gets a pivot, or when no column is left in it.
pub(super) struct Pivots<A: Arithmetic> {
    pub(super) field: A,
    pub(super) slot_of_row: Vec<u32>,
    pub(super) slot_of_column: Vec<u32>,
    /// Per slot: its column, and the pivot.
    pub(super) owners: Vec<u32>,
    pub(super) values: Vec<A::Number>,
    /// Per slot: the rest of the pivot's column by row, and the rest of its row by column.
    pub(super) below: Lists<A::Number>,
    pub(super) beside: Lists<A::Number>,
    /// The entries that the elimination has read.
    pub(super) steps: usize,
}

impl<A: Arithmetic> Pivots<A> {
    /// Takes rows and columns with a single entry, for as long as there are any.
    pub(super) fn of_singletons(field: A, columns: &Lists<A::Number>, height: usize) -> Self {
        let mut pivots = Self {
            field,
            slot_of_row: vec![OPEN; height],
            slot_of_column: vec![OPEN; columns.count()],
            owners: Vec::with_capacity(height),
            values: Vec::with_capacity(height),
            below: Lists::default(),
            beside: Lists::default(),
            steps: height + 2 * columns.footprint(),
        };
        let rows = columns.transposed(height);
        let (mut row_counts, mut short_rows) = count(&rows);
        let (mut column_counts, mut short_columns) = count(columns);
        (0..height).filter(|&row| row_counts[row] == 0).for_each(|row| pivots.leave_open(row));
        loop {
            let (row, column, value) = if let Some(column) = short_columns.pop() {
                let Some((row, value)) = pivots.left_of_column(columns, column).next() else {
                    continue;
                };
                (row as usize, column, value)
            } else if let Some(row) = short_rows.pop() {
                let left = if pivots.slot_of_row[row] == OPEN { &rows[row] } else { &[] };
                let Some((column, value)) = unplaced(left, &pivots.slot_of_column).next() else {
                    continue;
                };
                (row, column as usize, value)
            } else {
                return pivots;
            };
            checkpoint(16 + rows[row].len() + columns[column].len());
            let slot = pivots.owners.len();
            pivots.take(row, column, value);
            let Self { slot_of_row, slot_of_column, below, beside, .. } = &mut pivots;
            below.add_list(unplaced(&columns[column], slot_of_row));
            beside.add_list(unplaced(&rows[row], slot_of_column));
            for &(column, _) in &beside[slot] {
                column_counts[column as usize] -= 1;
                short_columns
                    .extend((column_counts[column as usize] == 1).then_some(column as usize));
            }
            for at in 0..pivots.below[slot].len() {
                let row = pivots.below[slot][at].0 as usize;
                row_counts[row] -= 1;
                match row_counts[row] {
                    0 => pivots.leave_open(row),
                    1 => short_rows.push(row),
                    _ => {}
                }
            }
        }
    }

    /// The entries of a column in the rows without a slot. None once it has a pivot.
    pub(super) fn left_of_column<'a>(
        &'a self,
        columns: &'a Lists<A::Number>,
        column: usize,
    ) -> impl Iterator<Item = (u32, A::Number)> {
        let is_left = self.slot_of_column[column] == OPEN;
        unplaced(if is_left { &columns[column] } else { &[] }, &self.slot_of_row)
    }

    /// The caller adds the slot's lists.
    #[inline]
    pub(super) fn take(&mut self, row: usize, column: usize, value: A::Number) {
        self.slot_of_row[row] = self.owners.len() as u32;
        self.slot_of_column[column] = self.owners.len() as u32;
        self.owners.push(column as u32);
        self.values.push(value);
    }

    #[inline]
    pub(super) fn leave_open(&mut self, row: usize) {
        self.slot_of_row[row] = self.owners.len() as u32;
        self.owners.push(OPEN);
        self.values.push(self.field.one());
        self.below.add_list([]);
        self.beside.add_list([]);
    }

    pub(super) fn rank(&self) -> usize {
        self.owners.iter().filter(|&&owner| owner != OPEN).count()
    }

    pub(super) fn nonzeros(&self) -> usize {
        self.owners.len() + self.below.footprint() + self.beside.footprint()
    }
}

#[inline]
fn unplaced<V: Copy>(entries: &[(u32, V)], slots: &[u32]) -> impl Iterator<Item = (u32, V)> {
    entries.iter().copied().filter(|&(index, _)| slots[index as usize] == OPEN)
}

/// The length of each list, and those of length one with the first on top.
fn count<V: Clone + Default>(lists: &Lists<V>) -> (Vec<u32>, Vec<usize>) {
    let counts = Vec::from_iter(lists.iter().map(|list| list.len() as u32));
    let singletons = (0..counts.len()).rev().filter(|&list| counts[list] == 1).collect();
    (counts, singletons)
}
