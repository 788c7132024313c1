//! The result that the named problems share.

use super::conflict::Conflict;
use crate::{Decimal, Objective, Solution, Status};

/// An answer without its obstacle.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Found {
    pub(super) chosen: Vec<usize>,
    pub(super) parts: Vec<Vec<usize>>,
    pub(super) objective: Objective,
    pub(super) status: Status,
    pub(super) weight: Option<Decimal>,
    pub(super) bound: Option<Decimal>,
    pub(super) conflict: Option<Conflict>,
    /// The limits that the forced items of a conflict break.
    pub(super) cause: Option<Conflict>,
    /// Whether the chosen items meet every demand.
    pub(super) is_feasible: bool,
    pub(super) solution: Solution<Decimal>,
}

impl Found {
    /// No choice at all: there is a `conflict`, or else a stop came first.
    pub(super) fn nothing(objective: Objective, conflict: Option<Conflict>) -> Self {
        let status = if conflict.is_some() { Status::Infeasible } else { Status::Interrupted };
        let (chosen, parts) = (Vec::new(), Vec::new());
        let solution = Solution::new(objective, status, Vec::new()).typed();
        let (weight, bound, cause) = (None, None, None);
        Self {
            chosen,
            parts,
            objective,
            status,
            weight,
            bound,
            conflict,
            cause,
            is_feasible: false,
            solution,
        }
    }

    /// Whether the solver came to its end with an answer.
    pub(super) fn is_complete(&self) -> bool {
        matches!(self.status, Status::Optimal | Status::Approximate)
    }
}

/// The best choice of edges, rows or elements, and why there is no fuller one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Answer<W> {
    pub(super) found: Found,
    pub(super) obstacle: Option<W>,
}

impl<W> Answer<W> {
    /// The numbers of the chosen edges, rows or elements, ascending.
    pub fn chosen(&self) -> &[usize] {
        &self.found.chosen
    }

    /// The same, split into the forests of [`pack_trees`](super::pack_trees), the trees of
    /// [`arborescences`](super::arborescences) or the sets of [`union`](super::union()). Other
    /// problems have one part.
    pub fn parts(&self) -> &[Vec<usize>] {
        &self.found.parts
    }

    /// Their exact total weight, in the units that the weights were given in.
    pub fn weight(&self) -> Option<&Decimal> {
        self.found.weight.as_ref()
    }

    /// The best total that remains possible, or under `MaxSize` the best size.
    pub fn bound(&self) -> Option<&Decimal> {
        self.found.bound.as_ref()
    }

    /// What "best" meant.
    pub fn objective(&self) -> Objective {
        self.found.objective
    }

    /// How far the solver got. If it is `Infeasible`, nothing is chosen, and there is a
    /// [`conflict`](Self::conflict).
    pub fn status(&self) -> Status {
        self.found.status
    }

    /// Why the full thing does not exist, among the items that are not forbidden. `None` if it
    /// does, or if that needs a largest answer and the run did not prove its own to be one: under
    /// `MaxWeight`, with forced items, without a certificate, or when it was cut short.
    pub fn obstacle(&self) -> Option<&W> {
        self.obstacle.as_ref()
    }

    /// The demands that collide, if there is no answer at all.
    pub fn conflict(&self) -> Option<&Conflict> {
        self.found.conflict.as_ref()
    }

    /// The solution of the matroid intersection, with its counts, and the certificate of the first
    /// goal that took a solve.
    ///
    /// Its elements are the edges, rows or elements, and after those the slack of lower quotas. In
    /// [`pack_trees`](super::pack_trees) and [`union`](super::union()), unless items are forced or
    /// answers ranked, number e of n in part p is element p·n + e.
    pub fn solution(&self) -> &Solution<Decimal> {
        &self.found.solution
    }
}
