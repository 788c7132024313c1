//! Naming the demands that collide, once it is known that some do.

use matrisect_solver::Request;

use super::{Formulation, Task, is_proved_largest};
use crate::answer::Found;
use crate::conflict::{Conflict, shrink};
use crate::{Error, Options};

impl Task<'_> {
    /// The limits that collide when the rows `forced` are, if the user has set any that could.
    fn colliding_limits(
        &self,
        forced: &[usize],
        options: &mut Options<'_>,
    ) -> Result<Option<Conflict>, Error> {
        if !self.has_rules && !self.model.has_lower_limits() {
            return Ok(None);
        }
        let repair = self.model.repair(self.layout()?, (forced, &self.allowed), options)?;
        Ok(repair.and_then(|repair| repair.conflict))
    }

    /// The forced items `dependent` are not even independent in the reduction.
    pub(crate) fn refuse(
        &self,
        dependent: Option<&[usize]>,
        options: &mut Options<'_>,
    ) -> Result<Found, Error> {
        let own = self.statement.deep_conflict(&self.allowed);
        let conflict = if own.is_some() { own } else { self.colliding_limits(&[], options)? };
        if conflict.is_some() || options.should_stop() {
            return Ok(Found::nothing(self.objective, conflict));
        }
        let formulation = self.formulate(true)?.filter(|_| !self.forced.is_empty());
        let Some(Formulation { reduction, request, .. }) = formulation else {
            let size = self.model.demand.filter(|_| !self.model.matroids.is_empty());
            let size =
                size.ok_or(Error::Inconsistent { symptom: "demands that can be met were not" })?;
            return Ok(Found::nothing(self.objective, Some(Conflict::Forests { size })));
        };
        let [first, second] = reduction.build(&self.oracles)?;
        let cost = if reduction.demand.is_some() { 30 * first.size() } else { first.size() / 30 };
        let items = shrink(dependent.unwrap_or(&self.forced).to_vec(), cost, |forced| {
            if options.should_stop() {
                return Ok(false);
            }
            let is_dependent = reduction.at_most.is_some_and(|limit| forced.len() > limit)
                || !(first.is_independent(forced) && second.is_independent(forced));
            if is_dependent || reduction.demand.is_none() {
                return Ok(is_dependent);
            }
            let (forced, forbidden) = (forced.to_vec(), request.forbidden.clone());
            let request =
                Request { forced, forbidden, at_most: reduction.at_most, ..Request::default() };
            let largest = request.solve(&first, &second, options.share())?.solution;
            Ok::<_, Error>(is_proved_largest(&largest) && reduction.is_missed_by(&largest))
        })?;
        let cause = self.colliding_limits(&items, options)?;
        Ok(Found { cause, ..Found::nothing(self.objective, Some(Conflict::Forced { items })) })
    }
}
