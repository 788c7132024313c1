//! Rows under quotas on two columns.

use std::sync::Arc;

use super::bipartite::{Bipartite, columns};
use super::model::Model;
use super::problem::Problem;
use super::reduction::Shared;
use super::statement::{Allowed, Statement};
use crate::{Error, Matroid, Objective};

/// Rows under quotas on two columns, and at most `total` of them.
///
/// Each row gives its group in both columns, and at most `quotas[c][g]` chosen rows may have group
/// `g` in column `c`.
///
/// ```
/// use matrisect::problems::select;
///
/// // A seat for each of two departments, and three for the one city.
/// let people = [[0, 0], [0, 0], [1, 0]];
/// let answer = select(&people, [&[1, 1], &[3]], None).solve()?;
/// assert_eq!(answer.chosen().len(), 2);
/// assert_eq!(answer.obstacle().expect("someone is left out").groups(), [&[0][..], &[]]);
/// # Ok::<(), matrisect::Error>(())
/// ```
pub fn select(
    rows: &[[usize; 2]],
    quotas: [&[usize]; 2],
    total: Option<usize>,
) -> Problem<FullGroups> {
    selected(columns(rows), Default::default(), quotas.map(|own| own.to_vec().into()), total)
}

/// A [`select`] in which at least `at_least[c][g]` chosen rows must have group `g` in column `c`, and
/// at most `quotas[c][g]` may. If no choice does, the answer has a
/// [`Conflict::Quotas`](super::Conflict::Quotas). That of a run that was stopped may still miss lower
/// quotas.
///
/// ```
/// use matrisect::problems::select_between;
///
/// // The best two, but one of them from the second department.
/// let people = [[0, 0], [0, 0], [1, 0]];
/// let problem = select_between(&people, [&[0, 1], &[0]], [&[2, 2], &[3]], Some(2));
/// assert_eq!(problem.weights_from([9, 8, 1]).solve()?.chosen(), [0, 2]);
/// # Ok::<(), matrisect::Error>(())
/// ```
pub fn select_between(
    rows: &[[usize; 2]],
    at_least: [&[usize]; 2],
    quotas: [&[usize]; 2],
    total: Option<usize>,
) -> Problem<FullGroups> {
    if let Some(column) = (0..2).find(|&column| at_least[column].len() != quotas[column].len()) {
        let [lower, upper] = [at_least, quotas].map(|quotas| quotas[column].len());
        let reason = format!("column {column} has {lower} lower quotas and {upper} upper ones");
        return Problem::failed(Error::InvalidOption { option: "quotas", reason });
    }
    let [lower, upper] = [at_least, quotas].map(|both| both.map(|own| own.to_vec().into()));
    selected(columns(rows), lower, upper, total)
}

pub(super) fn selected(
    rows: [Shared<usize>; 2],
    lower: [Shared<usize>; 2],
    upper: [Shared<usize>; 2],
    total: Option<usize>,
) -> Problem<FullGroups> {
    let table = Bipartite::new(rows, Some(upper), "quotas");
    let statement = table.map(|table| Arc::new(Quotas { table, lower, total }));
    Problem::new(statement, Objective::MaxWeight, |_, evidence| (evidence.full_groups)())
}

/// So many rows, under no rule of their own.
pub(super) fn unruled(rows: usize) -> Problem<FullGroups> {
    let statement = Error::check_sizes(rows, rows).map(|rows| Arc::new(Rows(rows)));
    Problem::new(statement, Objective::MaxWeight, |_, evidence| (evidence.full_groups)())
}

struct Rows(usize);

impl Statement for Rows {
    fn items(&self) -> usize {
        self.0
    }

    fn model<'o>(&self, _: &Allowed, _: &[&'o dyn Matroid]) -> Result<Model<'o>, Error> {
        Ok(Model::new(self.0, Vec::new(), Vec::new()))
    }
}

/// Rows as pairs of groups, whose capacities are the upper quotas.
struct Quotas {
    table: Bipartite,
    lower: [Shared<usize>; 2],
    total: Option<usize>,
}

impl Statement for Quotas {
    fn items(&self) -> usize {
        self.table.len()
    }

    fn model<'o>(&self, _: &Allowed, _: &[&'o dyn Matroid]) -> Result<Model<'o>, Error> {
        let mut model = Model::new(self.items(), Vec::new(), self.table.groupings());
        model
            .groupings
            .iter_mut()
            .zip(self.lower.clone())
            .for_each(|(own, least)| own.least = least);
        Ok(Model { total: [0, self.total.unwrap_or(usize::MAX)], ..model })
    }

    fn is_largest(&self, chosen: &[usize], allowed: &Allowed) -> bool {
        Some(chosen.len()) == self.total || self.table.is_largest(chosen, allowed)
    }
}

/// Groups whose quotas are used up. The rows that lie in none of them are all chosen, and their
/// number plus these quotas is the size of the answer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FullGroups {
    pub(super) groups: Vec<Vec<usize>>,
}

impl FullGroups {
    /// The groups in each column, ascending.
    pub fn groups(&self) -> Vec<&[usize]> {
        self.groups.iter().map(Vec::as_slice).collect()
    }
}
