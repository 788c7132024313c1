//! What a solver returns.

use std::marker::PhantomData;
use std::sync::Arc;

use crate::{Decimal, DecimalSplit, Element, Objective, Split, Status};

/// The questions put to both matroids together.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Queries {
    /// The algorithm's independence questions.
    pub independence: u64,
    /// The algorithm's rank questions.
    pub rank: u64,
    /// Independence questions spent only on checking the answer and its certificate.
    pub certificate: u64,
    /// Circuit and cocircuit searches that an engine left to native held sets.
    pub searches: u64,
    /// Independence questions spent on [testing](crate::axioms) a user's own oracles.
    pub axioms: u64,
}

impl std::ops::Add for Queries {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            independence: self.independence + other.independence,
            rank: self.rank + other.rank,
            certificate: self.certificate + other.certificate,
            searches: self.searches + other.searches,
            axioms: self.axioms + other.axioms,
        }
    }
}

/// A common independent set, with what is claimed and proved about it.
///
/// Solvers return one. To [`verify`](crate::verify) an answer from elsewhere, start from
/// [`new`](Self::new) and add its claims.
///
/// Its weight and bound are in the user's own units. They have the type `W` of the totals of its
/// [`Weights`](crate::Weights): `i128` or [`Decimal`].
#[derive(Debug, PartialEq, Eq)]
pub struct Solution<W = i128>(Box<Claims>, PhantomData<W>);

impl<W> Clone for Solution<W> {
    fn clone(&self) -> Self {
        Self(self.0.clone(), PhantomData)
    }
}

/// Boxed, since a solution is handed on through many calls.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Claims {
    objective: Objective,
    status: Status,
    elements: Vec<Element>,
    algorithm: String,
    weight: Option<Decimal>,
    bound: Option<Decimal>,
    at_most: Option<usize>,
    forced: Vec<Element>,
    forbidden: Vec<Element>,
    /// Shared, since the best sets of one problem all have the same.
    cover: Option<Arc<Vec<Element>>>,
    split: Option<DecimalSplit>,
    queries: Queries,
}

impl Solution {
    /// A set with no certificate yet. The elements are put in ascending order.
    pub fn new(objective: Objective, status: Status, elements: Vec<Element>) -> Self {
        let claims = Claims {
            objective,
            status,
            elements: sorted(elements),
            algorithm: String::new(),
            weight: None,
            bound: None,
            at_most: None,
            forced: Vec::new(),
            forbidden: Vec::new(),
            cover: None,
            split: None,
            queries: Queries::default(),
        };
        Self(Box::new(claims), PhantomData)
    }

    /// The total weight of the set, if there are weights.
    pub fn weight(&self) -> Option<i128> {
        self.0.weight.as_ref()?.to_i128()
    }

    /// The best size or weight that remains possible. Every solver gives one.
    pub fn bound(&self) -> Option<i128> {
        self.0.bound.as_ref()?.to_i128()
    }

    /// The weight splitting that bounds the weight.
    pub fn split(&self) -> Option<&Split> {
        let (split, exponent) = self.0.split.as_ref()?.in_units()?;
        (exponent == 0).then_some(split)
    }

    /// Sets the weight.
    #[must_use]
    pub fn with_weight(self, weight: impl Into<Option<i128>>) -> Self {
        self.typed::<Decimal>().with_weight(weight.into().map(Decimal::from)).typed()
    }

    /// Sets the bound.
    #[must_use]
    pub fn with_bound(self, bound: impl Into<Option<i128>>) -> Self {
        self.typed::<Decimal>().with_bound(bound.into().map(Decimal::from)).typed()
    }

    /// Sets the split.
    #[must_use]
    pub fn with_split(mut self, split: impl Into<Option<Split>>) -> Self {
        self.0.split = split.into().map(|split| DecimalSplit::of_units(split, 0));
        self
    }
}

impl Solution<Decimal> {
    /// The total weight of the set, if there are weights.
    pub fn weight(&self) -> Option<Decimal> {
        self.0.weight.clone()
    }

    /// The best size or weight that remains possible. Every solver gives one.
    pub fn bound(&self) -> Option<Decimal> {
        self.0.bound.clone()
    }

    /// The weight splitting that bounds the weight.
    pub fn split(&self) -> Option<&DecimalSplit> {
        self.0.split.as_ref()
    }

    /// Sets the weight.
    #[must_use]
    pub fn with_weight(mut self, weight: impl Into<Option<Decimal>>) -> Self {
        self.0.weight = weight.into();
        self
    }

