//! An answer over names.

use super::explanation::{Detail, Explanation};
use super::names::Pairs;
use crate::Conflict;
use crate::answer::Found;
use crate::{Decimal, GoalValue, Objective, Solution, Status};

/// The best choice of pairs, edges or rows, with its explanation.
#[derive(Clone, Debug)]
pub struct Outcome<A, B = A> {
    pub(super) pairs: Pairs<A, B>,
    pub(super) found: Found,
    pub(super) has_solution: bool,
    pub(super) largest: Option<usize>,
    pub(super) explanation: Explanation,
}

impl<A, B> Outcome<A, B> {
    /// An answer that is no single intersection.
    pub(super) fn of_parts(
        pairs: Pairs<A, B>,
        parts: Vec<Vec<usize>>,
        status: Status,
        explanation: Explanation,
    ) -> Self {
        let mut chosen = parts.concat();
        chosen.sort_unstable();
        let found = Found {
            chosen,
            parts,
            status,
            is_feasible: true,
            ..Found::nothing(Objective::MaxSize, None)
        };
        Self { pairs, found, has_solution: false, largest: None, explanation }
    }

    /// The two labels of each chosen pair, edge or row, in the order in which they were given.
    pub fn pairs(&self) -> impl ExactSizeIterator<Item = (&A, &B)> {
        self.chosen().iter().map(|&item| self.pair(item))
    }

    /// The two labels of any pair, edge or row of the problem, by its place there.
    pub fn pair(&self, item: usize) -> (&A, &B) {
        (self.pairs.0.at(item), self.pairs.1.at(item))
    }

    /// The distinct first and second labels, by the numbers that a [`Detail`] gives. In a graph,
    /// both are the vertices.
    pub fn labels(&self) -> (&[A], &[B]) {
        (self.pairs.0.labels(), self.pairs.1.labels())
    }

    /// The places of the chosen pairs, edges or rows in the problem, ascending.
    pub fn chosen(&self) -> &[usize] {
        &self.found.chosen
    }

    /// The same, split into forests or trees where the problem asks for several.
    pub fn parts(&self) -> &[Vec<usize>] {
        &self.found.parts
    }

    /// How far the solver got. If it is `Infeasible`, nothing is chosen.
    pub fn status(&self) -> Status {
        self.found.status
    }

    /// What "best" meant.
    pub fn objective(&self) -> Objective {
        self.found.objective
    }

    /// The exact total weight, in the units that the weights were given in.
    pub fn weight(&self) -> Option<&Decimal> {
        self.found.weight.as_ref()
    }

    /// The best total that remains possible, or under `MaxSize` the best size.
    pub fn bound(&self) -> Option<&Decimal> {
        self.found.bound.as_ref()
    }

    /// The size of a largest answer with nothing forced, if that is known.
    pub fn largest(&self) -> Option<usize> {
        self.largest
    }

    /// Whether the chosen items meet every demand. After a stop they may not.
    pub fn is_feasible(&self) -> bool {
        self.found.is_feasible
    }

    /// What the answer reaches in each goal of its [`Rules`](super::Rules).
    pub fn goal_values(&self) -> &[GoalValue] {
        &self.explanation.values
    }

    /// Short lines, each after a word for its topic: the goals' values, the spread of loads, who is
    /// unplaced or short of partners, and what has changed since an earlier answer.
    pub fn summary(&self) -> &[(&'static str, String)] {
        &self.explanation.summary
    }

    /// The objective in words: "the largest matching, and of those the cheapest".
    pub fn goal(&self) -> &str {
        &self.explanation.goal
    }

    /// The size in words, with how near it comes to the full thing.
    pub fn extent(&self) -> &str {
        &self.explanation.extent
    }

    /// Why the answer is not fuller, or why there is none. A sentence lists at most eight names of
    /// a kind, and escapes control characters.
    pub fn why(&self) -> &[String] {
        &self.explanation.why
    }

    /// Anything else that a reader of the answer should know.
    pub fn notes(&self) -> &[String] {
        &self.explanation.notes
    }

    /// The same facts with every name, by key. Each problem's function lists its own. Where forced
    /// items collide, `obstacle` has them as `forced`.
    pub fn details(&self) -> &[(&'static str, Detail)] {
        &self.explanation.details
    }

    /// One of the [`details`](Self::details).
    pub fn detail(&self, key: &str) -> Option<&Detail> {
        self.details().iter().find(|(other, _)| *other == key).map(|(_, detail)| detail)
    }

    /// The demands that collide, by the numbers of their labels and items.
    pub fn conflict(&self) -> Option<&Conflict> {
        self.found.conflict.as_ref()
    }

    /// The solution of the matroid intersection, as in
    /// [`Answer::solution`](crate::Answer::solution), if one was solved.
    pub fn solution(&self) -> Option<&Solution<Decimal>> {
        self.has_solution.then_some(&self.found.solution)
    }
}
