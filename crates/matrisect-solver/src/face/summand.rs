//! One summand of a matroid on a face, and the step to its heaviest bases.

use std::cmp::Reverse;

use matrisect_families::{Graphic, Minor, Truncation};
use matrisect_oracle::{Element, Error, Matroid, Structure, checkpoint, hold};

use crate::{Components, Nesting};

/// What the heaviest bases of one matroid do with an element.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fate {
    Always,
    Open,
    Never,
}

/// The heaviest bases of groups are groups again, and those of a graph a graph. Any other matroid
/// stays a minor of itself, with `levels` that say which of its bases count.
pub(super) struct Summand<'m> {
    form: Form<'m>,
    /// The size of the sets that count, if the form has larger ones.
    rank: Option<usize>,
    /// Only the bases that are heaviest under these count. Empty if all do.
    pub(super) levels: Vec<u32>,
}

enum Form<'m> {
    Groups(Nesting),
    Graph(Vec<[usize; 2]>),
    Minor { of: &'m dyn Matroid, kept: Vec<Element>, contracted: Vec<Element> },
}

/// The edges of a graphic matroid, and its rank if it is truncated.
pub(crate) fn edges_of(matroid: &dyn Matroid) -> Option<(Vec<[usize; 2]>, Option<usize>)> {
    let (mut structure, mut limit) =
        (matroid.structure().filter(|own| own.fits(matroid.size()))?, None);
    while let Structure::Truncated { of, rank } = structure {
        (structure, limit) = (*of, Some(rank.min(limit.unwrap_or(rank))));
    }
    let Structure::Graph { edges, .. } = structure else { return None };
    Some((edges.iter().map(|ends| ends.map(|end| end as usize)).collect(), limit))
}

fn vertex_count(edges: &[[usize; 2]]) -> usize {
    edges.as_flattened().iter().max().map_or(0, |last| last + 1)
}

impl<'m> Summand<'m> {
    pub(super) fn new(of: &'m dyn Matroid) -> Self {
        let (form, rank) = if let Some(groups) = Nesting::of(of) {
            (Form::Groups(groups), None)
        } else if let Some((edges, rank)) = edges_of(of) {
            (Form::Graph(edges), rank)
        } else {
            (Form::Minor { of, kept: (0..of.size()).collect(), contracted: Vec::new() }, None)
        };
        Self { form, rank, levels: Vec::new() }
    }

    pub(super) fn size(&self) -> usize {
        match &self.form {
            Form::Groups(groups) => groups.group_of.len(),
            Form::Graph(edges) => edges.len(),
            Form::Minor { kept, .. } => kept.len(),
        }
    }

    pub(super) fn matroid(&self) -> Result<Box<dyn Matroid + 'm>, Error> {
        let whole: Box<dyn Matroid + 'm> = match &self.form {
            Form::Groups(groups) => groups.pruned().matroid(),
            Form::Graph(edges) => Box::new(Graphic::new(edges)),
            Form::Minor { of, kept, contracted } => {
                Box::new(Minor::keeping(*of, kept, contracted)?)
            }
        };
        Ok(match self.rank {
            Some(rank) => Box::new(Truncation::new(whole, rank)),
            None => whole,
        })
    }

    /// Contracts the elements whose fate is `Always`, and deletes those whose fate is `Never`.
    pub(super) fn settle(&mut self, fates: &[Fate]) {
        fn keep_open<T>(values: &mut Vec<T>, fates: &[Fate]) {
            let mut fates = fates.iter();
            values.retain(|_| fates.next() == Some(&Fate::Open));
        }
        let always = (0..fates.len()).filter(|&element| fates[element] == Fate::Always);
        self.rank = self.rank.map(|rank| rank.saturating_sub(always.clone().count()));
        keep_open(&mut self.levels, fates);
        match &mut self.form {
            Form::Groups(groups) => {
                let loads = groups.loads(always);
                for (most, load) in groups.most.iter_mut().zip(loads).skip(1) {
                    *most = most.saturating_sub(load);
                }
                keep_open(&mut groups.group_of, fates);
            }
            Form::Graph(edges) => {
                let mut merged = Components::new(vertex_count(edges));
                always.for_each(|edge| _ = merged.join(edges[edge]));
                keep_open(edges, fates);
                edges.as_flattened_mut().iter_mut().for_each(|end| *end = merged.root(*end));
            }
            Form::Minor { kept, contracted, .. } => {
                contracted.extend(always.map(|element| kept[element]));
                keep_open(kept, fates);
            }
        }
    }

    /// Keeps only the sets that are as large and as heavy under `shares` as the members, which are
    /// heaviest. Returns the fates that this shows, for [`settle`](Self::settle).
    pub(super) fn keep_heaviest(
        &mut self,
        shares: &[i128],
        is_member: &[bool],
    ) -> Result<Vec<Fate>, Error> {
        if let Form::Groups(groups) = &mut self.form {
            return Ok(split_groups(groups, shares, is_member));
        }
        let key = |element: usize| (self.levels.get(element).copied(), shares[element]);
        let members = (0..shares.len()).filter(|&element| is_member[element]);
        let lightest = members.clone().map(key).min();
        let mut order: Vec<_> = (0..shares.len())
            .filter(|&element| lightest.is_some_and(|lightest| key(element) >= lightest))
            .collect();
        order.sort_by_cached_key(|&element| Reverse(key(element)));
        let levels: Vec<_> = order.chunk_by(|&a, &b| key(a) == key(b)).collect();
        let (mut fates, count) = (vec![Fate::Never; shares.len()], members.count());
        (self.rank, self.levels) = (None, vec![0; shares.len()]);

        let matroid = self.matroid()?;
        let mut held = hold(&matroid);
        for (level, height) in levels.iter().zip((0..levels.len() as u32).rev()) {
            checkpoint(level.len());
            for &element in level.iter().filter(|&&element| held.can_insert(element)) {
                (fates[element], self.levels[element]) = (Fate::Open, height);
            }
            level.iter().filter(|&&e| is_member[e]).for_each(|&member| held.insert(member));
        }
        let spans = order.iter().all(|&element| is_member[element] || !held.can_insert(element));
        self.rank = (!spans).then_some(count);
        let are_levels_idle = if let Form::Graph(edges) = &mut self.form {
            separate_levels(edges, &levels, is_member);
            self.levels.iter_mut().for_each(|level| *level = (*level).min(1));
            spans
        } else {
            // If the lightest base is as heavy as the heaviest, all are.
            let mut held = hold(&matroid);
            let rising = order.iter().rev().filter(|&&element| fates[element] == Fate::Open);
            let lightest = rising.filter(|&&element| held.try_insert(element)).take(count);
            let height = |&element: &usize| u64::from(self.levels[element]);
            let heaviest = order.iter().filter(|&&element| is_member[element]);
            lightest.map(height).sum::<u64>() == heaviest.map(height).sum::<u64>()
        };
        if are_levels_idle || levels.len() < 2 {
            self.levels.clear();
        }
        Ok(fates)
    }
}

