//! Which column plays which part.
//!
//! A role gets the column that was picked for it, else the one with a usual heading, else the next in
//! order. The weight is the one that is left and could be it. More than one reading is a doubt.

use super::column::{self, Column, Kind};
use super::sense::{self, Sense};
use super::words::{self, is_among, is_index_heading};
use crate::error::ReadError;
use crate::message::Setting;
use crate::request::{Request, Role, WeightColumn};

/// The part that each column plays.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Roles {
    /// Per role of the request, the index of its column.
    pub names: Vec<usize>,
    /// The index of the column of weights.
    pub weight: Option<usize>,
    /// Which way they are better.
    pub sense: Sense,
    /// The column in which an infinity forbids its row: the weights, even if they are not read.
    pub(crate) forbidding: Option<usize>,
}

/// The columns of a table, and those that have no part yet.
struct Casting<'c> {
    columns: &'c [Column],
    has_header: bool,
    free: Vec<usize>,
}

impl Request {
    /// Gives each role one of `columns`, finds the weights, and says which way they are better.
    ///
    /// # Errors
    /// If a column is lacking, or there is more than one reading.
    pub fn roles(&self, columns: &[Column]) -> Result<Roles, ReadError> {
        self.roles_among(columns, 0, false)
    }

    /// The same for the columns from `first` on. `has_ends` says that the first two are an edge's.
    pub(crate) fn roles_among(
        &self,
        columns: &[Column],
        first: usize,
        has_ends: bool,
    ) -> Result<Roles, ReadError> {
        let has_header = columns.iter().any(|column| column.heading.is_some());
        let mut casting = Casting { columns, has_header, free: (0..columns.len()).collect() };
        let picks = self.roles.iter().map(|(_, picked)| casting.pick(picked.as_deref()));
        let mut names = picks.collect::<Result<Vec<_>, _>>()?;
        let picked_weight = match &self.weight {
            WeightColumn::Picked(name) => casting.pick(Some(name))?,
            _ => None,
        };
        casting.free.retain(|&index| index >= first && !columns[index].is_blank());
        for (index, (&(role, _), name)) in self.roles.iter().zip(&mut names).enumerate() {
            *name = name.or_else(|| casting.by_heading(role, has_ends && index < 2));
        }
        let open = self.roles.iter().zip(&names).filter(|(_, name)| name.is_none());
        let open: Vec<_> = open.map(|(&(role, _), _)| role).collect();
        let others = self.others.iter().map(|name| column::find(columns, name));
        others.clone().take(self.needed).try_for_each(|found| found.map(drop))?;
        let others = Vec::from_iter(others.flatten());
        let mut next = casting.in_order(&open, &others)?.into_iter();
        let names: Vec<_> =
            names.into_iter().filter_map(|name| name.or_else(|| next.next())).collect();
        casting.free.retain(|index| !names.contains(index) && !others.contains(index));

        let is_keyed = self.roles.iter().any(|&(role, _)| role == Role::Name);
        let found = casting.weight(&names, is_keyed);
        let is_found = matches!(self.weight, WeightColumn::Found | WeightColumn::Wanted);
        let found = if is_found { found? } else { found.unwrap_or(None) };
        let weight = if is_found { found } else { picked_weight };
        let forbidding = weight.or(found).filter(|_| !is_keyed && !self.is_beside);
        let heading = forbidding.map_or("", |index| columns[index].name());
        let sense = self.sense(heading, picked_weight.is_some() || weight.is_none())?;
        Ok(Roles { names, weight, sense, forbidding })
    }
}

