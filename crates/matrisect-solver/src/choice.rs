//! The one selector behind `auto`.

use std::fmt;

use crate::Algorithm;
use crate::classical::Classical;

/// What [`Algorithm::Auto`] runs, and why: the least time on native held sets, and the fewest
/// questions behind a black box. It rests on measurements, so a later release may choose otherwise.
///
/// ```
/// use matrisect::{Algorithm, Partition, Solver, from_fn};
///
/// let (native, black_box) = (Partition::new([0, 0, 1]), from_fn(3, |set| set.len() <= 1));
/// assert_eq!(Solver::new().choice(&native, &native).algorithm(), Algorithm::Engine);
/// assert!(Solver::new().choice(&native, &black_box).reason().contains("black box"));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Choice {
    algorithm: Algorithm,
    method: Option<&'static str>,
    reason: &'static str,
}

impl Choice {
    pub(crate) fn general(has_black_box: bool) -> Self {
        let reason = if has_black_box {
            "a matroid is a black box, and it usually asks the fewest questions"
        } else {
            "both matroids have native held sets, where it is fastest"
        };
        Self { algorithm: Algorithm::Engine, method: None, reason }
    }

    pub(crate) fn classical(problem: &Classical<'_>) -> Self {
        let (method, reason) = problem.method_and_reason();
        Self { algorithm: Algorithm::Engine, method: Some(method), reason }
    }

    /// The exact algorithm that was chosen.
    pub fn algorithm(self) -> Algorithm {
        self.algorithm
    }

    /// The classical method that runs in place of the general engine, if one does: that of
    /// [`Classical`](crate::weighted::Classical), [`LargestFlow`](crate::weighted::LargestFlow) or
    /// [`Bipartite`](crate::unweighted::Bipartite).
    pub fn method(self) -> Option<&'static str> {
        self.method
    }

    /// Why, in words for a person.
    pub fn reason(self) -> &'static str {
        self.reason
    }
}

impl fmt::Display for Choice {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.method {
            Some(method) => write!(out, "{} ({method}): {}", self.algorithm, self.reason),
            None => write!(out, "{}: {}", self.algorithm, self.reason),
        }
    }
}
