//! A matrix over an exact field, eliminated once.
//!
//! The tableau always has a whole basis of the matroid as its rows, and a held set is a part of
//! that basis. So a fresh held set is a copy, a removal changes one bit, and an insertion is one
//! pivot at most.

use fixedbitset::FixedBitSet;
use matrisect_oracle::{Element, HeldSet, Marks};

use super::basis::{Basis, Inverse, is_wide};
use super::field::{Arithmetic, Field};
use super::form::Form;
use super::labels::Labels;
use super::storage::Storable;
use super::tableau::Tableau;

/// The elements outside one basis, each expressed by that basis.
#[derive(Clone)]
pub(super) struct StandardForm<F: Field> {
    tableau: Tableau<F>,
    labels: Labels,
}

impl<F: Field> StandardForm<F> {
    pub(super) fn new(mut matrix: Tableau<F>) -> Self {
        let mut pivots = matrix.eliminate(true);
        pivots.sort_unstable();
        let rows = pivots.iter().map(|&(row, _)| row).collect();
        let basis = pivots.iter().map(|&(_, column)| column);
        let in_basis = FixedBitSet::from_iter(basis.clone());
        let others = Vec::from_iter((0..matrix.columns()).filter(|&it| !in_basis.contains(it)));
        let tableau = matrix.select(&rows, &others);
        Self { tableau, labels: Labels::new(pivots.len(), basis.chain(others)) }
    }

    /// An empty basis that computes in the `arithmetic` of its field, if the matrix is wide.
    pub(super) fn inverse<A: Arithmetic<Number = F::Word>>(
        &self,
        arithmetic: fn(F) -> A,
    ) -> Option<Box<dyn Basis>>
    where
        F: Storable<Word: Copy>,
    {
        let [height, size] = Some(self.shape()).filter(|&shape| is_wide(shape))?;
        let mut entries = vec![F::Word::default(); height * size];
        for (element, entries) in entries.chunks_mut(height).enumerate() {
            match self.labels.column(element) {
                Some(column) => entries.copy_from_slice(self.tableau.column(column)),
                None => F::set(entries, self.labels.row(element)?, F::ONE),
            }
        }
        Some(Box::new(Inverse::new(arithmetic(self.tableau.field), 0.0, entries.into(), height)))
    }

    /// The first of the `open` rows in which a column has a nonzero.
    fn row_among(&self, column: usize, open: &FixedBitSet) -> Option<usize> {
        F::first_among(self.tableau.column(column), open)
    }

    /// The rank of `set` once the basis elements outside `open` are contracted.
    fn rank_within(&self, mut open: FixedBitSet, set: &[Element]) -> usize {
        let mut columns = Vec::new();
        for &element in set {
            columns.extend(self.labels.column(element));
            self.labels.row(element).into_iter().for_each(|row| open.remove(row));
        }
        let in_basis = set.len() - columns.len();
        in_basis
            + match columns[..] {
                [] => 0,
                [column] => usize::from(self.row_among(column, &open).is_some()),
                _ => self.tableau.select(&open, &columns).eliminate(false).len(),
            }
    }
}

impl<F: Storable> Form for StandardForm<F> {
    fn shape(&self) -> [usize; 2] {
        [self.tableau.rows, self.tableau.rows + self.tableau.columns()]
    }

    fn rank_of(&self, set: &[Element]) -> usize {
        self.rank_within(self.tableau.all_rows(), set)
    }

    fn empty_basis(&self) -> Option<Box<dyn Basis + '_>> {
        F::inverse(self)
    }

    fn held_tableau(&self) -> Option<Box<dyn HeldSet + '_>> {
        let (open, spanned) = (self.tableau.all_rows(), Marks::new(self.shape()[1]));
        Some(Box::new(HeldBasis { form: self.clone(), open, spanned }))
    }
}

struct HeldBasis<F: Field> {
    form: StandardForm<F>,
    /// The rows whose elements are not held.
    open: FixedBitSet,
    /// Elements found spanned since the last removal.
    spanned: Marks,
}

impl<F: Field> HeldSet for HeldBasis<F> {
    fn contains(&self, element: Element) -> bool {
        self.form.labels.row(element).is_some_and(|row| !self.open.contains(row))
    }

    fn can_insert(&mut self, element: Element) -> bool {
        let Some(column) = self.form.labels.column(element) else { return true };
        let free =
            !self.spanned.contains(element) && self.form.row_among(column, &self.open).is_some();
        if !free {
            self.spanned.insert(element);
        }
        free
    }

    fn insert(&mut self, element: Element) {
        if let Some(column) = self.form.labels.column(element)
            && let Some(row) = self.form.row_among(column, &self.open)
        {
            self.form.tableau.pivot(row, column);
            self.form.labels.swap(row, column);
        }
        if let Some(row) = self.form.labels.row(element) {
            self.open.remove(row);
        }
    }

    fn remove(&mut self, element: Element) {
        self.open.extend(self.form.labels.row(element));
        self.spanned.clear();
    }

    fn exchange(&mut self, removed: &[Element], added: &[Element]) {
        removed.iter().for_each(|&element| self.remove(element));
        // Those in the basis go first, so that no pivot throws one of them out.
        let in_basis = |&&element: &&Element| self.form.labels.row(element).is_some();
        let (first, last): (Vec<_>, Vec<_>) = added.iter().partition(in_basis);
        first.into_iter().chain(last).for_each(|element| self.insert(element));
    }

    fn can_exchange(&mut self, removed: &[Element], added: &[Element]) -> bool {
        let mut open = self.open.clone();
        open.extend(removed.iter().filter_map(|&element| self.form.labels.row(element)));
        added.len() <= open.count_ones(..) && self.form.rank_within(open, added) == added.len()
    }

    fn circuit(&mut self, spanned: Element, found: &mut Vec<Element>) {
        let StandardForm { tableau, labels } = &self.form;
        if let Some(column) = labels.column(spanned) {
            tableau.visit_column(column, |row, _| found.push(labels.of_row(row)));
        }
    }

    fn cocircuit(&mut self, held: Element, found: &mut Vec<Element>) {
        let mut crossing = Vec::new();
        self.search_cocircuit(held, usize::MAX, &mut crossing);
        let is_base = self.open.is_clear();
        found.extend(crossing.into_iter().filter(|&element| is_base || !self.can_insert(element)));
    }

    // An insertion pivots on an open row, so it leaves the columns of spanned elements alone.
    fn search_cocircuit(&mut self, held: Element, _: usize, found: &mut Vec<Element>) -> bool {
        let StandardForm { tableau, labels } = &self.form;
        if let Some(row) = labels.row(held) {
            tableau.visit_row(row, |column, _| found.push(labels.of_column(column)));
        }
        true
    }
}
