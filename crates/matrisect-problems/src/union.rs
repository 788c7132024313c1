//! Matroid union: the sum of the matroids against one use of each element.

use std::sync::Arc;

use super::model::Model;
use super::problem::Problem;
use super::reduction::{Reduction, Side, split};
use super::statement::{Allowed, Evidence, Statement};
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
    let statement = sizes.map(|()| Arc::new(Disjoint { size }));
    Problem::new(statement, Objective::MaxWeight, |&Disjoint { size }, evidence| {
        let Evidence { chosen, allowed, covered, .. } = evidence;
        let left_over = allowed.among(size).count() - chosen.len();
        let covered = covered.filter(|_| left_over > 0)?();
        let elements: Vec<_> = allowed.among(size).filter(|&element| covered[element]).collect();
        let rank = elements.len().checked_sub(left_over)?;
        Some(Dense { elements, rank })
    })
    .with_oracles(matroids.to_vec())
}

struct Disjoint {
    size: usize,
}

impl Statement for Disjoint {
    fn items(&self) -> usize {
        self.size
    }

    fn model<'o>(&self, _: &Allowed, oracles: &[&'o dyn Matroid]) -> Result<Model<'o>, Error> {
        let size = self.size.saturating_mul(oracles.len());
        Error::check_sizes(size, size)?;
        let union = (!oracles.is_empty()).then(|| Side::Union(oracles.to_vec()));
        Ok(Model::new(self.size, union.into_iter().collect(), Vec::new()))
    }

    fn copies<'o>(&self, oracles: &[&'o dyn Matroid]) -> Result<Option<Reduction<'o>>, Error> {
        Reduction::union(self.size, oracles.len(), || Side::Sum(oracles.to_vec())).map(Some)
    }

    fn split(
        &self,
        chosen: &[usize],
        oracles: &[&dyn Matroid],
        _: &mut Options<'_>,
    ) -> Result<Option<Vec<Vec<usize>>>, Error> {
        split(oracles, chosen).map(Some)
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
