//! Rows under two sets of quotas: two partition matroids with capacities.

use super::graph::positions;
use super::problem::{Evidence, Problem};
use super::reduction::{Reduction, Side};
use crate::Objective;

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
    let side = |column: usize| {
        Side::Partition(rows.iter().map(|row| row[column]).collect(), Some(quotas[column].to_vec()))
    };
    let reduction = Reduction { at_most: total, ..Reduction::plain(rows.len(), side(0), side(1)) };
    Problem::new(Ok(reduction), Objective::MaxWeight, move |Evidence { chosen, covered }| {
        let full = total.map_or(rows.len(), |total| total.min(rows.len()));
        let covered = covered.filter(|_| chosen.len() < full)?();
        let mut counts = quotas.map(|quotas| vec![0; quotas.len()]);
        for (row, covered) in rows.iter().zip(covered) {
            let column = usize::from(!covered);
            counts[column][row[column]] += 1;
        }
        let over =
            |column: usize| counts[column].iter().zip(quotas[column]).map(|(n, most)| n > most);
        Some(FullGroups { groups: [0, 1].map(|column| positions(over(column))) })
    })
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
