//! A table's answer as that of a matroid intersection.

use matrisect_oracle::Split;
use matrisect_weighted::table::{Costs, Solved};

use crate::{Error, Objective, Partition, Solution, Status, Weights};

/// An [`Assigned`](super::Assigned) table as two partition matroids, with the ordinary solution.
///
/// The elements are the allowed cells. Floats are weighed in whole units of one power of two, and
/// a huge cost may weigh less than it is, which only makes the claim stronger.
///
/// ```
/// use matrisect::problems::assignment;
///
/// let best = assignment(&[[1.5, 2.0], [0.25, f64::INFINITY]]).with_proof().solve()?;
/// let proof = best.proof().expect("it was asked for");
/// let [rows, columns] = proof.matroids();
/// assert_eq!(proof.cells(), [[0, 0], [0, 1], [1, 0]]);
/// assert!(matrisect::verify(&rows, &columns, Some(proof.weights()), proof.solution()).is_ok());
/// # Ok::<(), matrisect::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TableProof {
    cells: Vec<[usize; 2]>,
    weights: Weights,
    solution: Solution,
}

impl TableProof {
    /// `is_crowded` tells the rows that some largest assignment leaves out, if the pairs are one.
    pub(super) fn new(
        costs: &dyn Costs,
        solved: &Solved,
        is_crowded: Option<&[bool]>,
        objective: Objective,
        status: Status,
    ) -> Result<Self, Error> {
        let ([height, width], sign) = (costs.shape(), objective.sign());
        let places = (0..height).flat_map(|row| (0..width).map(move |column| [row, column]));
        let weighed = |cell: [usize; 2]| Some((cell, -sign * costs.cost(cell[0], cell[1])?));
        let (cells, weights): (Vec<_>, Vec<_>) = places.filter_map(weighed).unzip();
        Error::check_sizes(cells.len(), cells.len())?;
        let weights = Weights::wide(weights)?;

        let elements = Vec::from_iter(solved.pairs.iter().flat_map(|it| cells.binary_search(it)));
        let weight = weights.total(&elements);
        let split = solved.duals.as_ref().map(|duals| {
            let shares = |side: usize| cells.iter().map(|cell| -duals[side][cell[side]]).collect();
            Split::new(1, shares(0), shares(1))
        });
        let gains = weights.as_slice().iter().map(|weight| (sign * weight).max(0));
        let bound = if split.is_some() { weight } else { sign * gains.sum::<i128>() };
        let cover = is_crowded.map(|is_crowded| {
            Vec::from_iter((0..cells.len()).filter(|&element| !is_crowded[cells[element][0]]))
        });
        let solution = Solution::new(objective, status, elements).with_algorithm("engine");
        let solution =
            solution.with_weight(weight).with_bound(bound).with_cover(cover).with_split(split);
        Ok(Self { cells, weights, solution })
    }

    /// The `[row, column]` of each element, ascending.
    pub fn cells(&self) -> &[[usize; 2]] {
        &self.cells
    }

    /// The matroids of the rows and of the columns.
    pub fn matroids(&self) -> [Partition; 2] {
        self.blocks().map(Partition::new)
    }

    /// The weight of each element.
    pub fn weights(&self) -> &Weights {
        &self.weights
    }

    /// The chosen elements, with the split and the cover.
    pub fn solution(&self) -> &Solution {
        &self.solution
    }

    /// The matroids, weights and objective as an instance file would hold them. Needs the `format`
    /// feature.
    #[cfg(feature = "format")]
    pub fn instance(&self) -> crate::format::Instance {
        let [rows, columns] = self.blocks().map(crate::format::Description::partition);
        let instance = crate::format::Instance::new(rows, columns);
        instance.with_objective(self.solution.objective()).with_weights(self.weights.clone())
    }

    fn blocks(&self) -> [Vec<usize>; 2] {
        [0, 1].map(|side| self.cells.iter().map(|cell| cell[side]).collect())
    }
}
