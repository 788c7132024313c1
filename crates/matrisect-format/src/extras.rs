//! All of an instance but its matroids.

use serde::{Deserialize, Serialize, Serializer};

use super::json;

use super::{FormatError, NamedGoal};
use crate::{Decimal, Element, Error, Objective, Real, Request, Weights};

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub(super) struct Extras {
    #[serde(skip_serializing_if = "Option::is_none", serialize_with = "as_given")]
    pub(super) weights: Option<Weights<Decimal>>,
    #[serde(skip_serializing_if = "Option::is_none", serialize_with = "by_name")]
    pub(super) objective: Option<Objective>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) labels: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(super) goals: Vec<NamedGoal>,
    #[serde(flatten)]
    pub(super) demands: Demands,
}

/// The elements that a set must hold, and those that it must avoid.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, expecting = "an object")]
pub(super) struct Demands {
    #[serde(skip_serializing_if = "Vec::is_empty", deserialize_with = "json::naturals")]
    pub(super) forced: Vec<Element>,
    #[serde(skip_serializing_if = "Vec::is_empty", deserialize_with = "json::naturals")]
    pub(super) forbidden: Vec<Element>,
}

impl Demands {
    pub(super) fn is_empty(&self) -> bool {
        self.forced.is_empty() && self.forbidden.is_empty()
    }

    /// These and the others together, ascending.
    pub(super) fn and(&self, forced: &[Element], forbidden: &[Element]) -> Self {
        let union = |own: &[Element], others: &[Element]| {
            let mut all = [own, others].concat();
            all.sort_unstable();
            all.dedup();
            all
        };
        Self { forced: union(&self.forced, forced), forbidden: union(&self.forbidden, forbidden) }
    }
}

impl Extras {
    pub(super) fn objective(&self) -> Objective {
        let weights = self.weights.clone().filter(|_| self.goals.is_empty());
        Request { weights, objective: self.objective, ..Request::default() }.goal()
    }

    pub(super) fn check(&self, size: usize) -> Result<(), FormatError> {
        let weights = self.weights.as_ref().map(Weights::len);
        if let Some(weights) = weights.filter(|&weights| weights != size) {
            return Err(FormatError::in_entry("weights", Error::WeightCount { weights, size }));
        }
        if let Some(labels) = self.labels.as_ref().map(Vec::len).filter(|&count| count != size) {
            let cause = format!("there are {labels} labels for {size} elements");
            return Err(FormatError::in_entry("labels", cause));
        }
        let mut counts = self.goals.iter().map(|own| own.goal.weights.len()).enumerate();
        if let Some((index, weights)) = counts.find(|&(_, weights)| weights != size) {
            let entry = format!("goals[{index}].weights");
            return Err(FormatError::in_entry(entry, Error::WeightCount { weights, size }));
        } else if !self.goals.is_empty() && self.objective().is_weighted() {
            return Err(FormatError::in_entry("objective", "with goals it must be max-size"));
        }
        let Demands { forced, forbidden } = &self.demands;
        for (name, list) in [("forced", forced), ("forbidden", forbidden)] {
            if !list.is_empty()
                && let Err(error) = Error::check_subset(name, list, size)
                && let Error::OutOfRange { element, .. } | Error::Repeated { element, .. } = error
            {
                let index = list.iter().rposition(|&listed| listed == element).unwrap_or(0);
                return Err(FormatError::in_entry(format!("{name}[{index}]"), error));
            }
        }
        match self.objective {
            Some(objective) if objective.is_weighted() && weights.is_none() => {
                Err(FormatError::in_entry("objective", Error::MissingWeights { objective }))
            }
            _ => Ok(()),
        }
    }
}

fn as_given<S: Serializer>(weights: &Option<Weights<Decimal>>, out: S) -> Result<S::Ok, S::Error> {
    #[derive(Serialize)]
    #[serde(untagged)]
    enum Written {
        Number(Decimal),
        Word(&'static str),
    }

    out.collect_seq(weights.iter().flat_map(Weights::iter).map(|weight| match weight {
        Real::Finite(number) => Written::Number(number),
        Real::Infinity => Written::Word("inf"),
        Real::NegativeInfinity => Written::Word("-inf"),
    }))
}

fn by_name<S: Serializer>(objective: &Option<Objective>, out: S) -> Result<S::Ok, S::Error> {
    objective.map(Objective::name).serialize(out)
}
