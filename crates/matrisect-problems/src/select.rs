//! Rows under quotas on two columns.

use std::sync::Arc;

use super::bipartite::{Bipartite, columns};
use super::model::Model;
use super::problem::Problem;
use crate::{Error, Objective};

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
    let none = quotas.map(|own| vec![0; own.len()]);
    select_between(rows, [&none[0], &none[1]], quotas, total)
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
    let table =
        Bipartite::new(columns(rows), Some(quotas.map(|own| own.to_vec().into())), "quotas");
    limited(table.map(|table| {
        let mut model = Model { total: [0, total.unwrap_or(usize::MAX)], ..table.model() };
        (0..2).for_each(|column| model.groupings[column].least = at_least[column].to_vec().into());
        model
    }))
}

/// Rows under the limits of a model, and no other rule.
pub(super) fn limited(model: Result<Model, Error>) -> Problem<FullGroups> {
    Problem::new(model, Arc::new(()), Objective::MaxWeight, |evidence| evidence.full_groups())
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
