//! The one selector behind `auto`.

use std::fmt;

use crate::{Algorithm, Objective, OracleModel};

/// What [`Algorithm::Auto`] runs, and why: the least time on native held sets, and the fewest
/// questions behind a black box. A later release may choose differently.
///
/// ```
/// use matrisect::{Algorithm, Choice, Objective, OracleModel, Partition, from_fn};
///
/// let (native, black_box) = (Partition::new([0, 0, 1]), from_fn(3, |set| set.len() <= 1));
/// let choice = Choice::new(OracleModel::of(&native, &black_box), Objective::MaxSize);
/// assert_ne!(choice.algorithm(), Algorithm::Engine);
/// assert!(choice.reason().contains("black box"));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Choice {
    algorithm: Algorithm,
    reason: &'static str,
}

impl Choice {
    /// The choice for matroids that can be asked in this way.
    pub fn new(model: OracleModel, objective: Objective) -> Self {
        let (algorithm, reason) = match (model, objective.is_weighted()) {
            (OracleModel::Native, _) => {
                (Algorithm::Engine, "both matroids have native held sets, where it is fastest")
            }
            (OracleModel::Independence, false) => (
                Algorithm::Cunningham,
                "a matroid is a black box, and it asks the fewest independence questions",
            ),
            (OracleModel::Rank, false) => (
                Algorithm::ClsswRank,
                "a matroid is a black box, and it asks the fewest rank questions",
            ),
            (OracleModel::Independence | OracleModel::Rank, true) => (
                Algorithm::Frank,
                "a matroid is a black box, and it asks the fewest questions for weights",
            ),
        };
        Self { algorithm, reason }
    }

    /// The exact algorithm that was chosen.
    pub fn algorithm(self) -> Algorithm {
        self.algorithm
    }

    /// Why, in words for a person.
    pub fn reason(self) -> &'static str {
        self.reason
    }
}

impl fmt::Display for Choice {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}: {}", self.algorithm, self.reason)
    }
}
