//! The one model behind every problem: rows, limits on groups of them, and goals.
//!
//! - `layout` gives each limit to one of two sides, so that the groups of a side nest.
//! - `padding` makes those sides two matroids, with slack elements for the lower limits.
//! - `goal` and `stages` settle one goal after another, on the face of the optima so far.
//! - `repair` finds the least loosening of limits that nothing meets.
//! - `lp` writes the model for an integer solver.

mod goal;
mod layout;
mod lp;
mod padding;
mod repair;
mod stages;

use matrisect_oracle::{Error, MAX_ELEMENTS};
use matrisect_solver::{Constraint, ExchangeGraph};

pub(crate) use goal::{Goal, GoalValue, Levels, Stage};
pub(crate) use layout::{Crossing, Layout};
pub(crate) use padding::Slack;
pub(crate) use stages::{Ground, Stoppable};

use crate::graph::renumber;
use crate::reduction::{Reduction, Shared, Side};
use crate::statement::Allowed;

/// Disjoint groups that hold every row between them, each with a least and a most.
#[derive(Clone, Debug)]
pub(crate) struct Grouping {
    pub(crate) group_of: Shared<usize>,
    /// Empty if all are 0.
    pub(crate) least: Shared<usize>,
    pub(crate) most: Shared<usize>,
    pub(crate) origin: Origin,
}

/// Where a grouping comes from, which says what its groups are called.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    /// One of the problem's own labels: the first, the second or the colour.
    Role(usize),
    /// So many arcs enter each vertex.
    Parents,
    /// A pair that is listed twice is still one pair.
    Repeats,
    /// One of the user's keys, by its number among the rules.
    Key(usize),
}

impl Origin {
    /// Whether the user may loosen its limits. The others make the problem what it is.
    pub(crate) fn is_adjustable(self) -> bool {
        matches!(self, Self::Role(_) | Self::Key(_))
    }
}

/// A group, by the number of its grouping and its own number there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Group {
    pub(crate) grouping: usize,
    pub(crate) number: usize,
}

impl Grouping {
    pub(crate) fn at_most(origin: Origin, group_of: Shared<usize>, most: Shared<usize>) -> Self {
        Self { group_of, least: Shared::default(), most, origin }
    }

    /// One row of each group. Numbers that are far apart are closed up.
    pub(crate) fn one_each(origin: Origin, mut group_of: Shared<usize>) -> Self {
        let mut last = group_of.iter().copied().max();
        if last.is_some_and(|last| last / 2 > group_of.len()) {
            last = Some(renumber(Shared::make_mut(&mut group_of).as_mut_slice()).len() - 1);
        }
        Self::at_most(origin, group_of, vec![1; last.map_or(0, |last| last + 1)].into())
    }

    pub(crate) fn len(&self) -> usize {
        self.most.len()
    }

    pub(crate) fn least(&self, group: usize) -> usize {
        self.least.get(group).copied().unwrap_or(0)
    }

    /// How many of `rows` each group holds.
    pub(crate) fn loads(&self, rows: impl IntoIterator<Item = usize>) -> Vec<usize> {
        let mut loads = vec![0; self.len()];
        rows.into_iter().for_each(|row| loads[self.group_of[row]] += 1);
        loads
    }

    fn blocks(&self) -> Side {
        let are_ones = self.most.iter().all(|&most| most == 1);
        let clamped = || self.most.iter().map(|&most| most.min(MAX_ELEMENTS)).collect::<Vec<_>>();
        Side::Partition(self.group_of.clone(), (!are_ones).then(|| clamped().into()))
    }
}

