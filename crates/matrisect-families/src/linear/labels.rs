//! Which element each row and column of a tableau stands for.

use matrisect_oracle::Element;

#[derive(Clone)]
pub(super) struct Labels {
    /// Those of the rows, and then those of the columns.
    elements: Vec<u32>,
    /// Per element: its place in that list.
    places: Vec<u32>,
    rows: usize,
}

impl Labels {
    /// The `elements` hold each one once, and begin with those of the `rows`.
    pub(super) fn new(rows: usize, elements: impl Iterator<Item = Element>) -> Self {
        let elements = Vec::from_iter(elements.map(|element| element as u32));
        let mut places = vec![0; elements.len()];
        elements.iter().zip(0..).for_each(|(&element, place)| places[element as usize] = place);
        Self { elements, places, rows }
    }

    #[inline]
    pub(super) fn row(&self, element: Element) -> Option<usize> {
        Some(self.places[element] as usize).filter(|&place| place < self.rows)
    }

    #[inline]
    pub(super) fn column(&self, element: Element) -> Option<usize> {
        (self.places[element] as usize).checked_sub(self.rows)
    }

    #[inline]
    pub(super) fn of_row(&self, row: usize) -> Element {
        self.elements[row] as usize
    }

    #[inline]
    pub(super) fn of_column(&self, column: usize) -> Element {
        self.elements[self.rows + column] as usize
    }

    /// Follows a pivot.
    pub(super) fn swap(&mut self, row: usize, column: usize) {
        let (leaving, entering) = (self.of_row(row), self.of_column(column));
        self.places.swap(leaving, entering);
        self.elements.swap(row, self.rows + column);
    }
}
