//! Rows under lower quotas too: two partition matroids, with slack that fills every block.

use std::sync::Arc;

use super::bipartite::{Bipartite, columns};
use super::conflict::Conflict;
use super::matching::Crowd;
use super::problem::Problem;
use super::reduction::{Reduction, Shared, Side};
use super::select::{FullGroups, Quotas, selected};
use super::statement::{Allowed, Scope, Statement, largest};
use crate::{Error, Objective, Options, Status};

/// A [`select`](super::select()) in which at least `at_least[c][g]` chosen rows must have group `g`
/// in column `c`, and at most `quotas[c][g]` may. If no choice does, the answer has a
/// [`Conflict::Quotas`]. That of a run that was stopped may still miss lower quotas.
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
pub fn select_between<'a>(
    rows: &[[usize; 2]],
    at_least: [&[usize]; 2],
    quotas: [&[usize]; 2],
    total: Option<usize>,
) -> Problem<'a, FullGroups> {
    let [lower, upper] = [at_least, quotas].map(|it| it.map(|column| column.to_vec().into()));
    between(columns(rows), lower, upper, total)
}

pub(super) fn between(
    rows: [Shared<usize>; 2],
    lower: [Shared<usize>; 2],
    upper: [Shared<usize>; 2],
    total: Option<usize>,
) -> Problem<'static, FullGroups> {
    if let Some(column) = (0..2).find(|&column| lower[column].len() != upper[column].len()) {
        let [lower, upper] = [&lower, &upper].map(|quotas| quotas[column].len());
        let reason = format!("column {column} has {lower} lower quotas and {upper} upper ones");
        return selected(Err(Error::InvalidOption { option: "quotas", reason }));
    }
    let table = Bipartite::new(rows, Some(upper.clone()), "quotas");
    let limits = table.map(|table| Arc::new(Quotas { table, total }));
    if lower.iter().all(|quotas| quotas.iter().all(|&quota| quota == 0)) {
        return selected(limits);
    }
    let statement = limits.map(|limits| Arc::new(Between { limits, lower, upper }));
    Problem::new(statement, Objective::MaxWeight, |it, evidence| it.limits.obstacle(evidence))
}

struct Between {
    limits: Arc<Quotas>,
    lower: [Shared<usize>; 2],
    upper: [Shared<usize>; 2],
}

impl Between {
    fn demands(&self) -> [usize; 2] {
        self.lower.each_ref().map(|quotas| quotas.iter().copied().fold(0, usize::saturating_add))
    }

    /// The upper quotas, cut down to what a choice of at most `most` rows could use.
    fn tight_limits(&self, column: usize, allowed: &Allowed, most: usize) -> Vec<usize> {
        let sizes = self.limits.table.loads(column, allowed.among(self.items()));
        let spare = most.saturating_sub(self.demands()[column]);
        let bounds = self.lower[column].iter().zip(self.upper[column].iter()).zip(sizes);
        bounds
            .map(|((&lower, &upper), size)| upper.min(size).min(lower + spare).max(lower))
            .collect()
    }

    /// A largest choice within `quotas`, and the groups of `column` that it leaves with room.
    fn crowd(
        &self,
        quotas: [&Shared<usize>; 2],
        column: usize,
        allowed: &Allowed,
        options: &mut Options<'_>,
    ) -> Result<Option<(usize, Option<Crowd>)>, Error> {
        let table = self.limits.table.with_capacities(quotas.map(Shared::clone));
        let limits = Quotas { table, total: None };
        let found = largest(&limits, allowed, &[], options)?;
        let crowd =
            || (found.size(), Crowd::find(&limits.table, column, found.elements(), allowed));
        Ok((found.status() == Status::Optimal).then(crowd))
    }
}

/// The lower quotas of some `groups` in one column against upper quotas, by column.
fn shortage(column: usize, groups: &[usize], quotas: [Vec<usize>; 2], spare: usize) -> Conflict {
    Conflict::Quotas { at_least: only(column, groups), quotas, total: None, spare }
}

fn only(column: usize, groups: &[usize]) -> [Vec<usize>; 2] {
    [0, 1].map(|other| if other == column { groups.to_vec() } else { Vec::new() })
}

impl Statement for Between {
    fn items(&self) -> usize {
        self.limits.items()
    }

