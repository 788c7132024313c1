//! The builder that the problems over names share.

use std::fmt;
use std::sync::Arc;

use super::names::Pairs;
use super::rules::Rules;
use super::shape::Shape;
use crate::{Algorithm, Decimal, Error, Number, Objective, Weights};

/// A problem of kind `S` over pairs of labels, ready to [`solve`](Self::solve).
///
/// Its items are the pairs, edges or rows in the order in which they were given, from 0. It can go
/// to another thread if its labels can be shared, and a clone shares them.
#[must_use]
pub struct Named<S, A, B = A> {
    pub(super) shape: S,
    /// Keeps the trait of the kinds out of every public signature.
    as_shape: fn(&S) -> &dyn Shape,
    pub(super) pairs: Pairs<A, B>,
    pub(super) choices: Choices,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Choices {
    pub(super) weights: Option<Weights<Decimal>>,
    pub(super) rules: Option<Arc<Rules>>,
    pub(super) objective: Option<Objective>,
    pub(super) algorithm: Algorithm,
    pub(super) forced: Vec<usize>,
    pub(super) forbidden: Vec<usize>,
}

impl<S: Clone, A, B> Clone for Named<S, A, B> {
    fn clone(&self) -> Self {
        let (pairs, choices) = (self.pairs.clone(), self.choices.clone());
        Self { shape: self.shape.clone(), as_shape: self.as_shape, pairs, choices }
    }
}

impl<S, A, B> fmt::Debug for Named<S, A, B> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Named")
            .field("items", &self.pairs.0.numbers.len())
            .field("objective", &self.choices.objective)
            .finish_non_exhaustive()
    }
}

impl<S, A, B> Named<S, A, B> {
    pub(super) fn new(shape: S, pairs: Pairs<A, B>) -> Self
    where
        S: Shape,
    {
        Self { shape, as_shape: |shape| shape, pairs, choices: Choices::default() }
    }

    pub(super) fn shape(&self) -> &dyn Shape {
        (self.as_shape)(&self.shape)
    }

    /// What sentences call one of the first labels and one of the second, such as "worker" and
    /// "task". In a graph the first is for every vertex.
    pub fn called(self, first: &str, second: &str) -> Self {
        Self { pairs: self.pairs.called([first, second]), ..self }
    }

    /// How sentences show the first labels and the second, such as `ToString::to_string`.
    pub fn shown_by(self, first: fn(&A) -> String, second: fn(&B) -> String) -> Self {
        Self { pairs: Pairs(self.pairs.0.shown_by(first), self.pairs.1.shown_by(second)), ..self }
    }

    /// One weight for each item, of any integer or float type. An infinitely bad one forbids its
    /// item.
    ///
    /// # Errors
    /// If one is NaN.
    pub fn weights(self, weights: impl IntoIterator<Item = impl Number>) -> Result<Self, Error> {
        Ok(self.real_weights(Weights::new(weights)?))
    }

    /// Like [`weights`](Self::weights), for weights that are converted already.
    pub fn real_weights(mut self, weights: impl Into<Option<Weights<Decimal>>>) -> Self {
        self.choices.weights = weights.into();
        self
    }

    /// What "best" means. The default is `MaxSize` without weights; with them, each problem's
    /// function says.
    pub fn objective(mut self, objective: impl Into<Option<Objective>>) -> Self {
        self.choices.objective = objective.into();
        self
    }

    /// Adds rules on a table that has one row for each item, in place of earlier ones. Their goals
    /// replace the weights, and do not go with an objective.
    pub fn rules(mut self, rules: Rules) -> Self {
        self.choices.rules = Some(rules.into());
        self
    }

    /// The algorithm to run.
    pub fn algorithm(mut self, algorithm: Algorithm) -> Self {
        self.choices.algorithm = algorithm;
        self
    }
}
