//! Reading a solution file, from this solver or another.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::extras::Demands;
use super::goals::ProvedGoal;
use super::json::{self, Natural, Naturals, Number, Value, Version};
use super::solution::{Certificate, Obstacle};
use super::{FormatError, SolutionFile, encoding};
use crate::{Collision, Objective, Status};

#[derive(Deserialize)]
#[serde(expecting = "an object", bound(deserialize = "'de: 't"))]
struct Fields<'t> {
    #[serde(rename = "version")]
    _version: Option<Version>,
    elements: Naturals,
    objective: String,
    status: String,
    algorithm: Option<String>,
    at_most: Option<Natural>,
    among: Option<Demands>,
    obstacle: Option<Value<'t>>,
    size: Option<Natural>,
    weight: Option<Number>,
    bound: Option<Number>,
    certificate: Option<Certificate>,
    goals: Option<Vec<ProvedGoal>>,
    rounding: Option<Value<'t>>,
    queries: Option<Value<'t>>,
    seconds: Option<Value<'t>>,
}

#[derive(Deserialize)]
#[serde(expecting = "an object")]
struct ObstacleFields {
    elements: Naturals,
    kind: String,
    matroid: Option<Natural>,
    limit: Option<Natural>,
    reason: Option<String>,
}

impl SolutionFile {
    /// Parses a whole file, in UTF-8 or UTF-16. Only `objective`, `status` and `elements` are
    /// required, and unknown fields are passed over, since other solvers may add their own.
    ///
    /// # Errors
    /// If it is not JSON, or has a field that is repeated, missing or of the wrong kind.
    pub fn read(bytes: impl Into<Vec<u8>>) -> Result<Self, FormatError> {
        let text = encoding::decode(bytes.into())?;
        parse(&text).map_err(|error| error.located(&text))
    }
}

fn parse(text: &str) -> Result<SolutionFile, FormatError> {
    let confused = "this is an instance, where a solution is expected";
    let fields: Fields<'_> = json::read_file(text, ["elements", "matroids"], confused)?;
    let objective = json::named("objective", &fields.objective, Objective::ALL, Objective::name)?;
    let status = json::named("status", &fields.status, Status::ALL, Status::name)?;

    let mut file = SolutionFile::new(objective, status, fields.elements.0);
    file.algorithm = fields.algorithm.unwrap_or_default();
    file.at_most = fields.at_most.map(|limit| limit.0);
    file.among = fields.among.unwrap_or_default();
    let given = fields.obstacle.filter(|_| status == Status::Infeasible);
    file.obstacle = given.map(obstacle).transpose().map_err(|error| error.within("obstacle"))?;
    file.size = fields.size.map_or(file.size, |size| size.0);
    [file.weight, file.bound] = [fields.weight, fields.bound].map(|number| Some(number?.0));
    file.certificate = fields.certificate.unwrap_or_default();
    file.goals = fields.goals.unwrap_or_default();

    // These claim nothing, so another solver's own form of them is no reason to refuse its file.
    file.rounding = fields.rounding.and_then(|value| value.read().ok());
    file.seconds = fields.seconds.and_then(|value| value.read().ok()).unwrap_or_default();
    let counts: Option<BTreeMap<String, Natural>> =
        fields.queries.and_then(|value| value.read().ok());
    for (name, Natural(count)) in counts.into_iter().flatten() {
        *match name.as_str() {
            "independence" => &mut file.queries.independence,
            "rank" => &mut file.queries.rank,
            "certificate" => &mut file.queries.certificate,
            "searches" => &mut file.queries.searches,
            "axioms" => &mut file.queries.axioms,
            _ => continue,
        } = count as u64;
    }
    Ok(file)
}

fn obstacle(value: Value<'_>) -> Result<Obstacle, FormatError> {
    let ObstacleFields { elements: Naturals(elements), kind, matroid, limit, reason } =
        value.read()?;
    let required = |name, given: Option<Natural>| {
        let missing = || FormatError::in_entry("", format!("missing field `{name}`"));
        given.map(|number| number.0).ok_or_else(missing)
    };
    let collision =
        match json::named("kind", &kind, &["circuit", "forbidden", "limit"], |name| name)? {
            "circuit" => Collision::Circuit { matroid: required("matroid", matroid)?, elements },
            "limit" => Collision::OverLimit { elements, limit: required("limit", limit)? },
            _ => Collision::Forbidden { elements },
        };
    Ok(Obstacle { collision, reason: reason.unwrap_or_default() })
}
