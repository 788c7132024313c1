//! Giving the groups to two sides, so that no two groups of one side cross.
//!
//! Two groups cross if they share a row and neither holds the other. So the sides are a colouring of
//! the graph of crossings with two colours, and an odd cycle shows that there is none.

use std::cmp::Reverse;

use matrisect_oracle::checkpoint;
use matrisect_solver::{Limit, Nesting};

use super::{Group, Model};
use crate::graph::{Buckets, ascending};
use crate::statement::Allowed;

/// The groups that matter, as two trees. A side that a matroid takes has no group.
#[derive(Clone, Debug)]
pub(crate) struct Layout {
    pub(crate) nestings: [Nesting; 2],
    /// Per side, the group of the model that each group of the nesting is, from 1 on.
    groups: [Vec<Group>; 2],
}

/// Groups that no two sides hold: an odd cycle of crossings, two that cross beside a matroid, or one
/// beside two matroids.
#[derive(Clone, Debug)]
pub(crate) struct Crossing(pub(crate) Vec<Group>);

/// The groups of all groupings, numbered one grouping after another.
struct Numbered<'a> {
    model: &'a Model,
    allowed: &'a Allowed,
    firsts: Vec<usize>,
    /// The allowed rows of each group, or `None` if it limits nothing and no goal counts it.
    sizes: Vec<Option<usize>>,
}

impl Numbered<'_> {
    fn group(&self, index: usize) -> Group {
        let grouping = self.firsts.partition_point(|&first| first <= index) - 1;
        Group { grouping, number: index - self.firsts[grouping] }
    }

    fn of_row(&self, grouping: usize, row: usize) -> Option<usize> {
        let index = self.firsts[grouping] + self.model.groupings[grouping].group_of[row];
        self.sizes[index].map(|_| index)
    }

    /// The pairs of groups of two groupings that cross, once for each row that they share.
    fn crossings(&self, pair: [usize; 2]) -> impl Iterator<Item = [usize; 2]> {
        checkpoint(self.model.rows);
        let shared = self.allowed.among(self.model.rows);
        let shared = shared
            .filter_map(move |row| Some([self.of_row(pair[0], row)?, self.of_row(pair[1], row)?]));
        // Per group: the first group that it meets, and in how many rows.
        let mut overlaps = vec![(usize::MAX, 0); self.sizes.len()];
        for [one, other] in shared.clone() {
            for (own, met) in [(one, other), (other, one)] {
                let (first, count) = &mut overlaps[own];
                if *count == 0 || *first == met {
                    (*first, *count) = (met, *count + 1);
                }
            }
        }
        shared.filter(move |both| both.iter().all(|&own| Some(overlaps[own].1) != self.sizes[own]))
    }

    /// The side of each group.
    fn sides(&self) -> Result<Vec<usize>, Vec<usize>> {
        let (count, matroids) = (self.model.groupings.len(), self.model.matroids.len());
        let by_grouping = |sides: &[usize]| {
            let groups = |(grouping, &side): (usize, _)| {
                std::iter::repeat_n(side, self.model.groupings[grouping].len())
            };
            Ok(sides.iter().enumerate().flat_map(groups).collect())
        };
        if let (2, Some(group)) = (matroids, self.sizes.iter().position(Option::is_some)) {
            return Err(vec![group]);
        } else if matroids + count <= 2 {
            return by_grouping(&Vec::from_iter(matroids..matroids + count));
        }
        let pairs = (0..count).flat_map(|later| (0..later).map(move |earlier| [earlier, later]));
        let crossed: Vec<_> =
            pairs.filter_map(|pair| Some((pair, self.crossings(pair).next()?))).collect();
        if matroids > 0 {
            return crossed
                .first()
                .map_or(by_grouping(&vec![1; count]), |(_, two)| Err(two.to_vec()));
        }
        let pairs = Vec::from_iter(crossed.iter().map(|&(pair, _)| pair));
        match two_colours(count, &pairs) {
            Ok(sides) => by_grouping(&sides),
            Err(_) => {
                let all = Vec::from_iter(pairs.iter().flat_map(|&pair| self.crossings(pair)));
                two_colours(self.sizes.len(), &all)
            }
        }
    }

    fn nesting(&self, sides: &[usize], side: usize) -> (Nesting, Vec<Group>) {
        let is_here = |&index: &usize| sides[index] == side && self.sizes[index].is_some();
        let mut order: Vec<_> = (0..sides.len()).filter(is_here).collect();
        order.sort_by_key(|&index| Reverse(self.sizes[index]));
        let (mut nesting, mut numbers) = (Nesting::free(self.model.rows), vec![0; sides.len()]);
        let groups: Vec<_> = order.iter().map(|&index| self.group(index)).collect();
        for (&index, &group) in order.iter().zip(&groups) {
            let [least, most] = self.model.bounds(group);
            numbers[index] = nesting.add(0, least, most) as u32;
        }
        let groupings = ascending(groups.iter().map(|group| group.grouping));
        // The groups of a row nest, so they are a path from the root, in the order of their numbers.
        let mut path = Vec::new();
        for row in self.allowed.among(self.model.rows) {
            path.extend(groupings.iter().filter_map(|&g| Some(numbers[self.of_row(g, row)?])));
            path.sort_unstable();
            for group in path.drain(..).filter(|&group| group > 0) {
                nesting.parents[group as usize] = nesting.group_of[row];
                nesting.group_of[row] = group;
            }
        }
        (nesting, groups)
    }
}

