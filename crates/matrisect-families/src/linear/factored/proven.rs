//! A sparse matrix of integers, worked on modulo a prime, with every answer proved.
//!
//! What is independent modulo a prime is independent. The converse fails if the prime divides a
//! minor, so each dependency is proved: by its pattern, where k + 1 vectors have only k coordinates,
//! or else by [`lifting`](super::lifting). If it is false, the work goes on modulo another prime.

use std::sync::Arc;

use matrisect_oracle::{Element, Marks, checkpoint};

use super::columns::Columns;
use super::lifting::lifts;
use super::matrix::{Matrix, order_rows};
use super::{Budget, Lists};
use crate::linear::basis::Basis;
use crate::linear::field::{LARGE_PRIME, LargeResidues, Whole, is_prime};
use crate::linear::form::Form;

type Residues = Arc<Matrix<LargeResidues>>;

pub(super) struct Integers {
    columns: Lists<Whole>,
    residues: Residues,
}

/// Like [`over`](super::over), for the rationals.
pub(crate) fn of_integers(
    mut columns: Lists<Whole>,
    height: usize,
    budget: Budget,
) -> Option<Box<dyn Form>> {
    order_rows(&mut columns, height);
    let matrix = Integers::new(columns, height, LARGE_PRIME);
    matrix.residues.factorises_within(budget).then(|| Box::new(matrix) as _)
}

impl Integers {
    pub(super) fn new(columns: Lists<Whole>, height: usize, least_prime: u64) -> Self {
        Self { residues: residues(&columns, height, least_prime), columns }
    }

    /// The rank of `columns`: modulo `prime`, which divides no entry, and in truth.
    fn ranks(mut columns: Lists<Whole>, prime: u64) -> [usize; 2] {
        // The shorter side has the fewer dependencies to prove.
        let mut height = columns.close_gaps();
        if columns.count() > height {
            (height, columns) = (columns.count(), columns.transposed(height));
        }
        let (size, matrix) = (columns.count(), Self::new(columns, height, prime));
        let mut basis = Proven::new(&matrix, (0..size as u32).collect());
        let modular = basis.modular.held().len();
        for column in 0..size {
            if !basis.contains(column) {
                basis.insert(column);
            }
        }
        [modular, basis.modular.held().len()]
    }
}

/// The matrix modulo the first prime from `least` on that divides no entry.
fn residues(columns: &Lists<Whole>, height: usize, mut least: u64) -> Residues {
    loop {
        if least == LARGE_PRIME || is_prime(least) {
            checkpoint(columns.footprint());
            let residues = columns.map(|entry| entry.residue(least));
            if residues.iter().flatten().all(|&(_, residue)| residue != 0) {
                return Arc::new(Matrix::new(LargeResidues::new(least), residues, height));
            }
        }
        least += 2;
    }
}

impl Form for Integers {
    fn shape(&self) -> [usize; 2] {
        self.residues.shape()
    }

    fn rank_of(&self, set: &[Element]) -> usize {
        Self::ranks(self.columns.select(set.iter().copied()), self.residues.field.prime)[1]
    }

    fn empty_basis(&self) -> Option<Box<dyn Basis + '_>> {
        Some(Box::new(Proven::new(self, Vec::new())))
    }
}

struct Proven<'m> {
    columns: &'m Lists<Whole>,
    modular: Columns<LargeResidues>,
    seen_rows: Marks,
    seen_columns: Marks,
}

impl<'m> Proven<'m> {
    fn new(matrix: &'m Integers, held: Vec<u32>) -> Self {
        Self {
            columns: &matrix.columns,
            modular: Columns::new(Arc::clone(&matrix.residues), held),
            seen_rows: Marks::new(matrix.residues.height),
            seen_columns: Marks::new(matrix.columns.count()),
        }
    }

