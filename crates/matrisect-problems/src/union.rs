//! Matroid union: the sum of the matroids against one use of each element.

use std::sync::Arc;

use super::model::Model;
use super::problem::Problem;
use super::reduction::{Reduction, Side, split};
use super::statement::{Parts, Statement};
use crate::{Element, Error, Matroid, Objective, Options};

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
pub fn union<'a>(matroids: &[&'a dyn Matroid]) -> Problem<Dense, Vec<&'a dyn Matroid>> {
    let size = matroids.first().map_or(0, |matroid| matroid.size());
    let sizes = matroids.iter().try_for_each(|it| Error::check_sizes(size, it.size()).map(drop));
    let (count, copies) = (matroids.len(), size.saturating_mul(matroids.len()));
    let union = Vec::from_iter((count > 0).then_some(Side::Union));
    let model =
        sizes.and(Error::check_sizes(copies, copies)).map(|_| Model::new(size, union, Vec::new()));
    Problem::new(model, Arc::new(Disjoint { size, count }), Objective::MaxWeight, move |evidence| {
        let allowed = &evidence.task.allowed;
        let left_over = allowed.among(size).count() - evidence.found.chosen.len();
        let covered = (left_over > 0).then(|| evidence.covered())??;
        let elements: Vec<_> = allowed.among(size).filter(|&element| covered[element]).collect();
        let rank = elements.len().checked_sub(left_over)?;
        Some(Dense { elements, rank })
    })
    .with_oracles(matroids.to_vec())
}

struct Disjoint {
    size: usize,
    count: usize,
}

impl Statement for Disjoint {
    fn copies(&self) -> Option<Reduction> {
        Some(Reduction::union(self.size, self.count, Side::Sum))
    }

    fn split(&self, chosen: &[usize], oracles: &[&dyn Matroid], _: &mut Options<'_>) -> Parts {
        split(oracles, chosen)
    }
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
