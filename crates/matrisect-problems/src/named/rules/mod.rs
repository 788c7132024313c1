//! Rules and goals on the columns of a table.

mod applying;
mod groups;
mod key;
mod lot;
mod table;

use matrisect_oracle::{Error, Objective};

pub(super) use groups::Groups;
pub use key::Key;
pub use table::Table;

use super::names::Column;
use super::phrases::quoted;
use crate::model::{Goal, Levels};
use key::Parts;

/// The goals that take a column of numbers, each with the sign of the numbers that it prefers.
const NUMBER_GOALS: [(&str, i128); 6] = [
    ("max", 1),
    ("min", -1),
    ("minimax", -1),
    ("maximin", 1),
    ("rank-maximal", -1),
    ("generous", -1),
];

fn invalid(reason: String) -> Error {
    Error::InvalidOption { option: Rules::OPTION, reason }
}

/// Limits on groups of a [`Table`]'s rows, and goals in order. [`select`](super::select()) solves them
/// alone, and [`Named::rules`](super::Named::rules) adds them to any other problem.
///
/// ```
/// use matrisect::problems::named::{self, Rules, Table};
///
/// let bids = Table::new(5)
///     .column("paper", ["P1", "P1", "P2", "P2", "P2"])?
///     .column("reviewer", ["Ada", "Bo", "Ada", "Bo", "Cy"])?
///     .numbers("fit", [9, 7, 8, 6, 1])?;
/// let rules = Rules::new(bids).exactly("paper", 1)?.goal("even:reviewer")?.goal("max:fit")?;
/// let plan = named::select(0..5, rules).solve()?;
/// assert_eq!(plan.weight(), Some(&15.into()));
/// # Ok::<(), matrisect::Error>(())
/// ```
///
/// Of two limits on one group, the key that names more values wins, and a single rule wins over
/// [`listed`](Self::listed) ones. Groups must fit two sides on each of which they are nested or
/// disjoint, and a forest takes a side for itself. Otherwise solving ends in an error that names
/// groups that cross, and [`write_lp`](super::Named::write_lp) hands the model on.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Rules {
    pub(super) table: Table,
    quotas: Vec<Quota>,
    total: Option<usize>,
    size: Option<usize>,
    /// The columns of the two ends, and whether the forest must span.
    forests: Vec<([usize; 2], bool)>,
    /// Each with its text.
    goals: Vec<(String, Wish)>,
    seed: Option<u64>,
    /// The rows whose numbers are infinitely bad.
    pub(super) forbidden: Vec<usize>,
    /// The values that keys name and no row has.
    pub(super) absent: Vec<String>,
    /// The rows of an earlier answer that have left the table, in words.
    pub(super) gone: Vec<String>,
}

/// Which of a group's bounds a rule sets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bound {
    /// At least so many rows.
    Least,
    /// At most so many.
    Most,
    /// Both.
    Exact,
}

#[derive(Clone, Debug)]
struct Quota {
    key: Parts,
    bound: Bound,
    count: usize,
    is_listed: bool,
}

#[derive(Clone, Debug)]
enum Wish {
    Ready(Goal),
    Even(Parts),
}

impl Rules {
    /// The `option` of an [`Error::InvalidOption`] about a rule or a goal.
    pub const OPTION: &'static str = "rules";

    /// The `option` of the error for rules that do not fit two matroids.
    pub const CROSSING: &'static str = "crossing rules";

    /// No rule and no goal yet.
    pub fn new(table: Table) -> Self {
        Self { table, ..Self::default() }
    }

    /// The table.
    pub fn table(&self) -> &Table {
        &self.table
    }

    /// Bounds the rows of each group of `key`.
    ///
    /// # Errors
    /// If the key names a column or a value that the table lacks.
    pub fn limit(mut self, key: impl Into<Key>, bound: Bound, count: usize) -> Result<Self, Error> {
        let key = key.into().resolve(&mut self)?;
        self.quotas.push(Quota { key, bound, count, is_listed: false });
        Ok(self)
    }

    /// At most `count` rows of each group.
    ///
    /// # Errors
    /// As for [`limit`](Self::limit).
    pub fn quota(self, key: impl Into<Key>, count: usize) -> Result<Self, Error> {
        self.limit(key, Bound::Most, count)
    }

    /// At least `count` rows of each group.
    ///
    /// # Errors
    /// As for [`limit`](Self::limit).
    pub fn at_least(self, key: impl Into<Key>, count: usize) -> Result<Self, Error> {
        self.limit(key, Bound::Least, count)
    }

    /// Exactly `count` rows of each group.
    ///
    /// # Errors
    /// As for [`limit`](Self::limit).
    pub fn exactly(self, key: impl Into<Key>, count: usize) -> Result<Self, Error> {
        self.limit(key, Bound::Exact, count)
    }

    /// The headings of the columns in which `key` names no value.
    ///
    /// # Errors
    /// As for [`limit`](Self::limit).
    pub fn free_columns(&mut self, key: impl Into<Key>) -> Result<Vec<String>, Error> {
        let free = key.into().resolve(self)?.into_iter().filter(|(_, label)| label.is_none());
        Ok(free.map(|(column, _)| self.table.texts[column].noun().into()).collect())
    }

