//! The reduction to a heaviest common basis (Section 2), and the way back to the user's matroids.

use matrisect_oracle::{Element, Rank, Split};

use crate::weighted_run::{Answer, Problem};

/// Both matroids truncated to r, with scaled gains.
///
/// When a set of any size will do, elements that gain nothing are left out, and padding of weight
/// zero fills a set up to a basis. There is one more than the paper's r, so that some of it is
/// always outside a basis, which the certificate needs.
pub(super) struct Padded<'m> {
    pub(super) matroids: [&'m dyn Rank; 2],
    /// The size of a largest common independent set (r).
    pub(super) rank: usize,
    pub(super) padding: usize,
    /// The elements in play, with the padding.
    pub(super) elements: Vec<Element>,
    /// The gains times the scale, by element.
    pub(super) weights: Vec<i128>,
    /// A power of two above r: an error of 1 on each element of a basis is then less than one
    /// unit of the user's weights.
    pub(super) scale: i128,
}

/// An ε-solution: shares that add up to each weight or to ε more, and a common basis that is the
/// heaviest of either matroid under its shares.
pub(super) struct EpsilonSolution {
    pub(super) epsilon: i128,
    pub(super) shares: [Vec<i128>; 2],
    pub(super) basis: Vec<Element>,
}

impl<'m> Padded<'m> {
    pub(super) fn new(matroids: [&'m dyn Rank; 2], problem: &Problem<'_>, rank: usize) -> Self {
        let size = matroids[0].size();
        let padding = if problem.objective.needs_max_size() { 0 } else { rank + 1 };
        let scale = (rank + 1).next_power_of_two() as i128;
        let gains = (0..size).map(|element| scale * problem.gain(element));
        let weights: Vec<_> = gains.chain(std::iter::repeat_n(0, padding)).collect();
        let in_play = |&element: &Element| padding == 0 || element >= size || weights[element] > 0;
        let elements = (0..weights.len()).filter(in_play).collect();
        Self { matroids, rank, padding, elements, weights, scale }
    }

    /// Equal shares make every basis a heaviest one. Their error is the spread of the weights.
    pub(super) fn first_solution(&self, largest: &[Element]) -> EpsilonSolution {
        let weights = self.elements.iter().map(|&element| self.weights[element]);
        let (lightest, heaviest) = (weights.clone().min().unwrap_or(0), weights.max().unwrap_or(0));
        let in_play = largest.iter().copied().filter(|e| self.elements.binary_search(e).is_ok());
        EpsilonSolution {
            epsilon: heaviest.abs_diff(lightest).next_power_of_two() as i128,
            shares: [heaviest, 0].map(|share| vec![share; self.weights.len()]),
            basis: in_play.chain(self.size()..self.weights.len()).take(self.rank).collect(),
        }
    }

    /// The user's elements in the basis.
    pub(super) fn unpad(&self, solution: &EpsilonSolution) -> Vec<Element> {
        solution.basis.iter().copied().filter(|&element| element < self.size()).collect()
    }

    /// The set and its certificates. `cover` proves that no set is larger than r.
    pub(super) fn answer(&self, solution: EpsilonSolution, cover: Option<&[Element]>) -> Answer {
        let elements = self.unpad(&solution);
        let shares = match cover {
            Some(cover) if self.padding > 0 => self.shares_for_any_size(&solution, cover),
            _ => solution.shares,
        };
        let [first, second] = shares.map(|shares| shares[..self.size()].to_vec());
        let split = Some(Split::new(self.scale, first, second));
        Answer { elements, cover: cover.map(<[Element]>::to_vec), split }
    }

    /// Shares that bound sets of every size in the untruncated matroids, as tightly as
    /// `solution` bounds the bases.
    ///
    /// Lowered by the least share in the basis, no free element has a positive share. The sum of
    /// the two amounts, which is at least that of the shares of unused padding and so not
    /// negative, is given back: to the first matroid on the cover, and to the second on the
    /// rest. That adds it r times to the bound, as often as it was taken off.
    fn shares_for_any_size(&self, solution: &EpsilonSolution, cover: &[Element]) -> [Vec<i128>; 2] {
        let floors = solution.shares.each_ref().map(|shares| {
            let least = solution.basis.iter().map(|&element| shares[element]).min();
            least.or(self.elements.iter().map(|&element| shares[element]).max()).unwrap_or(0)
        });
        let mut shares = [vec![0; self.weights.len()], vec![0; self.weights.len()]];
        for &element in &self.elements {
            for side in [0, 1] {
                shares[side][element] = solution.shares[side][element] - floors[side];
            }
            shares[usize::from(cover.binary_search(&element).is_err())][element] +=
                floors[0] + floors[1];
        }
        shares
    }

    fn size(&self) -> usize {
        self.weights.len() - self.padding
    }
}
