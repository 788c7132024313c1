//! Goals in order, in an instance file and in its solution.

use matrisect_solver::{GoalProof, LinearGoal};
use serde::ser::SerializeMap;
use serde::{Deserialize, Serialize, Serializer};

use super::json::{self, Number};
use crate::{Decimal, DecimalSplit, FormatError, Weights};

/// One of an instance's goals. Its value is the constant plus the total of its weights.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NamedGoal {
    /// What it is called.
    pub name: String,
    /// Its value for the empty set.
    pub constant: Decimal,
    /// Its weights, and which way is better.
    pub goal: LinearGoal,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "an object")]
pub(super) struct GoalFields {
    name: String,
    sense: String,
    constant: Option<Number>,
    weights: Vec<Number>,
}

impl GoalFields {
    pub(super) fn convert(self) -> Result<NamedGoal, FormatError> {
        let senses = [
            ("max", 1, true),
            ("min", -1, true),
            ("report-max", 1, false),
            ("report-min", -1, false),
        ];
        let (_, sign, is_binding) = json::named("sense", &self.sense, &senses, |sense| sense.0)?;
        let weights = Weights::new(self.weights.into_iter().map(|weight| weight.0));
        let goal = LinearGoal { weights: weights.expect("none is NaN"), sign, is_binding };
        Ok(NamedGoal {
            name: self.name,
            constant: self.constant.map_or(Decimal::ZERO, |number| number.0),
            goal,
        })
    }
}

impl Serialize for NamedGoal {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let (LinearGoal { weights, sign, is_binding }, mut fields) =
            (&self.goal, out.serialize_map(None)?);
        let sense =
            [if *is_binding { "" } else { "report-" }, if *sign > 0 { "max" } else { "min" }];
        fields.serialize_entry("name", &self.name)?;
        fields.serialize_entry("sense", &sense.concat())?;
        fields.serialize_entry("constant", &self.constant)?;
        fields.serialize_entry(
            "weights",
            &Vec::from_iter((0..weights.len()).map(|element| weights.get(element))),
        )?;
        fields.end()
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
    pub(super) fn new(goal: &NamedGoal, GoalProof { total, split }: GoalProof) -> Self {
        Self { name: goal.name.clone(), value: &goal.constant + &total, split: Some(split) }
    }

    pub(super) fn proof(&self, goal: &NamedGoal) -> Option<GoalProof> {
        Some(GoalProof { total: &self.value - &goal.constant, split: self.split.clone()? })
    }
}