    /// Gives groups of `key` counts of their own. Each comes after the group's values in the key's
    /// [`free_columns`](Self::free_columns).
    ///
    /// # Errors
    /// If a column or a value is unknown, or a list of values has the wrong length.
    pub fn listed(
        mut self,
        key: impl Into<Key>,
        bound: Bound,
        counts: impl IntoIterator<Item = (Vec<String>, usize)>,
    ) -> Result<Self, Error> {
        let key = key.into().resolve(&mut self)?;
        let free: Vec<_> = (0..key.len()).filter(|&part| key[part].1.is_none()).collect();
        let columns: Vec<_> =
            free.iter().map(|&part| self.table.texts[key[part].0].clone()).collect();
        let finders: Vec<_> = columns.iter().map(table::finder).collect();
        for (values, count) in counts {
            let (mut key, given, wanted) = (key.clone(), values.len(), free.len());
            if given != wanted {
                return Err(invalid(format!("a group has {given} values for {wanted} columns")));
            }
            for (place, value) in values.iter().enumerate() {
                let unknown = || columns[place].lacks(value);
                key[free[place]].1 = Some(finders[place](value).ok_or_else(unknown)?);
            }
            self.quotas.push(Quota { key, bound, count, is_listed: true });
        }
        Ok(self)
    }

    /// At most so many rows in all.
    pub fn total(self, total: impl Into<Option<usize>>) -> Self {
        Self { total: total.into(), ..self }
    }

    /// Exactly so many rows in all.
    pub fn size(self, size: impl Into<Option<usize>>) -> Self {
        Self { size: size.into(), ..self }
    }

    /// As edges between the names in two columns, the rows have no cycle.
    ///
    /// # Errors
    /// If a column is unknown, or the two are the same.
    pub fn forest(self, u: &str, v: &str) -> Result<Self, Error> {
        self.tree([u, v], false)
    }

    /// The rows are a [`forest`](Self::forest), and connect every name in the two columns.
    ///
    /// # Errors
    /// As for a forest.
    pub fn spanning(self, u: &str, v: &str) -> Result<Self, Error> {
        self.tree([u, v], true)
    }

    fn tree(mut self, [u, v]: [&str; 2], spans: bool) -> Result<Self, Error> {
        let ends = [self.table.text_column(u)?, self.table.text_column(v)?];
        if ends[0] == ends[1] {
            return Err(invalid("the two ends of an edge need two different columns".into()));
        }
        self.forests.push((ends, spans));
        Ok(self)
    }

    /// The column of numbers that a [`goal`](Self::goal) reads, if it reads one.
    pub fn numbers_of(goal: &str) -> Option<&str> {
        let (kind, column) = goal.split_once(':')?;
        NUMBER_GOALS.iter().any(|&(name, _)| name == kind.trim()).then_some(column.trim())
    }

    /// Adds a goal, which decides only among the answers that are best for those before it. No size
    /// is implied. A row whose number is infinitely bad for a goal is forbidden.
    ///
    /// | Goal | Prefers |
    /// |---|---|
    /// | `most` | more rows |
    /// | `max:COLUMN`, `min:COLUMN` | a larger or smaller sum |
    /// | `minimax:COLUMN`, `maximin:COLUMN` | a smaller largest value, or a larger smallest one |
    /// | `rank-maximal:COLUMN` | more rows of the smallest value, then of the next, and so on |
    /// | `generous:COLUMN` | fewer rows of the largest value, then of the next |
    /// | `even:KEY` | a smaller sum of the squares of the groups' sizes |
    ///
    /// # Errors
    /// If it is none of these, its column or key is unknown, or a number is infinitely good.
    pub fn goal(mut self, goal: &str) -> Result<Self, Error> {
        let (kind, argument) = goal.split_once(':').unwrap_or((goal, ""));
        let (kind, argument) = (kind.trim(), argument.trim());
        let wish = match NUMBER_GOALS.iter().find(|&&(name, _)| name == kind) {
            None if goal.trim() == "most" => Wish::Ready(Goal::Most),
            None if kind == "even" && !argument.is_empty() => {
                Wish::Even(Key::from(argument).resolve(&mut self)?)
            }
            Some(&(_, sign)) if !argument.is_empty() => {
                let values = self.table.number_column(argument)?.clone();
                let way = if sign > 0 { Objective::MaxWeight } else { Objective::MinWeightMaxSize };
                self.forbidden.extend(values.forbidding(way, &[])?);
                Wish::Ready(match kind {
                    "max" | "min" => Goal::Sum { values, sign },
                    "minimax" | "maximin" => Goal::Bottleneck(Levels::new(&values, sign < 0)),
                    "generous" => Goal::Profile { levels: Levels::new(&values, true), sign: -1 },
                    _ => Goal::Profile { levels: Levels::new(&values, false), sign: 1 },
                })
            }
            _ => {
                let kinds = NUMBER_GOALS.map(|(name, _)| format!("{name}:COLUMN")).join(", ");
                let all = format!("most, {kinds}, even:KEY and keep");
                return Err(invalid(format!("the goal {} is not one of {all}", quoted(goal))));
            }
        };
        self.goals.push((goal.trim().into(), wish));
        Ok(self)
    }

    /// Adds the goal of more rows of an `earlier` answer, which are known by the columns of names
    /// that both tables have. `name` is what the outcome calls the goal.
    ///
    /// # Errors
    /// If the tables have no such column.
    pub fn keep(mut self, name: &str, earlier: &Table) -> Result<Self, Error> {
        let (kept, gone) = self.table.rows_in(earlier)?;
        self.gone.extend(gone.into_iter().map(|row| earlier.describe(row, 0..earlier.texts.len())));
        self.goals.push((name.into(), Wish::Ready(Goal::Keep(kept))));
        Ok(self)
    }

    /// Breaks the last ties by lot. A row's ticket comes from the seed and from what it holds in the
    /// table's columns, and not from its place.
    pub fn seed(self, seed: impl Into<Option<u64>>) -> Self {
        Self { seed: seed.into(), ..self }
    }
}
