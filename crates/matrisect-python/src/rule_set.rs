//! Rules and goals on the columns of a table.

use matrisect::Error;
use matrisect::problems::named::{Bound, Key, Names, Rules, Table};
use pyo3::prelude::*;

use crate::arrays::Array;
use crate::invalid;
use crate::request::Weights;

/// Columns of names: each one's heading, its labels, and every row's place among them.
#[derive(FromPyObject)]
struct Texts(usize, Vec<(String, Vec<String>, Array)>);

impl Texts {
    fn table(&self) -> Result<Table, Error> {
        self.1.iter().try_fold(Table::new(self.0), |table, (heading, labels, numbers)| {
            let names = Names::numbered(labels.clone(), numbers.0.clone(), String::clone)?;
            table.column(heading, names)
        })
    }
}

/// A key as the user wrote it, or its columns.
#[derive(FromPyObject)]
enum Spelling {
    Text(String),
    Columns(Vec<String>),
}

impl Spelling {
    fn key(&self) -> Key {
        match self {
            Self::Text(text) => text.into(),
            Self::Columns(headings) => Key::of(headings.iter().map(|own| (own.clone(), None))),
        }
    }
}

/// A keyword, a key, the count for all its groups, and those for single ones.
#[derive(FromPyObject)]
struct Limit(String, Spelling, Option<usize>, Vec<(Vec<String>, usize)>);

#[derive(FromPyObject)]
pub(crate) struct RuleSet {
    texts: Texts,
    numbers: Vec<(String, Weights)>,
    limits: Vec<Limit>,
    total: Option<usize>,
    size: Option<usize>,
    /// The two ends, and whether the forest must span.
    forests: Vec<(String, String, bool)>,
    /// Each with the earlier answer that it keeps, if it does.
    goals: Vec<(String, Option<Texts>)>,
    seed: Option<u64>,
}

/// An error about a rule needs no word on which option it was.
pub(crate) fn refusal(error: Error) -> PyErr {
    match error {
        Error::InvalidOption { option: Rules::OPTION | "name", reason } => invalid(reason),
        Error::InvalidOption { option: Rules::CROSSING, reason } => invalid(format!(
            "{reason}. emit_lp= writes any model without a tree rule for an integer solver"
        )),
        _ => invalid(error),
    }
}

impl RuleSet {
    pub(crate) fn rules(&self) -> PyResult<Rules> {
        let mut table = self.texts.table().map_err(refusal)?;
        for (heading, values) in &self.numbers {
            table = table.weights(heading, values.exact()?).map_err(refusal)?;
        }
        self.on(table).map_err(refusal)
    }

    fn on(&self, table: Table) -> Result<Rules, Error> {
        let mut rules = Rules::new(table).total(self.total).size(self.size).seed(self.seed);
        for (u, v, spans) in &self.forests {
            rules = if *spans { rules.spanning(u, v) } else { rules.forest(u, v) }?;
        }
        for Limit(keyword, key, each, listed) in &self.limits {
            let bound = match keyword.as_str() {
                "quota" => Bound::Most,
                "at_least" => Bound::Least,
                _ => Bound::Exact,
            };
            rules =
                each.iter().try_fold(rules, |all, &count| all.limit(key.key(), bound, count))?;
            rules = rules.listed(key.key(), bound, listed.iter().cloned())?;
        }
        self.goals.iter().try_fold(rules, |rules, (goal, earlier)| match earlier {
            Some(earlier) => rules.keep(goal, &earlier.table()?),
            None => rules.goal(goal),
        })
    }
}

/// Whether a key may name the column with this heading.
#[pyfunction]
pub(crate) fn key_mentions(key: &str, heading: &str) -> bool {
    Key::from(key).mentions(heading)
}

/// The column of numbers that a goal reads, if it reads one.
#[pyfunction]
pub(crate) fn numbers_of(goal: &str) -> Option<&str> {
    Rules::numbers_of(goal)
}
