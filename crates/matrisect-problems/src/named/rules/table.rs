//! The columns that rules and goals speak of.

use std::collections::HashMap;
use std::sync::Arc;

use matrisect_oracle::{Decimal, Error, Number, Weights};

use super::invalid;
use crate::Values;
use crate::named::names::{Column, Names, nearest};
use crate::named::phrases::quoted;

/// Columns of names and of numbers, with one entry for each row. One heading may have both.
///
/// ```
/// use matrisect::problems::named::Table;
///
/// let bids = Table::new(3).column("reviewer", ["Ada", "Bo", "Ada"])?.numbers("fit", [9.0, 7.5, 8.0])?;
/// let earlier = Table::new(2).column("reviewer", ["Ada", "Cy"])?;
/// assert_eq!(bids.rows_in(&earlier)?, (vec![0, 2], vec![1]));
/// # Ok::<(), matrisect::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Table {
    pub(in crate::named) rows: usize,
    /// Each has its heading as its noun.
    pub(in crate::named) texts: Vec<Names<String>>,
    pub(in crate::named) numbers: Vec<(String, Values)>,
}

/// The place of `wanted` among `headings`: as it is written, or else in any letter case.
pub(super) fn place<'h>(
    headings: impl Iterator<Item = &'h str> + Clone,
    wanted: &str,
) -> Option<usize> {
    let lower = wanted.trim().to_lowercase();
    (headings.clone().position(|heading| heading == wanted))
        .or_else(|| headings.into_iter().position(|heading| heading.to_lowercase() == lower))
}

pub(super) fn no_column<'h>(
    headings: impl Iterator<Item = &'h str>,
    wanted: &str,
    kind: &str,
) -> Error {
    let near = nearest(headings.map(String::from), wanted);
    let advice = near.map(|near| format!("; did you mean {}?", quoted(&near))).unwrap_or_default();
    invalid(format!("there is no column of {kind} called {}{advice}", quoted(wanted)))
}

/// Finds a column's labels by their text. Where that fails, `2.0` is `2`.
pub(super) fn finder(column: &Names<String>) -> impl Fn(&str) -> Option<usize> {
    let plain =
        |text: &str| Some(text.contains('.').then(|| text.parse::<Decimal>().ok())??.to_string());
    let labels = column.labels.iter().zip(0..);
    let by_value: HashMap<_, _> =
        labels.clone().filter_map(|(text, at)| Some((plain(text)?, at))).collect();
    let by_text: HashMap<_, _> = labels.map(|(text, at)| (text.as_str(), at)).collect();
    move |text| {
        let value = || plain(text).unwrap_or_else(|| text.into());
        by_text
            .get(text)
            .or_else(|| by_value.get(&value()))
            .or_else(|| by_text.get(&*value()))
            .copied()
    }
}

impl Table {
    /// So many rows, and no column yet.
    pub fn new(rows: usize) -> Self {
        Self { rows, ..Self::default() }
    }

    fn check_length(&self, heading: &str, length: usize) -> Result<(), Error> {
        let (heading, rows) = (quoted(heading), self.rows);
        let wrong =
            || invalid(format!("the column {heading} has {length} entries for {rows} rows"));
        (length == rows).then_some(()).ok_or_else(wrong)
    }

    /// Adds a column of names. Rules name its values by the text that sentences show for them.
    ///
    /// # Errors
    /// If it has the wrong length.
    pub fn column<L>(mut self, heading: &str, values: impl Into<Names<L>>) -> Result<Self, Error> {
        let values = values.into();
        self.check_length(heading, values.numbers.len())?;
        let labels = Arc::new((0..values.len()).map(|label| values.name(label)).collect());
        let (numbers, noun) = (values.numbers, Some(heading.into()));
        self.texts.push(Names { labels, numbers, noun, show: String::clone, unnamed: 0 });
        Ok(self)
    }

