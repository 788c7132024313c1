//! The answers of a problem, best first.

use matrisect_exchange::Settings;

use super::answer::Found;
use super::statement::Evidence;
use super::task::{Formulation, Task, is_proved_largest};
use crate::{Best, Decimal, Error, Matroid, Options, Status};

type Answers<'o> = Best<Box<dyn Matroid + 'o>, Box<dyn Matroid + 'o>, Decimal>;

pub(super) struct Ranking<'o> {
    settings: Settings,
    state: State<'o>,
}

enum State<'o> {
    Running(Box<(Formulation<'o>, Answers<'o>)>),
    /// With the last item, until it has been given.
    Ending(Option<Box<Found>>),
}

impl<'o> Ranking<'o> {
    pub(super) fn new(task: &Task<'o>, mut options: Options<'_>) -> Result<Self, Error> {
        let conflict = task.plain_conflict(&mut options)?;
        let state = match task.formulate(true)?.filter(|_| conflict.is_none()) {
            // Slack would list one choice of rows many times.
            Some(own)
                if own.reduction.slack > 0
                    || own.settled < task.goals.len()
                    || task.tickets.is_some() =>
            {
                let reason = "answers can be ranked by one objective, under upper and exact limits, and with no lot";
                return Err(Error::InvalidOption { option: "best", reason: reason.into() });
            }
            Some(own) => {
                let ([first, second], (start, split)) = (own.reduction.build()?, options.warm());
                let answers = own.request.best(
                    first,
                    second,
                    options.share().warm_start(start).warm_split(split),
                );
                State::Running((own, answers).into())
            }
            None if conflict.is_some() => {
                State::Ending(Some(Found::nothing(task.objective, conflict).into()))
            }
            None => State::Ending(Some(task.refuse(None, &mut options)?.into())),
        };
        Ok(Self { settings: options.settings(), state })
    }

    pub(super) fn options(&self) -> Options<'static> {
        self.settings.clone().into()
    }

    /// Finds the next answer of the same `task`, and shows `explain` its evidence.
    pub(super) fn next(
        &mut self,
        task: &Task<'o>,
        explain: &mut dyn FnMut(Evidence<'_>),
    ) -> Option<Result<Found, Error>> {
        let options = &mut self.options();
        let (formulation, answers) = match &mut self.state {
            State::Running(running) => &mut **running,
            State::Ending(last) => return last.take().map(|last| Ok(*last)),
        };
        let found = match answers.next() {
            None if answers.status() == Status::Interrupted => {
                Ok(Found::nothing(task.objective, None))
            }
            None => return None,
            Some(Err(Error::Infeasible(collision))) => {
                task.refuse(Some(collision.elements()), options)
            }
            Some(Ok(solution))
                if formulation.reduction.is_missed_by(&solution)
                    && is_proved_largest(&solution) =>
            {
                task.refuse(None, options)
            }
            Some(solved) => (solved
                .and_then(|solution| task.found(formulation, solution, options)))
            .inspect(|found| task.show(&found.chosen, false, None, explain)),
        };
        if !found.as_ref().is_ok_and(Found::is_complete) {
            self.state = State::Ending(None);
        }
        Some(found)
    }
}
