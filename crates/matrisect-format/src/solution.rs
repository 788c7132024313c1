//! The solution file.

use std::io::{self, Write};
use std::time::Duration;

use serde::ser::SerializeMap;
use serde::{Deserialize, Serialize, Serializer};
use serde_json::ser::{CompactFormatter, Formatter};
use serde_json::value::RawValue;

use super::VERSION;
use super::extras::Demands;
use super::goals::ProvedGoal;

use super::precision::Quoting;
use super::{json, split};
use crate::{
    Choice, Collision, Decimal, DecimalSplit, Element, Objective, Queries, Solution, Status,
};

/// A solution in the instance's own units, as its file holds it.
///
/// [`BuiltInstance::solve`](super::BuiltInstance::solve) makes one, and [`read`](Self::read) takes
/// one from any solver.
#[derive(Clone, Debug, Serialize)]
pub struct SolutionFile {
    version: u32,
    #[serde(serialize_with = "by_name")]
    pub(super) objective: Objective,
    pub(super) algorithm: String,
    #[serde(skip_serializing_if = "Option::is_none", serialize_with = "choice")]
    pub(super) chosen: Option<Choice>,
    #[serde(serialize_with = "by_name")]
    pub(super) status: Status,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) at_most: Option<usize>,
    #[serde(skip_serializing_if = "Demands::is_empty")]
    pub(super) among: Demands,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) obstacle: Option<Obstacle>,
    pub(super) size: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) weight: Option<Decimal>,
    pub(super) elements: Vec<Element>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) labels: Option<Vec<String>>,
    pub(super) bound: Option<Decimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) rounding: Option<Rounding>,
    #[serde(skip_serializing_if = "Certificate::is_empty")]
    pub(super) certificate: Certificate,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(super) goals: Vec<ProvedGoal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    explanation: Option<Box<RawValue>>,
    #[serde(serialize_with = "queries")]
    pub(super) queries: Queries,
    pub(super) seconds: Seconds,
}

/// What a solver that rounds weights says of that. It is only passed on.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Rounding {
    #[serde(deserialize_with = "json::number")]
    unit: Decimal,
    #[serde(deserialize_with = "json::number")]
    error: Decimal,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default, expecting = "an object")]
pub(super) struct Certificate {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) cover: Option<json::Naturals>,
    #[serde(skip_serializing_if = "Option::is_none", with = "split")]
    pub(super) split: Option<DecimalSplit>,
}

impl Certificate {
    fn is_empty(&self) -> bool {
        self.cover.is_none() && self.split.is_none()
    }
}

/// Why no set meets the demands.
#[derive(Clone, Debug)]
pub(super) struct Obstacle {
    pub(super) collision: Collision,
    /// In words, with the elements' labels.
    pub(super) reason: String,
}

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Seconds {
    pub(super) read: f64,
    pub(super) solve: f64,
}

impl SolutionFile {
    pub(super) fn new(objective: Objective, status: Status, elements: Vec<Element>) -> Self {
        Self {
            version: VERSION,
            objective,
            algorithm: String::new(),
            chosen: None,
            status,
            at_most: None,
            among: Demands::default(),
            obstacle: None,
            size: elements.len(),
            weight: None,
            elements,
            labels: None,
            bound: None,
            rounding: None,
            certificate: Certificate::default(),
            goals: Vec::new(),
            explanation: None,
            queries: Queries::default(),
            seconds: Seconds::default(),
        }
    }

    /// Writes the file, as one line.
    ///
    /// # Errors
    /// Those of `out`.
    pub fn write(&self, out: impl io::Write) -> io::Result<()> {
        self.write_as(out, CompactFormatter)
    }

    /// Like [`write`](Self::write), with each number that a 64-bit float could not hold in quotes.
    /// Tools that read every number as such a float then leave the file as it is.
    ///
    /// # Errors
    /// Those of `out`.
    pub fn write_quoted(&self, out: impl io::Write) -> io::Result<()> {
        self.write_as(out, Quoting)
    }

    fn write_as(&self, out: impl io::Write, formatter: impl Formatter) -> io::Result<()> {
        // A buffer of a known type, so that each number is copied without a call.
        let mut out = io::BufWriter::with_capacity(1 << 16, out);
        self.serialize(&mut serde_json::Serializer::with_formatter(&mut out, formatter))?;
        out.write_all(b"\n")?;
        out.into_inner().map(drop).map_err(io::IntoInnerError::into_error)
    }

