//! The builder that the problems over names share.

use std::fmt;
use std::sync::Arc;

use matrisect_solver::Request;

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
    pub(super) request: Request,
    pub(super) rules: Option<Arc<Rules>>,
    pub(super) cost_limit: Option<Decimal>,
    pub(super) roles: Option<Vec<String>>,
}

impl<S: Clone, A, B> Clone for Named<S, A, B> {
    fn clone(&self) -> Self {
        let (shape, pairs, request) =
            (self.shape.clone(), self.pairs.clone(), self.request.clone());
        let (rules, cost_limit) = (self.rules.clone(), self.cost_limit.clone());
        Self { shape, pairs, request, rules, cost_limit, roles: self.roles.clone(), ..*self }
    }
}

impl<S, A, B> fmt::Debug for Named<S, A, B> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Named")
            .field("items", &self.pairs.0.numbers.len())
            .field("objective", &self.request.objective)
            .finish_non_exhaustive()
    }
}

impl<S, A, B> Named<S, A, B> {
    pub(super) fn new(shape: S, pairs: Pairs<A, B>) -> Self
    where
        S: Shape,
    {
        let (request, rules, cost_limit) = Default::default();
        Self { shape, as_shape: |shape| shape, pairs, request, rules, cost_limit, roles: None }
    }

    pub(super) fn shape(&self) -> &dyn Shape {
        (self.as_shape)(&self.shape)
    }

    /// What sentences call one of the first labels and one of the second, such as "worker" and
    /// "task". In a graph the first is for every vertex.
    pub fn called(self, first: &str, second: &str) -> Self {
        Self { pairs: self.pairs.called([first, second]), ..self }
    }

    /// The headings of the columns that hold the first labels, the second labels and the colours.
    /// Explanations name limits by them, and a rule on one replaces the problem's capacity or its one
    /// edge of each colour. The default is what the labels are [`called`](Self::called).
    pub fn roles(self, headings: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { roles: Some(headings.into_iter().map(Into::into).collect()), ..self }
    }

    /// One weight for each item, of any integer or float type. An infinitely bad one forbids its
    /// item.
    ///
    /// # Errors
    /// If one is NaN.
    pub fn weights(self, weights: impl IntoIterator<Item = impl Number>) -> Result<Self, Error> {
        Ok(self.with_weights(Weights::new(weights)?))
    }

    /// Like [`weights`](Self::weights), for weights that are converted already.
    pub fn with_weights(mut self, weights: impl Into<Option<Weights<Decimal>>>) -> Self {
        self.request.weights = weights.into();
        self
    }

    /// What "best" means. The default is `MaxSize` without weights; with them, each problem's
    /// function says.
    pub fn objective(mut self, objective: impl Into<Option<Objective>>) -> Self {
        self.request.objective = objective.into();
        self
    }

    /// Adds rules on a table that has one row for each item, in place of earlier ones. Their goals
    /// replace the weights, and do not go with an objective.
    pub fn rules(mut self, rules: Rules) -> Self {
        self.rules = Some(rules.into());
        self
    }

    /// The algorithm to run.
    pub fn algorithm(mut self, algorithm: Algorithm) -> Self {
        self.request.algorithm = algorithm;
        self
    }
}
