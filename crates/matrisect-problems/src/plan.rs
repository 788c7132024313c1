//! A statement with the user's choices, and the checks that they fit together.

use std::cmp::Reverse;
use std::sync::Arc;

use super::statement::{Allowed, Statement};
use super::task::Task;
use super::weighing::Given;
use crate::{Algorithm, Error, Matroid, Objective};

/// All of a problem that can go to another thread, but for how it explains itself.
pub(super) struct Plan<'a> {
    statement: Result<Arc<dyn Statement>, Error>,
    weighted_default: Objective,
    /// The problem's name, if only its largest sets make sense.
    pub(super) only_largest: Option<&'static str>,
    pub(super) weights: Result<Option<Given<'a>>, Error>,
    pub(super) objective: Option<Objective>,
    pub(super) algorithm: Algorithm,
    pub(super) forced: Vec<usize>,
    pub(super) forbidden: Vec<usize>,
}

impl Plan<'_> {
    pub(super) fn new(
        statement: Result<Arc<dyn Statement>, Error>,
        weighted_default: Objective,
    ) -> Self {
        Self {
            statement,
            weighted_default,
            only_largest: None,
            weights: Ok(None),
            objective: None,
            algorithm: Algorithm::Auto,
            forced: Vec::new(),
            forbidden: Vec::new(),
        }
    }

    pub(super) fn task<'o>(&self, oracles: &[&'o dyn Matroid]) -> Result<Task<'_, 'o>, Error> {
        let statement = self.statement.clone()?;
        let weights = self.weights.as_ref().map_err(Error::clone)?.as_ref();
        let size = statement.items();
        if let Some(weights) = weights.map(Given::len).filter(|&count| count != size) {
            return Err(Error::WeightCount { weights, size });
        }
        let default = weights.map_or(Objective::MaxSize, |_| self.weighted_default);
        let objective = self.objective.unwrap_or(default);
        if let (Some(algorithm), false) = (self.only_largest, objective.needs_max_size()) {
            let solves = "the objectives that end in max-size";
            return Err(Error::UnsupportedObjective { algorithm, objective, solves });
        } else if objective.is_weighted() && weights.is_none() {
            return Err(Error::MissingWeights { objective });
        }
        for (list, items) in [("forced", &self.forced), ("forbidden", &self.forbidden)] {
            if let Some(&element) = items.iter().find(|&&item| item >= size) {
                return Err(Error::OutOfRange { list, element, size });
            }
        }

        let (mut forced, mut allowed) = (self.forced.clone(), Allowed::default());
        forced.sort_unstable();
        forced.dedup();
        let forbidden = weights.map(|it| it.forbidding(objective, &self.forbidden)).transpose()?;
        allowed.forbid(size, forbidden.as_deref().unwrap_or(&self.forbidden).iter().copied());
        let mut clash = forced.iter().find(|&&item| !allowed.has(item)).map(|&item| vec![item]);
        for mut same in statement.repeats(&allowed) {
            let is_forced = |item| forced.binary_search(&item).is_ok();
            let gain = |item| weights.map(|it| &it.total(&[item]) * &objective.sign().into());
            same.sort_by_cached_key(|&item| (!is_forced(item), Reverse(gain(item))));
            clash = clash.or_else(|| is_forced(same[1]).then(|| same[..2].to_vec()));
            allowed.forbid(size, same.into_iter().skip(1));
        }
        let (oracles, weights, algorithm) =
            (oracles.to_vec(), weights.map(Given::borrowed), self.algorithm);
        Ok(Task { statement, oracles, weights, objective, algorithm, forced, allowed, clash })
    }
}