    /// Adds a column of numbers, for goals.
    ///
    /// # Errors
    /// If it has the wrong length, or a number is NaN.
    pub fn numbers(
        self,
        heading: &str,
        values: impl IntoIterator<Item = impl Number>,
    ) -> Result<Self, Error> {
        self.weights(heading, Weights::new(values)?)
    }

    /// Like [`numbers`](Self::numbers), for numbers that are converted already.
    ///
    /// # Errors
    /// If the column has the wrong length.
    pub fn weights(mut self, heading: &str, values: Weights<Decimal>) -> Result<Self, Error> {
        self.check_length(heading, values.len())?;
        self.numbers.push((heading.into(), values));
        Ok(self)
    }

    /// The headings of the columns of names, in the order in which they were added.
    pub fn headings(&self) -> impl Iterator<Item = &str> + Clone {
        self.texts.iter().map(Column::noun)
    }

    /// The text of a label, by the place of its column among the [`headings`](Self::headings).
    pub fn label(&self, column: usize, number: usize) -> &str {
        &self.texts[column].labels[number]
    }

    pub(super) fn text_column(&self, heading: &str) -> Result<usize, Error> {
        place(self.headings(), heading).ok_or_else(|| no_column(self.headings(), heading, "names"))
    }

    pub(in crate::named) fn number_column(&self, heading: &str) -> Result<&Values, Error> {
        let headings = self.numbers.iter().map(|(heading, _)| heading.as_str());
        let found = place(headings.clone(), heading).map(|column| &self.numbers[column].1);
        found.ok_or_else(|| no_column(headings, heading, "numbers"))
    }

    /// The rows that agree with some row of `other` in every column of names that both have, and the
    /// rows of `other` that none agrees with.
    ///
    /// # Errors
    /// If they have no such column.
    pub fn rows_in(&self, other: &Self) -> Result<(Vec<usize>, Vec<usize>), Error> {
        let both = |(own, heading)| Some([own, place(other.headings(), heading)?]);
        let shared: Vec<_> = self.headings().enumerate().filter_map(both).collect();
        if shared.is_empty() {
            let theirs = Vec::from_iter(other.headings().map(quoted)).join(", ");
            return Err(invalid(format!("the table has none of the columns {theirs}")));
        }
        let translate = |&[own, theirs]: &[usize; 2]| {
            let find = finder(&other.texts[theirs]);
            let numbers = self.number_column(self.texts[own].noun()).ok();
            let mut labels: Vec<_> = self.texts[own].labels.iter().map(|text| find(text)).collect();
            // An answer writes a number plainly, however the table had it.
            for (row, &label) in self.texts[own].numbers.iter().enumerate() {
                if let (None, Some(numbers)) = (labels[label], numbers) {
                    labels[label] = find(&numbers.get(row).to_string());
                }
            }
            labels
        };
        let labels: Vec<_> = shared.iter().map(translate).collect();
        let theirs = |row: usize| {
            Vec::from_iter(shared.iter().map(|&[_, theirs]| Some(other.texts[theirs].numbers[row])))
        };
        let mut is_met: HashMap<_, _> = (0..other.rows).map(|row| (theirs(row), false)).collect();
        let mut key = Vec::new();
        let meets = |&row: &usize| {
            let columns = shared.iter().zip(&labels);
            key.clear();
            key.extend(columns.map(|(&[own, _], all)| all[self.texts[own].numbers[row]]));
            is_met.get_mut(&key).map(|is_met| *is_met = true).is_some()
        };
        let rows = (0..self.rows).filter(meets).collect();
        Ok((rows, (0..other.rows).filter(|&row| !is_met[&theirs(row)]).collect()))
    }

    /// A row's names in the `columns` with these places.
    pub(in crate::named) fn describe(
        &self,
        row: usize,
        columns: impl Iterator<Item = usize>,
    ) -> String {
        Vec::from_iter(columns.map(|column| self.texts[column].at(row).as_str())).join(", ")
    }
}
