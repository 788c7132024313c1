//! Forced and forbidden items, by number, by name and by weight.

use std::collections::HashMap;
use std::hash::Hash;

use super::names::{Column, Fault, NameError};
use super::phrases::quoted;
use super::problem::Named;
use super::shape::Item;
use crate::{Error, Number, Real, Weights};

impl<S, A, B> Named<S, A, B> {
    /// Adds items that the answer must hold, by number.
    pub fn forced(mut self, items: impl IntoIterator<Item = usize>) -> Self {
        self.request.forced.extend(items);
        self
    }

    /// Adds items that the answer must not hold, by number. Their names stay.
    pub fn forbidden(mut self, items: impl IntoIterator<Item = usize>) -> Self {
        self.request.forbidden.extend(items);
        self
    }

    /// Forbids the items whose weights are above `limit`.
    ///
    /// # Errors
    /// If no weights have been given yet, or the limit is NaN.
    pub fn forbid_above(self, limit: impl Number) -> Result<Self, Error> {
        self.forbid_past("forbid above", limit, Real::gt)
    }

    /// Forbids the items whose weights are below `limit`.
    ///
    /// # Errors
    /// If no weights have been given yet, or the limit is NaN.
    pub fn forbid_below(self, limit: impl Number) -> Result<Self, Error> {
        self.forbid_past("forbid below", limit, Real::lt)
    }

    fn forbid_past(
        self,
        option: &'static str,
        limit: impl Number,
        is_past: fn(&Real, &Real) -> bool,
    ) -> Result<Self, Error> {
        let invalid = |reason: &str| Error::InvalidOption { option, reason: reason.into() };
        let limit = Weights::new([limit]).ok().and_then(|limit| limit.iter().next());
        let limit = limit.ok_or_else(|| invalid("the limit is not a number"))?;
        let weights =
            self.request.weights.clone().ok_or_else(|| invalid("there are no weights"))?;
        let past = weights.iter().enumerate().filter(|(_, weight)| is_past(weight, &limit));
        Ok(self.forbidden(past.map(|(item, _)| item)))
    }
}

impl<S, A: Hash + Eq, B: Hash + Eq> Named<S, A, B> {
    /// Adds items that the answer must hold, by their two labels. An edge may be named from either
    /// end.
    ///
    /// # Errors
    /// If a pair is not among the items, or is there more than once.
    pub fn force(self, pairs: impl IntoIterator<Item = (A, B)>) -> Result<Self, NameError> {
        let items = self.find(pairs, true)?;
        Ok(self.forced(items))
    }

    /// Forbids every item that has one of these pairs of labels. A pair that no item has is
    /// forbidden already.
    ///
    /// # Errors
    /// If a label is unknown.
    pub fn forbid(self, pairs: impl IntoIterator<Item = (A, B)>) -> Result<Self, NameError> {
        let items = self.find(pairs, false)?;
        Ok(self.forbidden(items))
    }

    /// The items with these labels, of which there must be one for each pair if `is_single`.
    fn find(
        &self,
        pairs: impl IntoIterator<Item = (A, B)>,
        is_single: bool,
    ) -> Result<Vec<usize>, NameError> {
        let (mut pairs, kind) = (pairs.into_iter().peekable(), self.shape().item());
        if pairs.peek().is_none() {
            return Ok(Vec::new());
        }
        let (first, second) = (&self.pairs.0, &self.pairs.1);
        let (find_first, find_second) = (first.finder(), second.finder());
        let numbered = pairs.map(|(one, other)| Ok([find_first(&one)?, find_second(&other)?]));
        let wanted = numbered.collect::<Result<Vec<_>, NameError>>()?;

        let key =
            |[u, v]: [usize; 2]| if kind == Item::Edge { [u.min(v), u.max(v)] } else { [u, v] };
        let mut found: HashMap<_, _> = wanted.iter().map(|&pair| (key(pair), Vec::new())).collect();
        for item in 0..first.numbers.len() {
            if let Some(items) = found.get_mut(&key([first.numbers[item], second.numbers[item]])) {
                items.push(item);
            }
        }
        let mut items = Vec::new();
        for pair in wanted {
            let fault = match found[&key(pair)].len() {
                0 if is_single => Fault::Unknown(None),
                count @ 2.. if is_single => Fault::Ambiguous(count),
                _ => {
                    items.extend(&found[&key(pair)]);
                    continue;
                }
            };
            let names = kind.joined([quoted(&first.name(pair[0])), quoted(&second.name(pair[1]))]);
            return Err(NameError { subject: format!("the {} {names}", kind.noun()), fault });
        }
        Ok(items)
    }
}
