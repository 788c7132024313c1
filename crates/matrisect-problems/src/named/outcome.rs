//! An answer over names.

use std::ops::Deref;

use super::explanation::{Detail, Explanation};
use super::names::Pairs;
use super::shape::Obstacle;
use crate::Answer;

/// The best choice of pairs, edges or rows, with its explanation. It is an [`Answer`] too, whose
/// items are their places in the problem, and whose obstacle is that of a largest answer.
#[derive(Clone, Debug)]
pub struct Outcome<A, B = A> {
    pub(super) pairs: Pairs<A, B>,
    pub(super) answer: Answer<Obstacle>,
    pub(super) largest: Option<usize>,
    pub(super) explanation: Explanation,
}

impl<A, B> Deref for Outcome<A, B> {
    type Target = Answer<Obstacle>;

    fn deref(&self) -> &Self::Target {
        &self.answer
    }
}

impl<A, B> Outcome<A, B> {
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

    /// The size of a largest answer with nothing forced, if that is known.
    pub fn largest(&self) -> Option<usize> {
        self.largest
    }

    /// Whether the chosen items meet every demand. After a stop they may not.
    pub fn is_feasible(&self) -> bool {
        self.found.is_feasible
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
}
