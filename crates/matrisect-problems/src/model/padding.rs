//! Lower limits and convex costs, as slack elements that every answer must fill up with.
//!
//! A group with a lower limit or a cost leaves its tree, and becomes a block that must be full. What
//! its rows leave free, slack fills, and there is only as much of that as its limits are apart. The
//! group around it counts its load through as many further elements, and a block on the other side
//! holds one of each pair. The total is such a load too. So the answers become the common bases of
//! two matroids, and the cost of a load a weight on each unit of slack.
//!
//! Where every row of a side lies in such groups, their slack alone tells the total. It is then
//! counted in one block on the other side, and needs no second set of elements.

use matrisect_oracle::Error;
use matrisect_solver::Nesting;

use super::{Layout, Model};
use crate::reduction::{Reduction, Side};
use crate::statement::Allowed;

/// The slack elements that tell the load of one group.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Slack {
    /// The group's side and its number there. Group 0 is the total.
    pub(super) place: [usize; 2],
    first: usize,
    bounds: [usize; 2],
    /// Whether each chosen element is one row more than the least, and not one fewer than the most.
    rises: bool,
}

impl Slack {
    /// Whether the load has only one value.
    pub(crate) fn is_empty(&self) -> bool {
        self.bounds[0] == self.bounds[1]
    }

    /// Adds to `gains` what each element changes a concave `gain` of the load by. Returns the gain
    /// when none is chosen.
    pub(super) fn price(&self, gains: &mut [i128], gain: impl Fn(usize) -> i128) -> i128 {
        let [least, most] = self.bounds;
        let load = |chosen: usize| if self.rises { least + chosen } else { most - chosen };
        for before in 0..most - least {
            gains[self.first + before] += gain(load(before + 1)) - gain(load(before));
        }
        gain(load(0))
    }
}

/// The bounds of one side's groups, as tight as the tree makes them.
struct Tightened<'n> {
    parents: &'n [u32],
    least: Vec<usize>,
    most: Vec<usize>,
    /// Per group, the sum of the least of its children.
    reserved: Vec<usize>,
    /// Per group, whether it leaves the tree.
    is_cut: Vec<bool>,
    /// Whether every row lies in a group that leaves the root.
    is_all_cut: bool,
}

impl<'n> Tightened<'n> {
    fn new(nesting: &'n Nesting, allowed: &Allowed, is_priced: impl Fn(usize) -> bool) -> Self {
        let (parents, count) = (&nesting.parents[..], nesting.parents.len());
        let (mut least, mut most) = (vec![0; count], vec![0; count]);
        allowed
            .among(nesting.group_of.len())
            .for_each(|row| most[nesting.group_of[row] as usize] += 1);
        let (mut reserved, mut is_cut) = (vec![0; count], vec![true; count]);
        let mut is_all_cut = most[0] == 0 && count > 1;
        for group in (1..count).rev() {
            let (parent, own) = (parents[group] as usize, nesting.least[group] as usize);
            is_cut[group] = own > reserved[group] || is_priced(group);
            is_all_cut &= is_cut[group] || parent > 0;
            least[group] = own.max(reserved[group]);
            most[group] = most[group].min(nesting.most[group] as usize);
            reserved[parent] += least[group];
            most[parent] += most[group];
        }
        least[0] = reserved[0];
        Self { parents, least, most, reserved, is_cut, is_all_cut }
    }

    /// Leaves each group no more than its siblings do. `None` if a least is above a most.
    fn within(&mut self, [least, most]: [usize; 2]) -> Option<()> {
        (self.least[0], self.most[0]) = (least, most);
        most.checked_sub(least)?;
        for group in 1..self.parents.len() {
            let parent = self.parents[group] as usize;
            let spare = self.most[parent].checked_sub(self.reserved[parent])?;
            self.most[group] = self.most[group].min(self.least[group] + spare);
            self.most[group].checked_sub(self.least[group])?;
        }
        Some(())
    }
}

/// Where a load is counted.
#[derive(Clone, Copy)]
struct Counter {
    side: usize,
    block: usize,
    rises: bool,
}

struct Builder {
    sides: [Nesting; 2],
    /// Per side, the sum of the blocks that must be full.
    demands: [usize; 2],
    slack: Vec<Slack>,
}

impl Builder {
    fn block(&mut self, side: usize, size: usize) -> usize {
        self.demands[side] += size;
        self.sides[side].add(0, 0, size)
    }

    fn elements(&mut self, count: usize, ends: [(usize, usize); 2]) -> Result<(), Error> {
        let size = self.sides[0].group_of.len() + count;
        Error::check_sizes(size, size)?;
        ends.iter().for_each(|&(side, block)| self.sides[side].group_of.resize(size, block as u32));
        Ok(())
    }