/// The rules on a choice of rows.
#[derive(Clone)]
pub(crate) struct Model {
    pub(crate) rows: usize,
    /// Up to two matroids in which the rows must be independent, such as a forest.
    pub(crate) matroids: Vec<Side>,
    pub(crate) groupings: Vec<Grouping>,
    /// The user's least and most of all rows.
    pub(crate) total: [usize; 2],
    /// The size that the problem itself demands, such as that of a spanning tree.
    pub(crate) demand: Option<usize>,
    /// The size of the full thing. An answer that reaches it is a largest one, and has no obstacle.
    pub(crate) full: usize,
    /// The problem's name, if only its largest sets make sense.
    pub(crate) only_largest: Option<&'static str>,
}

impl Model {
    pub(crate) fn new(rows: usize, matroids: Vec<Side>, groupings: Vec<Grouping>) -> Self {
        let (total, full) = ([0, usize::MAX], usize::MAX);
        Self { rows, matroids, groupings, total, demand: None, full, only_largest: None }
    }

    /// The least and the most of all rows, with the demand.
    pub(crate) fn size(&self) -> [usize; 2] {
        let [least, most] = self.total;
        self.demand.map_or(self.total, |demand| [least.max(demand), most.min(demand)])
    }

    pub(crate) fn bounds(&self, Group { grouping, number }: Group) -> [usize; 2] {
        [self.groupings[grouping].least(number), self.groupings[grouping].most[number]]
    }

    pub(crate) fn has_lower_limits(&self) -> bool {
        self.groupings.iter().any(|grouping| grouping.least.iter().any(|&least| least > 0))
    }

    /// The same model with its upper limits alone.
    pub(crate) fn relaxed(&self) -> Self {
        let mut relaxed = Self { total: [0, self.total[1]], demand: None, ..self.clone() };
        relaxed.groupings.iter_mut().for_each(|grouping| grouping.least = Shared::default());
        relaxed
    }

    /// The changes that the `chosen` rows allow.
    pub(crate) fn exchange_graph(
        &self,
        layout: &Layout,
        chosen: &[usize],
        (forced, allowed): (&[usize], &Allowed),
    ) -> Result<ExchangeGraph, Error> {
        let matroids = Side::build_all(&self.matroids)?;
        let constraints = [0, 1].map(|side| match matroids.get(side) {
            Some(matroid) => Constraint::Matroid(matroid),
            None => Constraint::Groups(&layout.nestings[side]),
        });
        let mut is_fixed: Vec<_> = (0..self.rows).map(|row| !allowed.has(row)).collect();
        forced.iter().for_each(|&row| is_fixed[row] = true);
        ExchangeGraph::new(constraints, self.size(), chosen, is_fixed)
    }

    /// The two sides as they stand, if there are no more than two rules.
    fn two_rules(&self) -> Option<[Side; 2]> {
        let blocks = self.groupings.iter().map(Grouping::blocks);
        let mut rules = self.matroids.iter().cloned().chain(blocks);
        let free = || Side::Uniform { size: self.rows, rank: self.rows };
        (self.matroids.len() + self.groupings.len() <= 2)
            .then(|| [(); 2].map(|()| rules.next().unwrap_or_else(free)))
    }

    /// The upper limits as two matroids, with one element for each row. `layout` is asked for only
    /// if there are more than two rules.
    pub(crate) fn unpadded<'l, E>(
        &self,
        layout: impl FnOnce() -> Result<&'l Layout, E>,
    ) -> Result<Reduction, E> {
        let [first, second] = match self.two_rules() {
            Some(sides) => sides,
            None => {
                let layout = layout()?;
                let nested = |side: usize| Side::Groups(layout.nestings[side].pruned());
                [0, 1].map(|side| self.matroids.get(side).cloned().unwrap_or_else(|| nested(side)))
            }
        };
        let [least, most] = self.size();
        let is_implied = self.demand == Some(most) || most >= self.rows;
        let demand = self.demand.or((least > 0).then_some(least)).map(|size| size.max(least));
        let at_most = (!is_implied).then_some(most);
        Ok(Reduction { at_most, demand, ..Reduction::plain(self.rows, first, second) })
    }
}
