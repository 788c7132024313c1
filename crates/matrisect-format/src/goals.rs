//! Goals in order, in an instance file and in its solution.

use matrisect_solver::{GoalProof, LinearGoal};

use serde::{Deserialize, Serialize};

use super::json::{self, Number};
use crate::{Decimal, DecimalSplit, FormatError, Weights};

/// One of an instance's goals. Its value is the constant plus the total of its weights.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(into = "GoalFields")]
pub struct NamedGoal {
    /// What it is called.
    pub name: String,
    /// Its value for the empty set.
    pub constant: Decimal,
    /// Its weights, and which way is better.
    pub goal: LinearGoal,
}

/// Each `sense` of a file, with its sign and whether it binds later goals.
const SENSES: [(&str, i128, bool); 4] =
    [("max", 1, true), ("min", -1, true), ("report-max", 1, false), ("report-min", -1, false)];

/// A goal as a file has it.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "an object")]
pub(super) struct GoalFields {
    name: String,
    sense: String,
    constant: Option<Number>,
    weights: Vec<Number>,
}

impl GoalFields {
    pub(super) fn convert(self) -> Result<NamedGoal, FormatError> {
        let (_, sign, is_binding) = json::named("sense", &self.sense, &SENSES, |sense| sense.0)?;
        let weights = Weights::new(self.weights.into_iter().map(|weight| weight.0));
        let goal = LinearGoal { weights: weights.expect("none is NaN"), sign, is_binding };
        let constant = self.constant.map_or(Decimal::ZERO, |number| number.0);
        Ok(NamedGoal { name: self.name, constant, goal })
    }
}

impl From<NamedGoal> for GoalFields {
    fn from(NamedGoal { name, constant, goal }: NamedGoal) -> Self {
        let (sense, ..) = SENSES[2 * usize::from(!goal.is_binding) + usize::from(goal.sign <= 0)];
        let weights = (0..goal.weights.len()).map(|element| Number(goal.weights.get(element)));
        let constant = Some(Number(constant));
        Self { name, sense: sense.into(), constant, weights: weights.collect() }
    }
}

/// The best value of one goal, as a solution file proves it.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(expecting = "an object")]
pub(super) struct ProvedGoal {
    #[serde(default)]
    pub(super) name: String,
    #[serde(deserialize_with = "json::number")]
    pub(super) value: Decimal,
    #[serde(default, with = "super::split")]
    split: Option<DecimalSplit>,
}

impl ProvedGoal {
    pub(super) fn new((goal, GoalProof { total, split }): (&NamedGoal, GoalProof)) -> Self {
        Self { name: goal.name.clone(), value: &goal.constant + &total, split: Some(split) }
    }

    pub(super) fn proof(&self, goal: &NamedGoal) -> Option<GoalProof> {
        Some(GoalProof { total: &self.value - &goal.constant, split: self.split.clone()? })
    }
}
