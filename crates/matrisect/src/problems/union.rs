//! Matroid union: the sum of the matroids against one use of each element.

use super::graph::positions;
use super::problem::{Evidence, Problem};
use super::reduction::{Reduction, Side};
use crate::{Element, Error, Matroid, Objective};

/// Disjoint sets, one independent in each of `matroids`, which share a ground set. The sets are the
/// answer's [`parts`](super::Answer::parts).
///
/// ```
/// use matrisect::problems::union;
/// use matrisect::{Graphic, Uniform};
///
/// let (forest, one) = (Graphic::new([[0, 1], [0, 1], [0, 1], [1, 2]]), Uniform::new(4, 1));
/// let answer = union(&[&forest, &one]).solve()?;
/// assert_eq!((answer.parts()[0].len(), answer.parts()[1].len()), (2, 1));
/// let dense = answer.obstacle().expect("an element is left over");
/// assert_eq!(dense.elements().len() - dense.rank(), 1);
/// # Ok::<(), matrisect::Error>(())
/// ```
pub fn union<'a>(matroids: &[&'a dyn Matroid]) -> Problem<'a, Dense> {
    let size = matroids.first().map_or(0, |matroid| matroid.size());
    let reduction = matroids
        .iter()
        .try_for_each(|matroid| Error::check_sizes(size, matroid.size()).map(drop))
        .and_then(|()| Reduction::union(size, matroids.len(), || Side::Sum(matroids.to_vec())));
    Problem::new(reduction, Objective::MaxWeight, move |Evidence { chosen, covered }| {
        let elements = positions(covered.filter(|_| chosen.len() < size)?());
        let rank = elements.len().checked_sub(size - chosen.len())?;
        Some(Dense { elements, rank })
    })
}

/// Elements that outnumber their rank.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Dense {
    pub(super) elements: Vec<Element>,
    pub(super) rank: usize,
}

impl Dense {
    /// The elements, ascending.
    pub fn elements(&self) -> &[Element] {
        &self.elements
    }

    /// Their rank. In a [`union`] it is the sum over all the matroids, and falls short of their
    /// number by exactly the number of elements left over.
    pub fn rank(&self) -> usize {
        self.rank
    }

    /// The least number of independent sets that could hold the elements.
    pub(super) fn sets_needed(&self) -> usize {
        self.elements.len().div_ceil(self.rank.max(1))
    }
}