    /// Moves on to a prime modulo which the held set is still independent.
    fn change_prime(&mut self) {
        let held = self.modular.held();
        loop {
            let Matrix { field, height, .. } = &*self.modular.matrix;
            self.modular =
                Columns::new(residues(self.columns, *height, field.prime + 2), held.clone());
            if self.modular.held().len() == held.len() {
                return;
            }
        }
    }

    /// Whether `circuit`, which spans `element` modulo the prime, does so in truth.
    fn spans(&mut self, circuit: &[Element], element: Element) -> bool {
        let (columns, seen) = (&self.modular.matrix.columns, &mut self.seen_rows);
        seen.clear();
        let entries = circuit.iter().chain([&element]).flat_map(|&column| &columns[column]);
        entries.filter(|&&(row, _)| seen.insert(row as usize)).count() <= circuit.len()
            || lifts(self.columns, &mut self.modular, circuit, element)
    }

    /// Whether the rows just combined have a true combination that is zero in all the columns but
    /// `held` and `crossing`, and not in `held`.
    fn isolates(&mut self, held: Element, crossing: &[Element]) -> bool {
        let (matrix, rows) = (&self.modular.matrix, &self.modular.rows);
        let seen = &mut self.seen_columns;
        seen.clear();
        crossing.iter().chain([&held]).for_each(|&column| _ = seen.insert(column));
        let entries = rows.iter().flat_map(|&(row, _)| &matrix.rows()[row as usize]);
        let zeros = entries.map(|&(column, _)| column as usize).filter(|&it| seen.insert(it));
        let zeros = Vec::from_iter(zeros);
        // No open row is among the rows. Unless other slots are open, that leaves them only this
        // one combination modulo the prime, and their count shows that there is a true one.
        if zeros.len() < rows.len() && self.modular.factors.only_rows_are_open() {
            return true;
        }
        self.seen_rows.clear();
        rows.iter().for_each(|&(row, _)| _ = self.seen_rows.insert(row as usize));
        let mut block = Lists::default();
        for column in zeros {
            let entries = self.columns[column].iter();
            block.add_list(entries.filter(|it| self.seen_rows.contains(it.0 as usize)).cloned());
        }
        // Modulo the prime, `held` raises the rank of the block.
        let [modular, exact] = Integers::ranks(block, matrix.field.prime);
        modular == exact
    }
}

impl Basis for Proven<'_> {
    fn contains(&self, element: Element) -> bool {
        self.modular.contains(element)
    }

    fn is_free(&mut self, element: Element) -> bool {
        if !self.modular.is_free(element) {
            self.circuit(element, usize::MAX, &mut Vec::new());
        }
        self.modular.is_free(element)
    }

    fn insert(&mut self, element: Element) {
        if self.is_free(element) {
            self.modular.insert(element);
        }
    }

    fn remove(&mut self, element: Element) {
        self.modular.remove(element);
    }

    fn circuit(&mut self, spanned: Element, effort: usize, found: &mut Vec<Element>) -> bool {
        let start = found.len();
        while self.modular.circuit(spanned, effort, found) {
            if self.modular.is_free(spanned) || self.spans(&found[start..], spanned) {
                return true;
            }
            found.truncate(start);
            self.change_prime();
        }
        false
    }

    fn lightest(&mut self, spanned: Element, keys: &[i128], floor: i128) -> Option<Element> {
        // The true circuit has at least the same elements, and none can be below the floor.
        let lightest = self.modular.lightest(spanned, keys, floor);
        lightest.filter(|&element| keys[element] <= floor).or_else(|| {
            let mut circuit = Vec::new();
            self.circuit(spanned, usize::MAX, &mut circuit);
            circuit.into_iter().min_by_key(|&element| keys[element])
        })
    }

    fn crossing(&mut self, held: Element, effort: usize, found: &mut Vec<Element>) -> bool {
        let start = found.len();
        while self.modular.crossing(held, effort, found) {
            if self.isolates(held, &found[start..]) {
                return true;
            }
            found.truncate(start);
            self.change_prime();
        }
        false
    }
}