/// A colour, 0 or 1, for each of `count` nodes, such that the ends of each edge differ. Otherwise an
/// odd cycle, which is short since the search goes breadth first.
fn two_colours(count: usize, edges: &[[usize; 2]]) -> Result<Vec<usize>, Vec<usize>> {
    let neighbours = Buckets::new(count, edges.iter().flat_map(|&[u, v]| [[u, v], [v, u]]));
    let (mut colours, mut parents) = (vec![None; count], Vec::from_iter(0..count));
    let mut queue = std::collections::VecDeque::new();
    for start in 0..count {
        queue.extend(colours[start].is_none().then_some(start));
        colours[start].get_or_insert(0);
        while let Some(node) = queue.pop_front() {
            for &other in neighbours.get(node) {
                if colours[other].is_none() {
                    (colours[other], parents[other]) = (colours[node].map(|own| 1 - own), node);
                    queue.push_back(other);
                } else if colours[other] == colours[node] {
                    let (mut down, mut up, mut ends) = (Vec::new(), Vec::new(), [node, other]);
                    while ends[0] != ends[1] {
                        down.push(ends[0]);
                        up.push(ends[1]);
                        ends = ends.map(|end| parents[end]);
                    }
                    down.push(ends[0]);
                    return Err(down.into_iter().rev().chain(up).collect());
                }
            }
        }
    }
    Ok(colours.into_iter().flatten().collect())
}

impl Layout {
    /// The layout of the groups that limit the allowed rows, and of those that a goal has `counted`.
    pub(crate) fn new(
        model: &Model,
        allowed: &Allowed,
        counted: impl Iterator<Item = Group>,
    ) -> Result<Self, Crossing> {
        let (mut firsts, mut loads, mut matters) = (Vec::new(), Vec::new(), Vec::new());
        for grouping in &model.groupings {
            firsts.push(loads.len());
            let own = grouping.loads(allowed.among(model.rows));
            matters
                .extend((0..own.len()).map(|g| grouping.least(g) > 0 || grouping.most[g] < own[g]));
            loads.extend(own);
        }
        counted.for_each(|group| matters[firsts[group.grouping] + group.number] = true);
        let sizes = loads.into_iter().zip(matters).map(|(size, matters)| matters.then_some(size));
        let numbered = Numbered { model, allowed, firsts, sizes: sizes.collect() };
        let named =
            |all: Vec<usize>| Crossing(all.iter().map(|&index| numbered.group(index)).collect());
        let sides = numbered.sides().map_err(named)?;
        let [(first, firsts), (second, seconds)] =
            [0, 1].map(|side| numbered.nesting(&sides, side));
        Ok(Self { nestings: [first, second], groups: [firsts, seconds] })
    }

    /// The group that a limit is on. `None` for the total.
    pub(crate) fn group(&self, limit: Limit) -> Option<Group> {
        Some(self.groups[limit.side][limit.group.checked_sub(1)?])
    }

    /// Each group with its side and its number there.
    pub(crate) fn places(&self) -> impl Iterator<Item = (Group, [usize; 2])> {
        let side =
            |side: usize| self.groups[side].iter().zip(1..).map(move |(&g, n)| (g, [side, n]));
        (0..2).flat_map(side)
    }
}
