//! A matching whose pairs are the cells of a table.

use std::borrow::Cow;

use super::shape::Ends;
use crate::Assignment;
use crate::answer::Found;
use crate::task::Task;
use crate::weighing::Given;
use crate::{Algorithm, Error, Options, Status};

/// Solves `task` as an assignment. `None` unless its pairs are most of a table, row by row, with
/// exact weights and nothing that only the general solver does.
pub(super) fn solve(
    task: &Task<'_, '_>,
    ends: Ends<'_>,
    options: &mut Options<'_>,
) -> Result<Option<Found>, Error> {
    let Some(Given::Real(weights)) = &task.weights else { return Ok(None) };
    let ([rows, columns], shape) = (ends.map(|it| it.numbers()), ends.map(|it| it.len()));
    let Some((units, _)) = weights.in_units() else { return Ok(None) };
    let (objective, units) = (task.objective, units.as_slice());
    let cell = |pair: usize| rows[pair] * shape[1] + columns[pair];
    let (pairs, cells) = (0..rows.len(), shape[0].saturating_mul(shape[1]));
    if !objective.is_weighted()
        || task.algorithm != Algorithm::Auto
        || !task.forced.is_empty()
        || options.warm() != (&[][..], None)
        || cells > 2 * task.allowed.among(rows.len()).count()
        || !pairs.clone().map(cell).is_sorted_by(|one, next| one < next)
    {
        return Ok(None);
    }
    let (mut costs, mut is_allowed) = (Cow::Borrowed(units), Vec::new());
    if cells > rows.len() || task.allowed.forbidden().next().is_some() {
        (costs, is_allowed) = (vec![0; cells].into(), vec![false; cells]);
        for pair in task.allowed.among(rows.len()) {
            (costs.to_mut()[cell(pair)], is_allowed[cell(pair)]) = (units[pair], true);
        }
    }
    let mut table = Assignment::row_major(&costs, shape).objective(objective);
    if !is_allowed.is_empty() {
        table = table.forbid(|row, column, _| !is_allowed[row * shape[1] + column]);
    }
    let assigned = table.solve_with(options.share())?;
    let pair_at = |&[row, column]: &[usize; 2]| {
        let start = rows.partition_point(|&other| other < row);
        let end = rows.partition_point(|&other| other <= row);
        start + columns[start..end].partition_point(|&other| other < column)
    };
    let chosen: Vec<_> = assigned.pairs().iter().map(pair_at).collect();
    let (status, total) = (assigned.status(), Some(weights.total(&chosen)));
    let (parts, bound) =
        (vec![chosen.clone()], total.clone().filter(|_| status == Status::Optimal));
    Ok(Some(Found { chosen, parts, status, total, bound, ..Found::nothing(objective, None) }))
}
