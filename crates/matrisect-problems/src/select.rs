//! Rows under two sets of quotas: two partition matroids with capacities.

use std::sync::Arc;

use super::bipartite::{Bipartite, columns};
use super::graph::positions;
use super::problem::Problem;
use super::reduction::Reduction;
use super::statement::{Allowed, Evidence, Scope, Statement};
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
pub fn select<'a>(
    rows: &'a [[usize; 2]],
    quotas: [&'a [usize]; 2],
    total: Option<usize>,
) -> Problem<'a, FullGroups> {
    let quotas = quotas.map(|quotas| quotas.to_vec().into());
    let table = Bipartite::new(columns(rows), Some(quotas), "quotas");
    selected(table.map(|table| Arc::new(Quotas { table, total })))
}

pub(super) fn selected(statement: Result<Arc<Quotas>, Error>) -> Problem<'static, FullGroups> {
    Problem::new(statement, Objective::MaxWeight, Quotas::obstacle)
}

/// Rows as pairs of groups, whose capacities are the upper quotas.
pub(super) struct Quotas {
    pub(super) table: Bipartite,
    pub(super) total: Option<usize>,
}

impl Quotas {
    pub(super) fn obstacle(&self, evidence: Evidence<'_>) -> Option<FullGroups> {
        let (Self { table, total }, Evidence { chosen, allowed, is_largest, .. }) =
            (self, evidence);
        let rows = allowed.among(table.len());
        if !is_largest || Some(chosen.len()) == *total || chosen.len() == rows.clone().count() {
            return None;
        }
        let reached = table.reach(0, chosen, allowed);
        let mut counts = reached.each_ref().map(|groups| vec![0; groups.len()]);
        for row in rows {
            let column = usize::from(reached[0][table.end(row, 0)]);
            counts[column][table.end(row, column)] += 1;
        }
        let groups = [0, 1].map(|column| {
            let is_over = |(group, &count): (usize, &usize)| count > table.capacity(column, group);
            positions(counts[column].iter().enumerate().map(is_over))
        });
        Some(FullGroups { groups })
    }
}

impl Statement for Quotas {
    fn items(&self) -> usize {
        self.table.len()
    }

    fn reduce<'o>(&self, _: &Scope<'_, 'o>) -> Result<Reduction<'o>, Error> {
        Ok(Reduction { at_most: self.total, ..self.table.reduction() })
    }

    fn is_largest(&self, chosen: &[usize], allowed: &Allowed) -> bool {
        Some(chosen.len()) == self.total || self.table.is_largest(chosen, allowed)
    }
}

/// Groups whose quotas are used up. The rows that lie in none of them are all chosen, and their
/// number plus these quotas is the size of the answer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FullGroups {
    groups: [Vec<usize>; 2],
}

impl FullGroups {
    /// The groups in each column, ascending.
    pub fn groups(&self) -> [&[usize]; 2] {
        self.groups.each_ref().map(Vec::as_slice)
    }
}