    /// Each group is filled to its upper quota by rows and by slack, of which it has only as much
    /// as its lower quota leaves. A column's slack fills one further block on the other side. Each
    /// row that is chosen frees a place in both of those, and slack between the two takes that.
    fn reduce<'o>(&self, scope: &Scope<'_, 'o>) -> Result<Reduction<'o>, Error> {
        if self.plain_conflict(scope.allowed, &mut Options::new())?.is_some() {
            let reason = "a lower one is more than its group has or may have".into();
            return Err(Error::InvalidOption { option: "quotas", reason });
        }
        let most = scope.size.or(self.limits.total).unwrap_or(usize::MAX).min(self.items());
        let mut limits = [0, 1].map(|column| self.tight_limits(column, scope.allowed, most));
        let places = limits.each_ref().map(|limits| limits.iter().sum::<usize>());
        let most = most.min(places[0]).min(places[1]);
        let least = scope.size.unwrap_or(self.demands()[0].max(self.demands()[1])).min(most);

        let hubs = limits.each_ref().map(Vec::len);
        let mut blocks = self.limits.table.ends.each_ref().map(|ends| ends.to_vec());
        let mut add = |ends: [usize; 2], count: usize| {
            (0..2).for_each(|side| blocks[side].extend(std::iter::repeat_n(ends[side], count)));
        };
        for column in 0..2 {
            for (group, (upper, lower)) in
                limits[column].iter().zip(&*self.lower[column]).enumerate()
            {
                let ends = if column == 0 { [group, hubs[1]] } else { [hubs[0], group] };
                add(ends, (upper - lower).min(places[column] - least));
            }
        }
        add(hubs, most - least);
        (0..2).for_each(|side| limits[side].push(places[1 - side] - least));

        let (items, slack) = (self.items(), blocks[0].len() - self.items());
        let side =
            |blocks: Vec<_>, limits: Vec<_>| Side::Partition(blocks.into(), Some(limits.into()));
        let ([first, second], [first_limits, second_limits]) = (blocks, limits);
        let sides = (side(first, first_limits), side(second, second_limits));
        let demand = Some(places[0] + places[1] - least);
        Ok(Reduction { slack, demand, ..Reduction::plain(items, sides.0, sides.1) })
    }

    fn plain_conflict(
        &self,
        allowed: &Allowed,
        _: &mut Options<'_>,
    ) -> Result<Option<Conflict>, Error> {
        Ok((0..2).find_map(|column| {
            let sizes = self.limits.table.loads(column, allowed.among(self.items()));
            let (lower, upper) = (&self.lower[column], &self.upper[column]);
            let group = (0..sizes.len()).find(|&it| lower[it] > upper[it].min(sizes[it]))?;
            Some(match lower[group] > upper[group] {
                true => shortage(column, &[group], only(column, &[group]), 0),
                false => shortage(column, &[group], Default::default(), sizes[group]),
            })
        }))
    }

    /// By Hoffman's circulation theorem, either the lower quotas of one column collide with the
    /// upper quotas of the other, or those of both collide with the total.
    fn deep_conflict(
        &self,
        allowed: &Allowed,
        options: &mut Options<'_>,
    ) -> Result<Option<Conflict>, Error> {
        let (Self { limits, lower, upper }, demands) = (self, self.demands());
        let wanting =
            |column: usize| (0..lower[column].len()).filter(move |&it| lower[column][it] > 0);
        let total = limits.total.unwrap_or(usize::MAX);
        let over_total = |at_least, spare| {
            Some(Conflict::Quotas {
                at_least,
                quotas: Default::default(),
                total: limits.total,
                spare,
            })
        };
        for (column, quotas) in
            [[&lower[0], &upper[1]], [&upper[0], &lower[1]]].into_iter().enumerate()
        {
            if demands[column] > total {
                return Ok(over_total(only(column, &Vec::from_iter(wanting(column))), 0));
            } else if let Some((_, Some(crowd))) = self.crowd(quotas, column, allowed, options)? {
                let (full, spare) =
                    (only(1 - column, crowd.neighbors()), crowd.other_pairs().len());
                return Ok(Some(shortage(column, crowd.vertices(), full, spare)));
            }
        }
        // The fewest rows that meet both columns' lower quotas count twice wherever they can.
        Ok(match self.crowd(lower.each_ref(), 0, allowed, options)? {
            Some((twice, Some(crowd))) if demands[0] + demands[1] - twice > total => {
                let others = wanting(1).filter(|it| crowd.neighbors().binary_search(it).is_err());
                over_total([crowd.vertices().to_vec(), others.collect()], crowd.other_pairs().len())
            }
            _ => None,
        })
    }

    fn relaxed(&self) -> Option<Arc<dyn Statement>> {
        Some(self.limits.clone())
    }

    fn is_largest(&self, chosen: &[usize], allowed: &Allowed) -> bool {
        self.limits.is_largest(chosen, allowed)
    }
}