    /// Sets the bound.
    #[must_use]
    pub fn with_bound(mut self, bound: impl Into<Option<Decimal>>) -> Self {
        self.0.bound = bound.into();
        self
    }

    /// Sets the split.
    #[must_use]
    pub fn with_split(mut self, split: impl Into<Option<DecimalSplit>>) -> Self {
        self.0.split = split.into();
        self
    }
}

impl<W> Solution<W> {
    /// The same claims, with their numbers as `V`. [`Decimal`] shows them all, and `i128` only
    /// those that are whole and fit.
    pub fn typed<V>(self) -> Solution<V> {
        Solution(self.0, PhantomData)
    }

    /// The objective that was solved.
    pub fn objective(&self) -> Objective {
        self.0.objective
    }

    /// How far the solver got.
    pub fn status(&self) -> Status {
        self.0.status
    }

    /// The chosen elements, ascending.
    pub fn elements(&self) -> &[Element] {
        &self.0.elements
    }

    /// The number of chosen elements.
    pub fn size(&self) -> usize {
        self.0.elements.len()
    }

    /// The name of the algorithm that ran.
    pub fn algorithm(&self) -> &str {
        &self.0.algorithm
    }

    /// The limit on the size under which the problem was solved. The certificate then speaks of
    /// the second matroid truncated to this rank.
    pub fn at_most(&self) -> Option<usize> {
        self.0.at_most
    }

    /// The elements that the set had to hold, ascending. The status, the bound and the certificate
    /// speak only of the sets that hold these and avoid the [`forbidden`](Self::forbidden) ones.
    ///
    /// The certificate is that of the minor with these contracted and those deleted. It keeps the
    /// numbers of the whole ground set, and what it says of either kind of element is passed over.
    pub fn forced(&self) -> &[Element] {
        &self.0.forced
    }

    /// The elements that the set had to avoid, ascending.
    pub fn forbidden(&self) -> &[Element] {
        &self.0.forbidden
    }

    /// The cover U, ascending: no common independent set is larger than rank₁(U) + rank₂(the rest).
    pub fn cover(&self) -> Option<&[Element]> {
        self.0.cover.as_ref().map(|cover| cover.as_slice())
    }

    /// Whether its status or its bound rests on a certificate, be that left out or not.
    pub fn is_certified(&self) -> bool {
        self.status() == Status::Optimal || self.cover().is_some() || self.has_split()
    }

    /// Whether there is a split.
    pub(crate) fn has_split(&self) -> bool {
        self.0.split.is_some()
    }

    /// The questions asked.
    pub fn queries(&self) -> Queries {
        self.0.queries
    }

    /// Sets [`elements`](Self::elements), and leaves every claim as it is.
    #[must_use]
    pub fn with_elements(mut self, elements: Vec<Element>) -> Self {
        self.0.elements = sorted(elements);
        self
    }

    /// Sets [`forced`](Self::forced).
    #[must_use]
    pub fn with_forced(mut self, forced: Vec<Element>) -> Self {
        self.0.forced = sorted(forced);
        self
    }

    /// Sets [`forbidden`](Self::forbidden).
    #[must_use]
    pub fn with_forbidden(mut self, forbidden: Vec<Element>) -> Self {
        self.0.forbidden = sorted(forbidden);
        self
    }

    /// Sets [`status`](Self::status).
    #[must_use]
    pub fn with_status(mut self, status: Status) -> Self {
        self.0.status = status;
        self
    }

    /// Sets [`algorithm`](Self::algorithm).
    #[must_use]
    pub fn with_algorithm(mut self, name: impl Into<String>) -> Self {
        self.0.algorithm = name.into();
        self
    }

    /// Sets [`at_most`](Self::at_most).
    #[must_use]
    pub fn with_at_most(mut self, limit: impl Into<Option<usize>>) -> Self {
        self.0.at_most = limit.into();
        self
    }

    /// Sets [`cover`](Self::cover).
    #[must_use]
    pub fn with_cover(mut self, cover: impl Into<Option<Vec<Element>>>) -> Self {
        self.0.cover = cover.into().map(sorted).map(Arc::new);
        self
    }

    /// Sets [`queries`](Self::queries).
    #[must_use]
    pub fn with_queries(mut self, queries: Queries) -> Self {
        self.0.queries = queries;
        self
    }
}

fn sorted(mut elements: Vec<Element>) -> Vec<Element> {
    elements.sort_unstable();
    elements
}
