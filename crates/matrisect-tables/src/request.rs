//! What is to be read from a file.

use crate::names::normalized;
use crate::rules::sense::Sense;

/// A part that a column of names plays.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// One side of a pair.
    Left,
    /// The other side.
    Right,
    /// The first end of an edge or an arc.
    From,
    /// Its second end.
    To,
    /// The colour of an edge.
    Colour,
    /// The name in a list of names and numbers.
    Name,
}

impl Role {
    /// Its name in small letters.
    pub fn name(self) -> &'static str {
        ["left", "right", "from", "to", "colour", "name"][self as usize]
    }
}

/// Which column holds the weights.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WeightColumn {
    /// None is read.
    Unused,
    /// The one that the file has, if any. Pairs take no weights from a Matrix Market file.
    Found,
    /// The one that the file has, if any, and the values of a Matrix Market file.
    Wanted,
    /// The one with this name, or at this position from 1.
    Picked(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Subject {
    Pairs,
    Edges,
    Arcs,
    Rows,
}

/// What the items of a file are, and which columns hold them.
#[derive(Clone, Debug)]
pub struct Request {
    pub(crate) subject: Subject,
    /// Each role, and the user's choice of a column for it.
    pub(crate) roles: Vec<(Role, Option<String>)>,
    pub(crate) weight: WeightColumn,
    pub(crate) is_matrix: bool,
    pub(crate) better: Option<Sense>,
    pub(crate) convention: Sense,
    /// Words that may name columns which the caller has a use for.
    pub(crate) others: Vec<String>,
    /// How many of the first of them must.
    pub(crate) needed: usize,
    pub(crate) choices: Vec<String>,
    /// The columns and values that mark rows which need no weight.
    pub(crate) excuses: Vec<(String, String)>,
    pub(crate) has_two_sides: bool,
    pub(crate) is_beside: bool,
    pub(crate) keeps_cells: bool,
}

impl Request {
    fn new(subject: Subject, roles: &[Role]) -> Self {
        Self {
            subject,
            roles: roles.iter().map(|&role| (role, None)).collect(),
            weight: WeightColumn::Unused,
            is_matrix: false,
            better: None,
            convention: if subject == Subject::Arcs { Sense::Small } else { Sense::Large },
            others: Vec::new(),
            needed: 0,
            choices: Vec::new(),
            excuses: Vec::new(),
            has_two_sides: false,
            is_beside: false,
            keeps_cells: false,
        }
    }

    /// Pairs of a left and a right name. The two sides are numbered apart.
    pub fn pairs() -> Self {
        Self::new(Subject::Pairs, &[Role::Left, Role::Right])
    }

    /// Edges with no direction. A symmetric matrix gives each one once.
    pub fn edges() -> Self {
        Self::new(Subject::Edges, &[Role::From, Role::To])
    }

    /// Arcs. A symmetric matrix or an undirected graph gives two for each edge.
    pub fn arcs() -> Self {
        Self::new(Subject::Arcs, &[Role::From, Role::To])
    }

    /// One name a row, with its number as the weight.
    pub fn named_numbers() -> Self {
        Self::new(Subject::Rows, &[Role::Name]).weight(WeightColumn::Wanted).better(Sense::Large)
    }

    /// The rows of a table, with no roles yet. It must have `columns`, which the caller
    /// [`uses`](Self::uses).
    pub fn rows(columns: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let request = Self::new(Subject::Rows, &[]).uses(columns);
        Self { needed: request.others.len(), ..request }
    }

    /// Adds `role` unless it is there, and picks its column by name or by position from 1.
    pub fn role<'c>(mut self, role: Role, column: impl Into<Option<&'c str>>) -> Self {
        let column = column.into().map(String::from);
        match self.roles.iter_mut().find(|(other, _)| *other == role) {
            Some((_, picked)) => *picked = column,
            None => self.roles.push((role, column)),
        }
        self
    }

    /// Sets the column of weights. At first there is none.
    pub fn weight(self, weight: WeightColumn) -> Self {
        Self { weight, ..self }
    }

    /// Whether a text or a sheet is a matrix, with an item in each cell, and not a list. Its rows
    /// play the first role, and its columns the second.
    pub fn matrix(self, is_matrix: bool) -> Self {
        Self { is_matrix, ..self }
    }

    /// Which way the weights are better, if the user has said so. Otherwise their heading must.
    pub fn better(self, better: impl Into<Option<Sense>>) -> Self {
        Self { better: better.into(), ..self }
    }

    /// Which way weights are better that are only called that. At first it is small for arcs, and
    /// large for all else.
    pub fn convention(self, convention: Sense) -> Self {
        Self { convention, ..self }
    }

    /// Keeps every cell, so that the [`Table`](crate::Table) can give any further column. Those of
    /// `columns` that the file has are never taken for the weight, and show where the header is.
    pub fn uses(mut self, columns: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.others.extend(columns.into_iter().map(Into::into));
        Self { keeps_cells: true, ..self }
    }

    /// The columns of a first choice, a second and so on. Each choice becomes a pair, with the columns
    /// `choice` and `rank`. At first they are found by their headings.
    pub fn choices(self, columns: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { choices: columns.into_iter().map(Into::into).collect(), ..self }
    }

    /// A row that has `value` in `column` needs no weight, since the caller will forbid it. Without a
    /// number it weighs 0, and [`numbers_in`](crate::Table::numbers_in) forbids it.
    pub fn excusing(mut self, column: &str, value: &str) -> Self {
        self.excuses.push((column.into(), normalized(value.trim()).into()));
        self
    }

    /// Whether a name in both columns of a list of pairs is known to be two things.
    pub fn two_sides(self, has_two_sides: bool) -> Self {
        Self { has_two_sides, ..self }
    }

    /// The file goes with another table, in which the caller looks its names up. So a first row that
    /// may be data is data, and the file is no matrix.
    pub fn beside(self) -> Self {
        Self { is_beside: true, has_two_sides: true, ..self }
    }

    /// The words with which the user has named columns.
    pub(crate) fn picked_names(&self) -> Vec<&str> {
        let weight = if let WeightColumn::Picked(name) = &self.weight { Some(name) } else { None };
        let roles = self.roles.iter().filter_map(|(_, picked)| picked.as_ref());
        let all = roles.chain(&self.others).chain(&self.choices).chain(weight).map(String::as_str);
        all.filter(|name| name.parse::<usize>().is_err()).collect()
    }

    /// Whether the first two roles share their names.
    pub(crate) fn is_graph(&self) -> bool {
        matches!(self.subject, Subject::Edges | Subject::Arcs)
    }
}
