//! The least loosening of limits that nothing meets, and the limits that collide.

use matrisect_exchange::Options;
use matrisect_oracle::{Error, Objective, Status, Weights};
use matrisect_solver::{Limit, Request};

use super::{Group, Layout, Model};
use crate::conflict::Conflict;
use crate::statement::Allowed;

/// The limits to loosen, with as few rows in all as can be.
#[derive(Clone, Debug, Default)]
pub(crate) struct Repair {
    /// The group or the total, whether it is its most, and by how much.
    pub(crate) changes: Vec<(Option<Group>, bool, usize)>,
    /// Limits that cannot all be met. `None` if all can.
    pub(crate) conflict: Option<Conflict>,
}

impl Model {
    /// Finds a choice that misses the adjustable limits by as little as can be. That cost is convex
    /// in each load, so this is one more intersection.
    ///
    /// `None` after a stop, or if no loosening helps.
    pub(crate) fn repair(
        &self,
        layout: &Layout,
        (forced, allowed): (&[usize], &Allowed),
        options: &mut Options<'_>,
    ) -> Result<Option<Repair>, Error> {
        // A row that no lower limit needs could only overfill a group.
        let least =
            layout.nestings.iter().flat_map(|side| &side.least).map(|&least| least as usize);
        let needed = least.fold(forced.len().saturating_add(self.total[0]), usize::saturating_add);
        let needed = self.demand.unwrap_or(needed);
        let (loose, mut open) = (Self { total: [0, needed], ..self.clone() }, layout.clone());
        let mut bounds = layout.nestings.each_ref().map(|side| vec![None; side.parents.len()]);
        bounds[0][0] = Some(self.total);
        for (group, [side, number]) in layout.places() {
            if self.groupings[group.grouping].origin.is_adjustable() {
                bounds[side][number] = Some(self.bounds(group));
                (open.nestings[side].least[number], open.nestings[side].most[number]) =
                    (0, u32::MAX);
            }
        }
        let limits = |[side, number]: [usize; 2]| {
            bounds[side][number].filter(|&[least, most]| least > 0 || most < needed)
        };
        let Some((reduction, slack)) = loose.padded(&open, allowed, |at| limits(at).is_some())?
        else {
            return Ok(None);
        };
        let mut gains = vec![0; reduction.items + reduction.slack];
        for (slack, [least, most]) in slack.iter().filter_map(|s| Some((s, limits(s.place)?))) {
            let miss = |load: usize| least.saturating_sub(load) + load.saturating_sub(most);
            slack.price(&mut gains, |load| -(miss(load) as i128));
        }
        let request = Request {
            weights: Some(Weights::wide(gains)?.into()),
            objective: Some(Objective::MaxWeightMaxSize),
            forced: forced.to_vec(),
            forbidden: allowed.forbidden().collect(),
            ..Request::default()
        };
        let [first, second] = reduction.build(&[])?;
        let best = match request.solve(&first, &second, options.share()) {
            Err(Error::Infeasible(_)) => return Ok(None),
            solved => solved?.solution,
        };
        if best.status() != Status::Optimal || reduction.is_missed_by(&best) {
            return Ok(None);
        }

        let chosen = reduction.parts(best.elements()).concat();
        let graph = self.exchange_graph(layout, &chosen, (forced, allowed))?;
        let change = |(limit, by): (Limit, usize)| {
            // A nesting holds its bounds in 32 bits.
            let group = layout.group(limit);
            let least = group.map_or(self.total[0], |group| self.bounds(group)[0]);
            let beyond = if limit.is_most { 0 } else { least.saturating_sub(u32::MAX as usize) };
            (group, limit.is_most, by + beyond)
        };
        let changes = graph.broken().map(change).collect();
        // A group with few rows to spare tends to collide with few others.
        let sizes = layout.nestings.each_ref().map(|side| side.loads(allowed.among(self.rows)));
        let room = |&(Limit { side, group, .. }, _): &(Limit, usize)| {
            i64::from(sizes[side][group]) - i64::from(layout.nestings[side].least[group])
        };
        let conflict = graph.broken().min_by_key(room).map(|(limit, _)| {
            let [least, most] = layout.group(limit).map_or(self.size(), |group| self.bounds(group));
            let both = [true, false].map(|is_most| Limit { is_most, ..limit });
            let cut = graph.cut(limit).filter(|_| least <= most);
            let (limits, forced, spare) = cut
                .map_or((both.to_vec(), Vec::new(), 0), |cut| (cut.limits, cut.forced, cut.spare));
            let [at_least, quotas] =
                [false, true].map(|is_most| self.by_grouping(layout, &limits, is_most));
            let [size, total] = [false, true].map(|is_most| {
                let is_there = limits.contains(&Limit { side: 0, group: 0, is_most });
                is_there.then(|| self.size()[usize::from(is_most)])
            });
            let size = size.filter(|&size| size > 0);
            Conflict::Quotas { at_least, size, forced, quotas, total, spare }
        });
        Ok(Some(Repair { changes, conflict }))
    }

    /// The groups among `limits` that have their most there, or their least, by grouping.
    pub(crate) fn by_grouping(
        &self,
        layout: &Layout,
        limits: &[Limit],
        is_most: bool,
    ) -> Vec<Vec<usize>> {
        let mut lists = vec![Vec::new(); self.groupings.len()];
        let groups = limits.iter().filter(|limit| limit.is_most == is_most);
        for group in groups.filter_map(|&limit| layout.group(limit)) {
            if is_most || self.bounds(group)[0] > 0 {
                lists[group.grouping].push(group.number);
            }
        }
        lists.iter_mut().for_each(|list| list.sort_unstable());
        lists
    }
}
