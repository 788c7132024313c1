//! What a matrix of floats offers beyond a matroid's questions.
//!
//! Its independent sets are those that are well enough conditioned, and near the limit they are no
//! matroid: a greedy pass can get stuck on a few columns that lie close together, although many
//! more are independent. So a proof counts with a [`BoundingGreedy`], and a search goes by condition.
//!
//! The *conditioning* of a set is minus the binary logarithm of its condition number in the
//! Frobenius norm. So more is better, and minus infinity stands for a dependent set.

use crate::construction::{Boxed, Construction, has_floats};
use crate::{Element, HeldSet, Matroid, hold};

/// Offered distinct elements, it says of each whether the bound on their rank rises.
pub type RankBound<'m> = Box<dyn FnMut(Element) -> bool + 'm>;

/// The columns of a matrix of floats.
pub trait FloatMatrix {
    /// The number of rows.
    fn height(&self) -> usize;

    /// The conditioning of `set`.
    fn conditioning(&self, set: &[Element]) -> f64;

    /// A count that no independent set of the columns offered so far exceeds.
    fn rank_bound(&self) -> RankBound<'_>;

    /// A true matroid in which every independent set of the matrix is independent.
    fn relaxation(&self) -> Boxed<'static>;

    /// An empty set of columns, to be grown as in a pivoted QR factorisation.
    fn pivoting(&self) -> Box<dyn Pivoting + '_>;

    /// The changes of conditioning around the independent `set`.
    fn exchanges(&self, set: &[Element]) -> Box<dyn Exchanges + '_>;
}

/// A growing set of columns that knows what is left of every other.
pub trait Pivoting {
    /// The binary logarithm of the length that is left of `column`, in a unit of the matrix's own.
    /// Minus infinity if it is dependent.
    fn log_residual(&self, column: Element) -> f64;

    /// Adds `column` to the set.
    fn take(&mut self, column: Element);
}

/// The changes of conditioning that single columns make to a fixed set.
pub trait Exchanges {
    /// The change if the member at `position` of the set leaves.
    fn removal(&self, position: usize) -> f64;

    /// The change if `column` is added. Those if it replaces each member go into `swaps`.
    fn addition(&mut self, column: Element, swaps: &mut Vec<f64>) -> f64;
}

/// The greedy pass of a certificate. No independent subset of the elements offered is larger than
/// the number that it has taken. For a true matroid it is the plain greedy pass.
pub enum BoundingGreedy<'m> {
    /// On a held set.
    Exact(Box<dyn HeldSet + 'm>),
    /// Where [floats](has_floats) decide.
    Floats(RankBound<'m>),
}

impl<'m> BoundingGreedy<'m> {
    /// A pass that has been offered nothing.
    pub fn new(matroid: &'m dyn Matroid) -> Self {
        if !has_floats(matroid) {
            return Self::Exact(hold(matroid));
        }
        Self::Floats(match matroid.construction() {
            Construction::Floats(matrix) => matrix.rank_bound(),
            Construction::Minor { of, kept, contracted } => {
                let mut whole = Self::new(of);
                contracted.iter().for_each(|&element| _ = whole.offer(element));
                Box::new(move |element| whole.offer(kept[element]))
            }
            Construction::Truncation { of, rank } => {
                let (mut whole, mut room) = (Self::new(of), rank);
                Box::new(move |element| {
                    let is_taken = room > 0 && whole.offer(element);
                    room -= usize::from(is_taken);
                    is_taken
                })
            }
            Construction::DirectSum(parts, _) => {
                let (mut passes, mut start) = (Vec::new(), 0);
                for part in parts {
                    passes.push((start, Self::new(part)));
                    start += part.size();
                }
                Box::new(move |element| {
                    let part = passes.partition_point(|&(start, _)| start <= element) - 1;
                    let (start, pass) = &mut passes[part];
                    pass.offer(element - *start)
                })
            }
            _ => return Self::Exact(hold(matroid)),
        })
    }

    /// Offers an element, and says whether it is taken.
    #[inline]
    pub fn offer(&mut self, element: Element) -> bool {
        match self {
            Self::Exact(held) => !held.contains(element) && held.try_insert(element),
            Self::Floats(bound) => bound(element),
        }
    }

    /// Takes an element that is known to be independent of those taken, without a question.
    pub fn take(&mut self, element: Element) {
        match self {
            Self::Exact(held) => held.insert(element),
            Self::Floats(bound) => _ = bound(element),
        }
    }

    /// A hint that these elements are offered next.
    pub fn prefetch(&self, elements: &[Element]) {
        if let Self::Exact(held) = self {
            held.prefetch(elements);
        }
    }
}