/// The price of a full group is the least share of its members, and that of any other its parent's.
/// A group whose price is above its parent's must stay full, so it leaves the tree with a count of
/// its own. An element above the price of its group is always chosen, and one below it never.
fn split_groups(groups: &mut Nesting, shares: &[i128], is_member: &[bool]) -> Vec<Fate> {
    let members = (0..shares.len()).filter(|&element| is_member[element]);
    let loads = groups.loads(members.clone());
    let lower = |price: Option<i128>, other: Option<i128>| price.into_iter().chain(other).min();
    let mut prices = vec![None; loads.len()];
    for (group, share) in members.clone().map(|e| (groups.group_of[e] as usize, shares[e])) {
        prices[group] = lower(prices[group], Some(share));
    }
    for group in (1..loads.len()).rev() {
        let parent = groups.parents[group] as usize;
        prices[parent] = lower(prices[parent], prices[group]);
    }
    for group in (1..loads.len()).filter(|&group| loads[group] < groups.most[group]) {
        prices[group] = prices[groups.parents[group] as usize];
    }
    let fate = |(&group, share): (&u32, &i128)| match prices[group as usize] {
        Some(price) if *share > price => Fate::Always,
        Some(price) if *share == price => Fate::Open,
        _ => Fate::Never,
    };
    let fates = groups.group_of.iter().zip(shares).map(fate).collect();

    // What is left of the whole ground set becomes a group too, with no room to spare.
    let mut split = Nesting::free(0);
    split.add(0, 0, 0);
    for group in 1..loads.len() {
        let parent = groups.parents[group] as usize;
        let parent = if prices[group] == prices[parent] { parent + 1 } else { 0 };
        split.add(parent, 0, groups.most[group].saturating_sub(loads[group]) as usize);
    }
    split.group_of = groups.group_of.iter().map(|group| group + 1).collect();
    let loads = split.loads(members);
    split.most.iter_mut().zip(loads).for_each(|(most, load)| *most = most.saturating_add(load));
    *groups = split.pruned();
    fates
}

/// Gives each level a graph of its own, in which the levels above it are contracted.
fn separate_levels(edges: &mut [[usize; 2]], levels: &[&[Element]], is_member: &[bool]) {
    let count = vertex_count(edges);
    // Per component, the last level that met it, and its vertex there.
    let (mut merged, mut copies) = (Components::new(count), vec![(usize::MAX, 0); count]);
    let (mut next, given) = (0, edges.to_vec());
    for (index, level) in levels.iter().enumerate() {
        for &edge in *level {
            for end in &mut edges[edge] {
                let copy = &mut copies[merged.root(*end)];
                if copy.0 != index {
                    (*copy, next) = ((index, next), next + 1);
                }
                *end = copy.1;
            }
        }
        level
            .iter()
            .filter(|&&edge| is_member[edge])
            .for_each(|&edge| _ = merged.join(given[edge]));
    }
}