    /// Its set and its split, unchecked, for [`Solver::warm_start`](crate::Solver::warm_start).
    pub fn to_warm_start(&self) -> Solution<Decimal> {
        let set = Solution::new(self.objective, Status::Interrupted, self.elements.clone());
        set.typed::<Decimal>().with_split(self.certificate.split.clone())
    }

    /// Sets `seconds.read`, which only the caller can know.
    #[must_use]
    pub fn with_read_time(mut self, time: Duration) -> Self {
        self.seconds.read = time.as_secs_f64();
        self
    }

    /// Adds an `explanation`, which claims nothing and is not read back.
    #[must_use]
    pub fn with_explanation(self, explanation: Box<RawValue>) -> Self {
        Self { explanation: Some(explanation), ..self }
    }

    /// The name and the best value of each of the instance's goals that has been settled.
    pub fn goals(&self) -> impl Iterator<Item = (&str, &Decimal)> {
        self.goals.iter().map(|goal| (goal.name.as_str(), &goal.value))
    }

    /// The objective that was solved.
    pub fn objective(&self) -> Objective {
        self.objective
    }

    /// The name of the algorithm that was asked for.
    pub fn algorithm(&self) -> &str {
        &self.algorithm
    }

    /// What `auto` chose. A file that was read does not say.
    pub fn choice(&self) -> Option<Choice> {
        self.chosen
    }

    /// How far the solver got.
    pub fn status(&self) -> Status {
        self.status
    }

    /// The limit on the size under which the problem was solved.
    pub fn at_most(&self) -> Option<usize> {
        self.at_most
    }

    /// The elements that it had to hold and those that it had to avoid, beyond the instance's own.
    /// Its claims are about the sets that do so.
    pub fn among(&self) -> [&[Element]; 2] {
        [&self.among.forced, &self.among.forbidden]
    }

    /// The forced elements that collide, if the status is `Infeasible`.
    pub fn obstacle(&self) -> Option<&Collision> {
        self.obstacle.as_ref().map(|obstacle| &obstacle.collision)
    }

    /// The chosen elements.
    pub fn elements(&self) -> &[Element] {
        &self.elements
    }

    /// The exact total of their weights, if there are weights.
    pub fn weight(&self) -> Option<&Decimal> {
        self.weight.as_ref()
    }

    /// The best size or weight that remains possible.
    pub fn bound(&self) -> Option<&Decimal> {
        self.bound.as_ref()
    }

    /// Whether there is a cover or a split.
    pub fn has_certificate(&self) -> bool {
        !self.certificate.is_empty()
    }

    /// The questions asked.
    pub fn queries(&self) -> Queries {
        self.queries
    }

    /// The seconds spent on building the oracles, solving and the certificate.
    pub fn solve_seconds(&self) -> f64 {
        self.seconds.solve
    }
}

fn by_name<S: Serializer>(value: &impl std::fmt::Display, out: S) -> Result<S::Ok, S::Error> {
    out.collect_str(value)
}

fn choice<S: Serializer>(choice: &Option<Choice>, out: S) -> Result<S::Ok, S::Error> {
    let fields = |choice: &Choice| {
        let method = choice.method().map(|method| ("method", method));
        [Some(("algorithm", choice.algorithm().name())), method, Some(("reason", choice.reason()))]
    };
    out.collect_map(choice.iter().flat_map(fields).flatten())
}

fn queries<S: Serializer>(queries: &Queries, out: S) -> Result<S::Ok, S::Error> {
    // Only a user's own oracle is tested, and no instance file has one.
    let axioms = (queries.axioms > 0).then_some(("axioms", queries.axioms));
    let counts = [
        ("independence", queries.independence),
        ("rank", queries.rank),
        ("certificate", queries.certificate),
        ("searches", queries.searches),
    ];
    out.collect_map(counts.into_iter().chain(axioms))
}

impl Serialize for Obstacle {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let mut fields = out.serialize_map(None)?;
        let (kind, detail) = match self.collision {
            Collision::Circuit { matroid, .. } => ("circuit", Some(("matroid", matroid))),
            Collision::OverLimit { limit, .. } => ("limit", Some(("limit", limit))),
            _ => ("forbidden", None),
        };
        fields.serialize_entry("kind", kind)?;
        detail.map_or(Ok(()), |(name, value)| fields.serialize_entry(name, &value))?;
        fields.serialize_entry("elements", self.collision.elements())?;
        fields.serialize_entry("reason", &self.reason)?;
        fields.end()
    }
}
