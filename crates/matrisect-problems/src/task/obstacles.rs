//! The evidence for why no answer is larger.

use std::sync::Arc;

use matrisect_solver::Limit;

use super::{Task, is_proved_largest};
use crate::answer::Found;
use crate::model::{Goal, Grouping, Origin};
use crate::reduction::widest_cover;
use crate::select::FullGroups;
use crate::{Algorithm, Error, Objective};

/// Finds a problem's kind of obstacle.
pub(crate) type Explain<W> = Arc<dyn Fn(Evidence<'_>) -> Option<W> + Send + Sync>;

/// What an obstacle is drawn from.
#[derive(Clone, Copy)]
pub(crate) struct Evidence<'e> {
    pub(crate) task: &'e Task<'e>,
    pub(crate) found: &'e Found,
    /// Whether no larger answer exists, even without the forced items.
    pub(crate) is_largest: bool,
}

impl Evidence<'_> {
    pub(crate) fn obstacle<W>(self, explain: &Explain<W>) -> Option<W> {
        let Found { chosen, conflict, .. } = self.found;
        (conflict.is_none() && chosen.len() < self.task.model.full).then(|| explain(self))?
    }

    /// Per item, whether a cover charges it to the first matroid. `None` unless the solver's cover
    /// proves that no larger set exists. It is for problems without rules.
    pub(crate) fn covered(self) -> Option<Vec<bool>> {
        let (task, solution) = (self.is_largest.then_some(self.task)?, &self.found.solution);
        let stated = || Some(task.formulate(false).ok()??.reduction);
        // A user's oracles may be slow, and are asked nothing more.
        if !task.oracles.is_empty() {
            return Some(stated()?.covered(solution.cover()?));
        }
        // Only on copies does a cover show which items of a union crowd each other.
        let (reduction, largest) = match task.statement.copies() {
            Some(copies) => {
                let parts = self.found.parts.iter().zip((0..).step_by(copies.items.max(1)));
                (copies, parts.flat_map(|(part, at)| part.iter().map(move |e| at + e)).collect())
            }
            None => (stated()?, solution.elements().to_vec()),
        };
        let [first, second] = reduction.build(&[]).ok()?;
        let forbidden = reduction.copies_of(task.allowed.forbidden());
        Some(reduction.covered(&widest_cover([&first, &second], &largest, &forbidden)))
    }

    /// The upper limits that hold a largest answer back, unless nothing could be added to it.
    pub(crate) fn full_groups(self) -> Option<FullGroups> {
        let (task, chosen) = (self.task, &self.found.chosen);
        (self.is_largest && !task.is_full(chosen)).then(|| task.full_groups(chosen))?
    }
}

impl Task<'_> {
    /// The upper limits that keep any choice from being larger than `chosen`, if they alone do.
    pub(crate) fn full_groups(&self, chosen: &[usize]) -> Option<FullGroups> {
        let (model, mut layout) = (self.model.relaxed(), self.layout().ok()?.clone());
        layout.nestings.iter_mut().for_each(|side| side.least.fill(0));
        let graph = model.exchange_graph(&layout, chosen, (&[], &self.allowed)).ok()?;
        let cut = graph.cut(Limit { side: 0, group: 0, is_most: false })?;
        Some(FullGroups { groups: model.by_grouping(&layout, &cut.limits, true) })
    }

    /// Whether the size of `chosen` needs no reason, since nothing could be added to it.
    fn is_full(&self, chosen: &[usize]) -> bool {
        let is_filled = |all: &Grouping| {
            let is_asked = all.least == all.most || matches!(all.origin, Origin::Role(_));
            is_asked
                && all.most.iter().fold(0, |sum, &most| most.saturating_add(sum)) == chosen.len()
        };
        chosen.len() == self.model.size()[1]
            || (self.has_rules && self.model.groupings.iter().any(is_filled))
            || chosen.len() == self.allowed.among(self.model.rows).count()
    }

    /// What the solve of an answer has proved.
    pub(crate) fn evidence<'e>(&'e self, found: &'e Found) -> Evidence<'e> {
        let is_largest = is_proved_largest(&found.solution)
            && matches!(self.goals.first(), Some(Goal::Most))
            && self.forced.is_empty()
            && (found.chosen.len() == self.model.rows || found.solution.cover().is_some());
        Evidence { task: self, found, is_largest }
    }

    /// Whether it shows without a solve that no answer is larger than `chosen`.
    pub(crate) fn is_plainly_largest(&self, chosen: &[usize]) -> bool {
        match self.has_rules {
            true => self.is_full(chosen),
            false if self.model.demand.is_some() || chosen.len() >= self.model.full => true,
            false => self.statement.is_largest(chosen, &self.allowed),
        }
    }

    /// The task of finding a largest answer without the forced items.
    pub(crate) fn for_size(&self) -> Result<Self, Error> {
        let mut task = Self { weights: None, tickets: None, forced: Vec::new(), ..self.clone() };
        (task.goals, task.objective, task.algorithm) =
            (vec![Goal::Most], Objective::MaxSize, Algorithm::Auto);
        // Augmenting never lowers the load of an outermost group, so such lower limits cost no size.
        if self.model.has_lower_limits()
            && self.layout()?.nestings.iter().all(|side| side.is_flat())
        {
            task.model = self.model.relaxed();
        }
        Ok(task)
    }
}
