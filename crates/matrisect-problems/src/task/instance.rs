//! A task as an instance file.

use matrisect_format::{Description, Instance, NamedGoal};
use matrisect_solver::LinearGoal;

use super::{Formulation, Task};
use crate::model::Stage;
use crate::reduction::Reduction;
use crate::{Error, Objective, Options};

impl<'o> Task<'o> {
    /// The instance file, and the reduction that it holds. `name` gives a goal's name by its number.
    pub(crate) fn instance(
        &self,
        name: &dyn Fn(usize) -> String,
    ) -> Result<(Instance, Reduction), Error> {
        let reason = "its limits contradict each other".into();
        let formulation =
            self.formulate(false)?.ok_or(Error::InvalidOption { option: "instance", reason })?;
        let Formulation { reduction, slack, request, settled } = formulation;
        let [first, second] = &reduction.sides;
        let second =
            reduction.at_most.into_iter().fold(second.describe()?, Description::truncation);
        let mut instance = Instance::new(first.describe()?, second)
            .with_forced(request.forced)
            .with_forbidden(request.forbidden);
        let is_whole = settled == self.goals.len()
            && (self.is_objective() && self.objective.is_weighted() || request.weights.is_none());
        let totalled = self.weights.as_ref().map(|weights| reduction.spread(weights));
        instance = totalled.into_iter().fold(instance, Instance::with_weights);
        if is_whole {
            let objective = request.objective.unwrap_or(self.objective);
            return Ok((instance.with_objective(objective), reduction));
        }

        // A bottleneck is stated by the value that it reaches.
        let solved = self.has_bottleneck().then(|| self.solve(&mut Options::new())).transpose()?;
        let (chosen, layout) =
            (solved.map(|found| found.chosen).unwrap_or_default(), self.layout()?);
        let ground = self.ground(&reduction, &slack);
        let (elements, mut goals) = (Vec::from_iter(0..ground.size), Vec::new());
        for (index, goal) in self.goals.iter().enumerate() {
            for Stage { criterion, detail, is_binding } in goal.stages(ground.rows, layout, &chosen)
            {
                let entries = (goals.len() + 1) * ground.size;
                Error::check_sizes(entries, entries)?;
                let (weights, constant) = ground.weights(&criterion.measure, &elements)?;
                // An infinite weight has forbidden its row already.
                let weights =
                    crate::Weights::new((0..weights.len()).map(|element| weights.get(element)))?;
                let name =
                    name(index) + &detail.map(|rows| format!(", rows {rows}")).unwrap_or_default();
                let goal = LinearGoal { weights, sign: criterion.sign, is_binding };
                goals.push(NamedGoal { name, constant: constant.into(), goal });
            }
        }
        Ok((instance.with_objective(Objective::MaxSize).with_goals(goals), reduction))
    }
}