    /// Makes two counters agree on a load.
    fn tie(
        &mut self,
        place: [usize; 2],
        bounds: [usize; 2],
        both: [Counter; 2],
    ) -> Result<(), Error> {
        let (first, count) = (self.sides[0].group_of.len(), bounds[1] - bounds[0]);
        let [one, other] = if both[0].rises { [both[1], both[0]] } else { both };
        self.slack.push(Slack { place, first, bounds, rises: one.rises });
        if one.side != other.side {
            return self.elements(count, [one, other].map(|end| (end.side, end.block)));
        }
        let link = (1 - one.side, self.block(1 - one.side, count));
        [one, other].iter().try_for_each(|end| self.elements(count, [(end.side, end.block), link]))
    }
}

impl Model {
    /// Two matroids whose common bases are the answers, and their slack: that of the total comes
    /// first, and every group that `is_priced` has its own. `None` if the limits contradict each other within one side.
    pub(crate) fn padded(
        &self,
        layout: &Layout,
        allowed: &Allowed,
        is_priced: impl Fn([usize; 2]) -> bool,
    ) -> Result<Option<(Reduction, Vec<Slack>)>, Error> {
        let mut trees = [0, 1].map(|side| {
            Tightened::new(&layout.nestings[side], allowed, |group| is_priced([side, group]))
        });
        let ranks = Vec::from_iter(self.matroids.iter().map(Side::most));
        let least = trees.iter().map(|tree| tree.least[0]).fold(self.size()[0], usize::max);
        let most = trees.iter().map(|tree| tree.most[0]).chain(ranks.iter().copied());
        let total = [least, most.fold(self.size()[1], usize::min)];
        if trees.iter_mut().any(|tree| tree.within(total).is_none()) {
            return Ok(None);
        }

        let sides = [0, 1].map(|_| Nesting::free(0));
        let mut builder = Builder { sides, demands: [0; 2], slack: Vec::new() };
        let roots = [0, 1].map(|side| {
            let Tightened { parents, most, reserved, is_all_cut, .. } = &trees[side];
            let outermost = (1..most.len()).filter(|&group| parents[group] == 0);
            let (side, size) = match is_all_cut {
                true => (1 - side, outermost.map(|group| most[group]).sum::<usize>() - total[0]),
                false => (side, total[1] - reserved[0]),
            };
            Counter { side, block: builder.block(side, size), rises: *is_all_cut }
        });
        let blocks = [0, 1].map(|side| {
            let tree = &trees[side];
            let mut blocks = vec![if tree.is_all_cut { 0 } else { roots[side].block }];
            for group in 1..tree.most.len() {
                let size = tree.most[group] - tree.reserved[group];
                blocks.push(match tree.is_cut[group] {
                    true => builder.block(side, size),
                    false => builder.sides[side].add(blocks[tree.parents[group] as usize], 0, size),
                });
            }
            // A forbidden row is in no group, and any block will do for it.
            let block = |&group: &u32| blocks[group as usize].max(1) as u32;
            builder.sides[side].group_of =
                layout.nestings[side].group_of.iter().map(block).collect();
            blocks
        });
        builder.tie([0, 0], total, roots)?;
        for (side, tree) in trees.iter().enumerate() {
            for group in (1..tree.most.len()).filter(|&group| tree.is_cut[group]) {
                let own = Counter { side, block: blocks[side][group], rises: false };
                let around = match tree.parents[group] as usize {
                    0 if tree.is_all_cut => Counter { rises: false, ..roots[side] },
                    parent => Counter { side, block: blocks[side][parent], rises: true },
                };
                builder.tie([side, group], [tree.least[group], tree.most[group]], [own, around])?;
            }
        }

        let Builder { sides: [first, second], demands, slack } = builder;
        debug_assert_eq!(demands[0], demands[1]);
        let (elements, spare) = (first.group_of.len(), total[1] - total[0]);
        let side = |side: usize, mut blocks: Nesting| {
            let Some(matroid) = self.matroids.get(side).cloned() else {
                return Side::Groups(blocks.pruned());
            };
            // The matroid takes the place of its root block: the rows, and the slack of the total.
            blocks.group_of.drain(..self.rows + spare);
            let own = match spare {
                0 if total[1] == ranks[side] => matroid,
                _ => {
                    let free = Side::Partition(Vec::from_iter(0..spare).into(), None);
                    Side::Truncated(Side::summed([matroid, free]).into(), total[1])
                }
            };
            Side::summed([own, Side::Groups(blocks.pruned())])
        };
        let plain = Reduction::plain(self.rows, side(0, first), side(1, second));
        let reduction =
            Reduction { slack: elements - self.rows, demand: Some(demands[0]), ..plain };
        Ok(Some((reduction, slack)))
    }
}
