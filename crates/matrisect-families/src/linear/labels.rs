//! Which element each row and column of a tableau stands for.

use matrisect_oracle::Element;

/// Where an element is: in the basis, or expressed by it.
#[derive(Clone, Copy)]
enum Place {
    Row(u32),
    Column(u32),
}

#[derive(Clone)]
pub(super) struct Labels {
    places: Vec<Place>,
    of_row: Vec<u32>,
    of_column: Vec<u32>,
}

impl Labels {
    /// The two lists together hold each element once.
    pub(super) fn new(of_row: Vec<u32>, of_column: Vec<u32>) -> Self {
        let mut places = vec![Place::Row(0); of_row.len() + of_column.len()];
        for (&element, row) in of_row.iter().zip(0..) {
            places[element as usize] = Place::Row(row);
        }
        for (&element, column) in of_column.iter().zip(0..) {
            places[element as usize] = Place::Column(column);
        }
        Self { places, of_row, of_column }
    }

    #[inline]
    pub(super) fn row(&self, element: Element) -> Option<usize> {
        match self.places[element] {
            Place::Row(row) => Some(row as usize),
            Place::Column(_) => None,
        }
    }

    #[inline]
    pub(super) fn column(&self, element: Element) -> Option<usize> {
        match self.places[element] {
            Place::Row(_) => None,
            Place::Column(column) => Some(column as usize),
        }
    }

    #[inline]
    pub(super) fn of_row(&self, row: usize) -> Element {
        self.of_row[row] as usize
    }

    #[inline]
    pub(super) fn of_column(&self, column: usize) -> Element {
        self.of_column[column] as usize
    }

    /// Follows a pivot.
    pub(super) fn swap(&mut self, row: usize, column: usize) {
        self.places.swap(self.of_row[row] as usize, self.of_column[column] as usize);
        std::mem::swap(&mut self.of_row[row], &mut self.of_column[column]);
    }
}
