//! Keys, which name groups of rows.

use std::sync::Arc;

use matrisect_oracle::Error;

use super::table::{Table, finder, no_column, place};
use super::{Rules, invalid};
use crate::named::names::Column;

/// Names groups of rows by one or more columns, each perhaps with a value. Text converts into one:
///
/// | Key | Groups |
/// |---|---|
/// | `paper` | one for each paper |
/// | `paper+institution` | one for each pair of values that the table has |
/// | `paper+level:senior` | for each paper, its rows of level senior, even if there are none |
/// | `paper:P17` | one group |
///
/// A real column or value with `+` or `:` in its name wins over that reading.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Key(Form);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Form {
    Text(String),
    Parts(Vec<(String, Option<String>)>),
}

impl<T: AsRef<str> + ?Sized> From<&T> for Key {
    fn from(text: &T) -> Self {
        Self(Form::Text(text.as_ref().into()))
    }
}

/// Columns by their places in the table, each with the number of a label if the key names one.
pub(in crate::named) type Parts = Vec<(usize, Option<usize>)>;

/// The ways to cut `text` at one of `marks`, or nowhere, with the longest start first.
fn cuts<'t>(text: &'t str, marks: &'t [char]) -> impl Iterator<Item = (&'t str, &'t str)> {
    let places = text.rmatch_indices(marks).map(|(at, _)| at);
    std::iter::once(text.len()).chain(places).map(|at| text.split_at(at))
}

impl Key {
    /// The key of these columns, each with a value or without, whatever letters they hold.
    pub fn of(parts: impl IntoIterator<Item = (String, Option<String>)>) -> Self {
        Self(Form::Parts(parts.into_iter().collect()))
    }

    /// Whether the key may name the column with this heading, so that a table for it should have
    /// that column.
    pub fn mentions(&self, heading: &str) -> bool {
        let is_it = |name: &str| place([heading].into_iter(), name).is_some();
        match &self.0 {
            Form::Parts(parts) => parts.iter().any(|(name, _)| is_it(name)),
            Form::Text(text) => {
                let starts = text.match_indices('+').map(|(at, _)| at + 1).chain([0]);
                starts.flat_map(|at| cuts(&text[at..], &['+', ':'])).any(|(name, _)| is_it(name))
            }
        }
    }

    /// Takes the longest column at each place, and then the longest value that it has.
    fn split(&self, table: &Table) -> Result<Vec<(usize, Option<String>)>, Error> {
        let mut rest = match &self.0 {
            Form::Text(text) => Some(text.as_str()),
            Form::Parts(parts) => {
                let part = |(name, value): &(String, _)| {
                    Ok((table.text_column(name)?, Clone::clone(value)))
                };
                return parts.iter().map(part).collect();
            }
        };
        let mut parts = Vec::new();
        while let Some(text) = rest {
            let known = |(name, after)| Some((place(table.headings(), name)?, after));
            let Some((column, mut after)) = cuts(text, &['+', ':']).find_map(known) else {
                let name = text.split(['+', ':']).next().unwrap_or(text);
                return Err(no_column(table.headings(), name, "names"));
            };
            let value = after.strip_prefix(':').and_then(|text| {
                let find = finder(&table.texts[column]);
                let known = cuts(text, &['+']).find(|(value, _)| find(value.trim()).is_some());
                let value;
                (value, after) = known.or_else(|| cuts(text, &['+']).last())?;
                Some(value.trim().into())
            });
            parts.push((column, value));
            rest = after.strip_prefix('+');
        }
        Ok(parts)
    }

    /// Beside a column without a value, a value that no row has names empty groups, unless it looks
    /// like a slip for another. It is then added to the column's labels, and to `absent`.
    pub(super) fn resolve(&self, Rules { table, absent, .. }: &mut Rules) -> Result<Parts, Error> {
        let (parts, mut resolved) = (self.split(table)?, Parts::new());
        let has_free_column = parts.iter().any(|(_, value)| value.is_none());
        for (place, value) in parts {
            let column = &mut table.texts[place];
            if resolved.iter().any(|&(other, _)| other == place) {
                return Err(invalid(format!("a key names the column {} twice", column.noun())));
            }
            let mut label = value.as_ref().and_then(|value| finder(column)(value));
            if let (Some(value), None) = (value, label) {
                let lower = value.to_lowercase();
                let is_slip =
                    |known: &String| strsim::osa_distance(&known.to_lowercase(), &lower) < 2;
                if !has_free_column || column.labels.iter().any(is_slip) {
                    return Err(column.lacks(&value).into());
                }
                absent.push(format!("{}:{value}", column.noun()));
                label = Some(column.len());
                Arc::make_mut(&mut column.labels).push(value);
            }
            resolved.push((place, label));
        }
        (!resolved.is_empty())
            .then_some(resolved)
            .ok_or_else(|| invalid("a key needs a column".into()))
    }
}
