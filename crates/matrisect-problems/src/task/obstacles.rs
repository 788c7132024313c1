//! The evidence for why no answer is larger.

use matrisect_solver::Limit;

use super::{Task, is_proved_largest};
use crate::answer::Found;
use crate::model::{Goal, Grouping, Origin};
use crate::reduction::{Reduction, widest_cover};
use crate::select::FullGroups;
use crate::statement::Evidence;
use crate::{Algorithm, Error, Matroid, Objective, Options, Status};

impl Task<'_> {
    /// The upper limits that keep any choice from being larger than `chosen`, if they alone do.
    fn full_groups(&self, chosen: &[usize]) -> Option<FullGroups> {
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

    pub(crate) fn show(
        &self,
        chosen: &[usize],
        is_largest: bool,
        covered: Option<&dyn Fn() -> Vec<bool>>,
        explain: &mut dyn FnMut(Evidence<'_>),
    ) {
        let full_groups =
            || (is_largest && !self.is_full(chosen)).then(|| self.full_groups(chosen))?;
        explain(Evidence {
            chosen,
            allowed: &self.allowed,
            is_largest,
            covered,
            full_groups: &full_groups,
        });
    }

    /// Shows `explain` what an answer proves. `built` are the matroids of its reduction, if at hand.
    pub(crate) fn show_evidence(
        &self,
        Found { chosen, solution, .. }: &Found,
        reduction: &Reduction<'_>,
        built: Option<[&dyn Matroid; 2]>,
        explain: &mut dyn FnMut(Evidence<'_>),
    ) -> Result<(), Error> {
        let cover = if chosen.len() == reduction.items { Some(&[][..]) } else { solution.cover() };
        let is_largest = is_proved_largest(solution)
            && matches!(self.goals.first(), Some(Goal::Most))
            && self.forced.is_empty()
            && cover.is_some();
        let has_cover = is_largest && reduction.slack == 0 && !self.has_rules;
        let rebuilt = (has_cover && built.is_none()).then(|| reduction.build()).transpose()?;
        let built = built.or(rebuilt.as_ref().map(|[first, second]| [&**first, &**second]));
        let covered = || match (&self.oracles[..], built) {
            ([], Some(matroids)) => {
                let forbidden = reduction.copies_of(self.allowed.forbidden());
                reduction.covered(&widest_cover(matroids, solution.elements(), &forbidden))
            }
            // A user's oracles may be slow, and are asked nothing more.
            _ => reduction.covered(cover.unwrap_or_default()),
        };
        self.show(chosen, is_largest, has_cover.then_some(&covered), explain);
        Ok(())
    }

    /// Shows `explain` the evidence of a largest answer without the forced items, and returns its
    /// size. That may be `chosen` itself. `None` after a stop.
    pub(crate) fn survey(
        &self,
        chosen: &[usize],
        options: &mut Options<'_>,
        explain: &mut dyn FnMut(Evidence<'_>),
    ) -> Result<Option<usize>, Error> {
        let is_largest = match self.has_rules {
            true => self.is_full(chosen),
            false => self.statement.is_largest(chosen, &self.allowed),
        };
        if is_largest {
            self.show(chosen, true, None, explain);
            return Ok(Some(chosen.len()));
        } else if self.has_rules
            && self.model.matroids.is_empty()
            && let Some(groups) = self.full_groups(chosen)
        {
            let (allowed, full_groups) = (&self.allowed, || Some(groups.clone()));
            explain(Evidence {
                chosen,
                allowed,
                is_largest: true,
                covered: None,
                full_groups: &full_groups,
            });
            return Ok(Some(chosen.len()));
        }
        let mut task = Self { weights: None, tickets: None, forced: Vec::new(), ..self.clone() };
        (task.goals, task.objective, task.algorithm) =
            (vec![Goal::Most], Objective::MaxSize, Algorithm::Auto);
        // Augmenting never lowers the load of an outermost group, so such lower limits cost no size.
        if self.model.has_lower_limits()
            && self.layout()?.nestings.iter().all(|side| side.is_flat())
        {
            task.model = self.model.relaxed();
        }
        let found = task.solve(&mut options.share().certificate(true), explain)?;
        Ok((found.status == Status::Optimal).then_some(found.chosen.len()))
    }
}
