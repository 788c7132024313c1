//! One of the two matroids, taken apart into its matrices of floats and a true matroid.

use matrisect_oracle::construction::{Boxed, Construction, Leaf, has_floats, rebuild};
use matrisect_oracle::floats::{Exchanges, FloatMatrix, Pivoting};
use matrisect_oracle::{Element, HeldSet, Matroid, hold};

struct Matrix<'m> {
    columns: &'m dyn FloatMatrix,
    /// A base of the contracted columns.
    contracted: Vec<Element>,
}

/// A set is independent when it is so in the relaxation, and in every matrix.
pub(super) struct Side<'m> {
    pub(super) relaxation: Boxed<'m>,
    matrices: Vec<Matrix<'m>>,
    /// Per element: its matrix and its column there, if it has one.
    places: Vec<Option<(usize, Element)>>,
}

fn as_floats(leaf: &dyn Matroid) -> &dyn FloatMatrix {
    match leaf.construction() {
        Construction::Floats(matrix) => matrix,
        _ => unreachable!("every other leaf was left out"),
    }
}

impl<'m> Side<'m> {
    pub(super) fn new(matroid: &'m dyn Matroid) -> Self {
        let (mut matrices, mut places) = (Vec::new(), vec![None; matroid.size()]);
        for Leaf { matroid, elements, mut contracted } in Leaf::all_of(matroid, has_floats) {
            let columns = as_floats(matroid);
            if !columns.conditioning(&contracted).is_finite() {
                for column in std::mem::take(&mut contracted) {
                    contracted.push(column);
                    if !columns.conditioning(&contracted).is_finite() {
                        contracted.pop();
                    }
                }
            }
            for (column, element) in elements {
                element.into_iter().for_each(|at| places[at] = Some((matrices.len(), column)));
            }
            matrices.push(Matrix { columns, contracted });
        }
        let relaxation = rebuild(matroid, has_floats, &|leaf| as_floats(leaf).relaxation());
        Self { relaxation, matrices, places }
    }

    /// The rows of the tallest matrix.
    pub(super) fn height(&self) -> usize {
        self.matrices.iter().map(|matrix| matrix.columns.height()).max().unwrap_or(0)
    }

    /// Per matrix: its contracted columns, and then those of `set` in order.
    fn columns_of(&self, set: &[Element]) -> Vec<Vec<Element>> {
        let mut lists =
            Vec::from_iter(self.matrices.iter().map(|matrix| matrix.contracted.clone()));
        let places = set.iter().filter_map(|&element| self.places[element]);
        places.for_each(|(matrix, column)| lists[matrix].push(column));
        lists
    }

    /// The conditioning of `set` in all the matrices together; minus infinity if it is dependent.
    pub(super) fn conditioning(&self, set: &[Element]) -> f64 {
        if !self.relaxation.is_independent(set) {
            return f64::NEG_INFINITY;
        }
        let lists = self.matrices.iter().zip(self.columns_of(set));
        lists.map(|(matrix, columns)| matrix.columns.conditioning(&columns)).sum()
    }

    pub(super) fn growing(&self) -> Growing<'_> {
        let pivoting = |matrix: &Matrix<'m>| {
            let mut pivoting = matrix.columns.pivoting();
            matrix.contracted.iter().for_each(|&column| pivoting.take(column));
            pivoting
        };
        let matrices = self.matrices.iter().map(pivoting).collect();
        Growing { places: &self.places, held: hold(&self.relaxation), matrices }
    }

    /// The exchanges around the independent set `members`.
    pub(super) fn around(&self, members: &[Element]) -> Around<'_> {
        let lists = self.matrices.iter().zip(self.columns_of(members));
        let matrices = lists.map(|(matrix, columns)| matrix.columns.exchanges(&columns)).collect();
        let mut counts = Vec::from_iter(self.matrices.iter().map(|matrix| matrix.contracted.len()));
        let mut position = |(matrix, _): (usize, Element)| {
            counts[matrix] += 1;
            (matrix, counts[matrix] - 1)
        };
        let positions = members.iter().map(|&member| self.places[member].map(&mut position));
        let positions = positions.collect();
        let mut held = hold(&self.relaxation);
        members.iter().for_each(|&member| held.insert(member));
        let (places, members) = (&self.places, members.to_vec());
        Around {
            places,
            members,
            positions,
            held,
            matrices,
            swaps: Vec::new(),
            circuit: Vec::new(),
        }
    }
}

/// An independent set that only grows.
pub(super) struct Growing<'s> {
    places: &'s [Option<(usize, Element)>],
    pub(super) held: Box<dyn HeldSet + 's>,
    matrices: Vec<Box<dyn Pivoting + 's>>,
}

impl Growing<'_> {
    /// The binary logarithm of what is left of `element`; zero if it is in no matrix.
    pub(super) fn log_residual(&self, element: Element) -> f64 {
        self.places[element]
            .map_or(0.0, |(matrix, column)| self.matrices[matrix].log_residual(column))
    }

    pub(super) fn take(&mut self, element: Element) {
        self.held.insert(element);
        if let Some((matrix, column)) = self.places[element] {
            self.matrices[matrix].take(column);
        }
    }
}

/// A fixed independent set, whose members ascend.
pub(super) struct Around<'s> {
    places: &'s [Option<(usize, Element)>],
    members: Vec<Element>,
    /// Per member: its matrix, and its position among the columns held there.
    positions: Vec<Option<(usize, usize)>>,
    held: Box<dyn HeldSet + 's>,
    matrices: Vec<Box<dyn Exchanges + 's>>,
    swaps: Vec<f64>,
    circuit: Vec<Element>,
}

impl Around<'_> {
    /// Lists the index of each member that `element` can replace, with the change of conditioning. The
    /// index after the last member stands for none, where `element` is free.
    pub(super) fn replacements(&mut self, element: Element, found: &mut Vec<(usize, f64)>) {
        let (place, count) = (self.places[element], self.members.len());
        let addition = place.map_or(0.0, |(matrix, column)| {
            self.matrices[matrix].addition(column, &mut self.swaps)
        });
        let change = |index: usize| match self.positions.get(index).copied().flatten() {
            Some((matrix, at)) if place.is_some_and(|(own, _)| own == matrix) => self.swaps[at],
            Some((matrix, at)) => addition + self.matrices[matrix].removal(at),
            None => addition,
        };
        found.clear();
        if self.held.can_insert(element) {
            found.extend((0..=count).map(|index| (index, change(index))));
        } else {
            self.circuit.clear();
            self.held.circuit(element, &mut self.circuit);
            let indices = self.circuit.iter().flat_map(|member| self.members.binary_search(member));
            found.extend(indices.map(|index| (index, change(index))));
        }
        found.retain(|(_, change)| change.is_finite());
    }
}
