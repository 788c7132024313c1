//! How the matroids are asked, and how the questions are then counted.

use std::cell::Cell;
use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use matrisect_oracle::construction::{Construction, has_own_oracle};
use matrisect_oracle::{Counted, GreedyRank, RankOnly, Structure};

use crate::{Element, Error, Matroid, Options, Rank, Solution};

/// How a solver may ask the matroids.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum OracleModel {
    /// Through their native held sets.
    #[default]
    Native,
    /// Only whether a set is independent.
    Independence,
    /// Only for the rank of a set.
    Rank,
}

impl OracleModel {
    /// Every model.
    pub const ALL: &[Self] = &[Self::Native, Self::Independence, Self::Rank];

    /// The name in files and on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Native => "native",
            Self::Independence => "independence",
            Self::Rank => "rank",
        }
    }

    /// Solves with the matroids behind this model's question, and reports the calls made. `solve`
    /// also learns whether a rank costs just one question.
    pub(crate) fn ask(
        self,
        matroids: [&dyn Matroid; 2],
        options: Options<'_>,
        solve: impl FnOnce([&dyn Rank; 2], bool, Options<'_>) -> Result<Solution, Error>,
    ) -> Result<Solution, Error> {
        let (greedy, derived) = (matroids.map(GreedyRank::new), matroids.map(DerivedRank::new));
        let mut has_ranks = true;
        let ranked = [0, 1].map(|side| match matroids[side].as_rank() {
            Some(own) => own,
            None if matroids[side].is_black_box() => {
                has_ranks = false;
                &derived[side] as &dyn Rank
            }
            None => &greedy[side],
        });
        let counted = ranked.map(Counted::new);
        // The calls of a user's own oracles are limited where they are made.
        let (is_limited, all_calls) = (!matroids.into_iter().any(has_own_oracle), Arc::default());
        let [first, second] = counted.each_ref().map(|matroid| {
            let hidden: Box<dyn Matroid> = match self {
                Self::Rank => Box::new(RankOnly::new(matroid)),
                _ => Box::new(matroid),
            };
            let guarded = options.guard(hidden);
            if is_limited { guarded.counting(&all_calls) } else { guarded }
        });
        let solution = match self {
            Self::Native => {
                let solution = solve(ranked, has_ranks, options)?;
                return Ok(derived[0].recount(derived[1].recount(solution)));
            }
            Self::Independence => {
                solve([&GreedyRank::new(&first), &GreedyRank::new(&second)], false, options)?
            }
            Self::Rank => solve([&first, &second], true, options)?,
        };
        let (calls, mut queries) =
            (counted[0].queries() + counted[1].queries(), solution.queries());
        // A question that was refused is no call.
        queries.certificate = queries.certificate.min(calls.independence + calls.rank);
        queries.independence = calls.independence.saturating_sub(queries.certificate);
        queries.rank = calls.rank.saturating_sub(queries.certificate);
        queries.searches = 0;
        Ok(solution.with_queries(queries))
    }
}

/// Reads a [`name`](Self::name).
impl FromStr for OracleModel {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Error::check_name("oracle", name, Self::ALL, Self::name)
    }
}

impl fmt::Display for OracleModel {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name())
    }
}

/// [`GreedyRank`] of a black box, with a record of what its rank questions cost.
struct DerivedRank<'m> {
    greedy: GreedyRank<&'m dyn Matroid>,
    rank_questions: Cell<u64>,
    independence_questions: Cell<u64>,
}

impl<'m> DerivedRank<'m> {
    fn new(matroid: &'m dyn Matroid) -> Self {
        Self {
            greedy: GreedyRank::new(matroid),
            rank_questions: Cell::new(0),
            independence_questions: Cell::new(0),
        }
    }

    /// Counts each rank question as the independence questions that answered it.
    fn recount(&self, solution: Solution) -> Solution {
        let mut queries = solution.queries();
        queries.rank = queries.rank.saturating_sub(self.rank_questions.get());
        queries.independence += self.independence_questions.get();
        solution.with_queries(queries)
    }
}

impl Matroid for DerivedRank<'_> {
    fn size(&self) -> usize {
        self.greedy.size()
    }

    fn is_independent(&self, set: &[Element]) -> bool {
        self.greedy.is_independent(set)
    }

    fn structure(&self) -> Option<Structure<'_>> {
        self.greedy.structure()
    }

    fn construction(&self) -> Construction<'_> {
        self.greedy.construction()
    }
}

impl Rank for DerivedRank<'_> {
    fn rank(&self, set: &[Element]) -> usize {
        self.rank_questions.update(|count| count + 1);
        self.independence_questions.update(|count| count + set.len() as u64);
        self.greedy.rank(set)
    }
}
