//! An answer in words, and the same facts as data.

use crate::Decimal;

/// The role of the first column of a [`Table`](super::Table). The others follow it.
pub const TABLE_ROLE: usize = 3;

/// A fact about an answer, in the shape of JSON but with names by their numbers.
///
/// A role is 0 for the first label of a pair or for a vertex, 1 for the second label, and 2 for a
/// colour. [`Outcome::labels`](super::Outcome::labels) has the labels of the first two. The columns
/// of the rules' table have the roles from [`TABLE_ROLE`] on.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Detail {
    /// Not known, or not there.
    Nothing,
    /// A count.
    Count(usize),
    /// Any other number.
    Number(Decimal),
    /// Words, such as what a column is called.
    Text(String),
    /// One label.
    Name {
        /// Its role.
        role: usize,
        /// Its number.
        number: usize,
    },
    /// A list of labels.
    Names {
        /// Their role.
        role: usize,
        /// Their numbers.
        numbers: Vec<usize>,
    },
    /// A list of pairs, edges or rows, by their places in the problem.
    Items(Vec<usize>),
    /// The same, to be shown by where they stand, such as their lines in a file.
    Places(Vec<usize>),
    /// Any other list.
    List(Vec<Self>),
    /// Fields with their keys.
    Record(Vec<(&'static str, Self)>),
}

impl Detail {
    /// A field of a record.
    pub fn get(&self, key: &str) -> Option<&Self> {
        let Self::Record(fields) = self else { return None };
        fields.iter().find(|(other, _)| *other == key).map(|(_, field)| field)
    }

    /// A list with one detail for each of `entries`.
    pub fn list<T>(entries: impl IntoIterator<Item = T>, detail: impl FnMut(T) -> Self) -> Self {
        Self::List(entries.into_iter().map(detail).collect())
    }

    pub(super) fn names(role: usize, numbers: &[usize]) -> Self {
        Self::Names { role, numbers: numbers.to_vec() }
    }

    /// Sets of vertices.
    pub(super) fn groups(groups: &[Vec<usize>]) -> Self {
        Self::list(groups, |group| Self::names(0, group))
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Explanation {
    pub(super) goal: String,
    pub(super) extent: String,
    pub(super) summary: Vec<(&'static str, String)>,
    pub(super) why: Vec<String>,
    pub(super) notes: Vec<String>,
    pub(super) details: Vec<(&'static str, Detail)>,
}

impl Explanation {
    /// Adds a line to the summary.
    pub(super) fn say(&mut self, topic: &'static str, line: String) {
        self.summary.push((topic, line));
    }

    /// Adds a record to the list of details under `key`.
    pub(super) fn add(&mut self, key: &'static str, fields: Vec<(&'static str, Detail)>) {
        match self.details.iter_mut().find(|(known, _)| *known == key) {
            Some((_, Detail::List(list))) => list.push(Detail::Record(fields)),
            _ => self.details.push((key, Detail::List(vec![Detail::Record(fields)]))),
        }
    }

    /// Gives the reason why the answer is not fuller, in a sentence and as the fields of a record.
    pub(super) fn blame(
        &mut self,
        sentence: String,
        obstacle: impl IntoIterator<Item = (&'static str, Detail)>,
    ) {
        self.why.push(sentence);
        self.details.push(("obstacle", Detail::Record(obstacle.into_iter().collect())));
    }
}
