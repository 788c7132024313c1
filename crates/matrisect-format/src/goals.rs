//! Goals in order, in an instance file and in its solution.

use matrisect_solver::{GoalProof, LinearGoal};
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use super::json::{Cursor, Parsed};
use super::read_solution::{number, split};
use crate::{Decimal, DecimalSplit, Weights};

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

impl NamedGoal {
    pub(super) fn read(cursor: &mut Cursor<'_>) -> Parsed<Self> {
        let fields = cursor.fields()?;
        fields.allow_only(&["name", "sense", "constant", "weights"])?;
        let senses = [
            ("max", 1, true),
            ("min", -1, true),
            ("report-max", 1, false),
            ("report-min", -1, false),
        ];
        let (_, sign, is_binding) =
            fields.required("sense")?.named("sense", &senses, |sense| sense.0)?;
        let place = fields.required("weights")?;
        let weights = Weights::new({ place }.list(number)?)
            .map_err(|error| place.error(error.to_string()))?;
        Ok(Self {
            name: fields.required("name")?.string()?.into(),
            constant: fields.optional("constant", number)?.unwrap_or_default(),
            goal: LinearGoal { weights, sign, is_binding },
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
#[derive(Clone, Debug, Serialize)]
pub(super) struct ProvedGoal {
    pub(super) name: String,
    pub(super) value: Decimal,
    #[serde(serialize_with = "super::split::write")]
    split: Option<DecimalSplit>,
}

impl ProvedGoal {
    pub(super) fn new(goal: &NamedGoal, GoalProof { total, split }: GoalProof) -> Self {
        Self { name: goal.name.clone(), value: &goal.constant + &total, split: Some(split) }
    }

    pub(super) fn read(cursor: &mut Cursor<'_>) -> Parsed<Self> {
        let fields = cursor.fields()?;
        let name = fields.optional("name", Cursor::string)?.unwrap_or_default().into();
        Ok(Self {
            name,
            value: number(&mut fields.required("value")?)?,
            split: fields.optional("split", split)?,
        })
    }

    pub(super) fn proof(&self, goal: &NamedGoal) -> Option<GoalProof> {
        Some(GoalProof { total: &self.value - &goal.constant, split: self.split.clone()? })
    }
}
