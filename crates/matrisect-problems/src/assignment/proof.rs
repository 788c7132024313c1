//! A table's answer as that of a matroid intersection.

use matrisect_oracle::Split;
use matrisect_weighted::table::{Costs, Number, Solved};

use crate::{Error, Objective, Partition, Solution, Status, Weights};

/// An [`Assigned`](super::Assigned) table as two partition matroids, with the ordinary solution.
///
/// The elements are the allowed cells. Floats are weighed in whole units of one power of two, and
/// a huge cost may weigh less than it is, which only makes the claim stronger. Floats that span
/// more bits than [`Weights`] hold are rounded, and the solution may then be `Approximate` for the
/// rounded weights. Under a cost limit a cell weighs what its pair is worth.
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
    /// `rows_left_out` tells the rows that some largest assignment leaves out, if size comes first.
    pub(super) fn new(
        costs: &dyn Costs,
        (objective, limit): (Objective, Number),
        solved: &Solved,
        duals: &[Vec<i128>; 2],
        rows_left_out: Option<&[bool]>,
    ) -> Result<Self, Error> {
        let ([height, width], sign) = (costs.shape(), objective.sign());
        let limit = solved.units.count(limit).unwrap_or(0);
        let gain =
            |[row, column]: [usize; 2]| Some(limit - solved.units.count(costs.cost(row, column))?);
        let places = (0..height).flat_map(|row| (0..width).map(move |column| [row, column]));
        let weighed = places.filter_map(|cell| Some((cell, sign * gain(cell)?)));
        let (cells, weights): (Vec<_>, Vec<_>) = weighed.unzip();
        Error::check_sizes(cells.len(), cells.len())?;
        let weights = Weights::wide(weights)?;

        let elements =
            Vec::from_iter(solved.pairs.iter().flat_map(|pair| cells.binary_search(pair)));
        let mut line_shares = [0, 1].map(|side| {
            let offset = if side == usize::from(height > width) { limit } else { 0 };
            Vec::from_iter(duals[side].iter().map(|dual| offset - dual))
        });
        let shares = |side: usize| cells.iter().map(|cell| line_shares[side][cell[side]]).collect();
        let split = Split::new(1, shares(0), shares(1));
        let size = if objective.needs_max_size() { elements.len() } else { usize::MAX };
        line_shares.iter_mut().for_each(|shares| shares.sort_unstable());
        let best: i128 = line_shares.iter().flat_map(|shares| shares.iter().rev().take(size)).sum();
        let (weight, bound) = (weights.total(&elements), sign * best);
        let cover = rows_left_out.map(|is_left_out| {
            Vec::from_iter((0..cells.len()).filter(|&element| !is_left_out[cells[element][0]]))
        });
        let status = if weight == bound { solved.status } else { Status::Approximate };
        let solution = Solution::new(objective, status, elements).with_algorithm("engine");
        let solution = solution.with_weight(weight).with_bound(bound).with_cover(cover);
        Ok(Self { cells, weights, solution: solution.with_split(Some(split)) })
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