impl Casting<'_> {
    fn label(&self, index: usize) -> String {
        self.columns[index].label(index)
    }

    fn take(&mut self, index: usize) -> Option<usize> {
        let place = self.free.iter().position(|&free| free == index)?;
        Some(self.free.remove(place))
    }

    fn pick(&mut self, name: Option<&str>) -> Result<Option<usize>, ReadError> {
        let Some(name) = name else { return Ok(None) };
        let index = column::find(self.columns, name)?;
        let taken = self.take(index).map(Some);
        taken.ok_or_else(|| ReadError::new(format!("{} is picked twice", self.label(index))))
    }

    fn free_where(&self, test: impl Fn(&Column) -> bool) -> Vec<usize> {
        self.free.iter().copied().filter(|&index| test(&self.columns[index])).collect()
    }

    /// Takes the only column that has a usual heading for `role`.
    fn by_heading(&mut self, role: Role, is_end: bool) -> Option<usize> {
        if is_end {
            return self.take(0).or_else(|| self.take(1));
        }
        let mut called = self.free_where(|column| words::is_of_role(column.name(), role));
        // An arc runs from its tail to its head, but with no tail the head is a parent.
        if called.is_empty() && matches!(role, Role::From | Role::Left) {
            called = self.free_where(|column| is_among(column.name(), "head"));
        }
        if let [only] = called[..] { self.take(only) } else { None }
    }

    /// Whether the heading of a column calls it a weight.
    fn is_called_weight(column: &Column) -> bool {
        sense::is_weight(column.name())
            || !column.kind.is_words() && sense::names_weight(column.name())
    }

    /// Whether a column is the index of a data frame. R calls that `X` when it reads it back.
    fn is_frame_index(&self, index: usize) -> bool {
        let is_unnamed = |column: &Column| {
            is_index_heading(column.name())
                || column.kind == Kind::Counter && is_among(column.name(), "x x1")
        };
        let column = &self.columns[index];
        self.has_header
            && column.kind.is_numeric()
            && (column.name().starts_with("Unnamed: 0")
                || index < 8
                    && self.columns[..=index].iter().all(is_unnamed)
                    && column.name() != "x")
    }

    /// The columns of the `open` roles, from left to right. The caller has a use for the `others`.
    fn in_order(&self, open: &[Role], others: &[usize]) -> Result<Vec<usize>, ReadError> {
        let refuse = |cause: &str| Err(ReadError::new(cause).naming_columns("; pass ", open));
        let mut candidates = self.free.clone();
        let mut pass_over = |test: &dyn Fn(usize) -> bool, at_least: usize| {
            let mut found: Vec<_> =
                candidates.iter().copied().filter(|&index| test(index)).collect();
            let spare = candidates.len().saturating_sub(open.len()).max(at_least);
            found.drain(..found.len().saturating_sub(spare));
            candidates.retain(|index| found.binary_search(index).is_err());
        };
        // Remarks, indexes and weights are passed over while there are columns to spare, the last ones
        // first. `time` or `choice` may then head names, but numbers under `cost` are never names.
        let is_cost = |column: &Column| {
            column.kind.is_numeric() && !is_among(column.name(), "time hour choice")
        };
        // In a table of names and limits, such a heading is always over the names.
        let weights = self.free_where(|column| {
            Self::is_called_weight(column) && (open != [Role::Name] || is_cost(column))
        });
        let has_costs = weights.iter().any(|&index| is_cost(&self.columns[index]));
        pass_over(&|index| is_among(self.columns[index].name(), words::NOTE), 0);
        pass_over(&|index| self.is_frame_index(index), 0);
        pass_over(&|index| weights.binary_search(&index).is_ok(), usize::from(has_costs));
        let fits = |candidates: &[usize]| {
            let is_idle = |index: &usize| {
                let column = &self.columns[*index];
                let is_named = open.iter().any(|&role| words::is_of_role(column.name(), role));
                !self.has_header || others.contains(index) || !column.kind.is_words() && !is_named
            };
            candidates.get(open.len()..).is_some_and(|spare| spare.iter().all(is_idle))
        };
        if open.is_empty() {
            return Ok(Vec::new());
        } else if candidates.len() < open.len() {
            let width = self.columns.len();
            return refuse(&format!("there are too few columns of names among the {width}"));
        }
        let heading = self.columns[candidates[0]].name();
        let is_index = self.has_header
            && (is_index_heading(heading) || heading == "#" || is_among(heading, words::INDEX));
        let skips = match (fits(&candidates), is_index && fits(&candidates[1..])) {
            (true, false) => false,
            (false, true) => true,
            (true, true) if !weights.is_empty() => true,
            _ => return refuse("the header does not show which columns to use"),
        };
        let names = &candidates[usize::from(skips)..][..open.len()];
        // With no header, text that is left over may be the name that a number was taken for.
        let is_text = |index: &usize| self.columns[*index].kind.is_words();
        let last = names[open.len() - 1];
        if !self.has_header
            && self.columns[last].kind.is_numeric()
            && candidates[open.len()..].iter().any(is_text)
        {
            return refuse(&format!("{} could hold names or weights", self.label(last)));
        }
        Ok(names.into())
    }

    /// The free column that holds the weights. In a table that `is_keyed`, any number is one.
    fn weight(&self, names: &[usize], is_keyed: bool) -> Result<Option<usize>, ReadError> {
        let could_weigh = |&index: &usize| {
            let column = &self.columns[index];
            let leads = index < names.iter().copied().min().unwrap_or(1);
            let is_other =
                words::is_name_heading(column.name()) || is_among(column.name(), words::NOTE);
            // Beside pairs or edges, yes and no may say which are allowed.
            !matches!(column.kind, Kind::Empty | Kind::Text)
                && (column.kind != Kind::YesOrNo || names.len() > 1)
                && !self.is_frame_index(index)
                && !(self.has_header && leads && column.kind == Kind::Counter)
                && (is_keyed || !is_other)
        };
        let mut found = self.free_where(Self::is_called_weight);
        if found.is_empty() || is_keyed {
            found = self.free.iter().copied().filter(could_weigh).collect();
        }
        let label = |index| self.label(index);
        let cause = match found[..] {
            [first, second, ..] => {
                format!("{} and {} could both be the weight", label(first), label(second))
            }
            [index] if !self.has_header && index != self.free[0] => {
                format!("{} is text, and {} could be the weight", label(self.free[0]), label(index))
            }
            _ => return Ok(found.first().copied()),
        };
        let error = ReadError::new(cause).pass([Setting::Cost]).naming(", ", Setting::Score);
        let error = error.naming(" or ", Setting::Weight);
        Err(error.naming(", or to leave them out ", Setting::NoWeight))
    }
}
