//! The answers of a problem, best first.

use matrisect_exchange::Settings;

use super::answer::Found;
use super::reduction::Built;
use super::task::{Formulation, Task};
use crate::{Best, Decimal, Error, Options, Status};

type Answers<'o> = Best<Built<'o>, Built<'o>, Decimal>;

pub(super) struct Ranking<'o> {
    settings: Settings,
    running: Option<(Formulation, Answers<'o>)>,
    /// The only item of a problem that is refused at sight, until it has been given.
    refusal: Option<Found>,
}

impl<'o> Ranking<'o> {
    pub(super) fn new(task: &Task<'o>, mut options: Options<'_>) -> Result<Self, Error> {
        let (conflict, mut running, mut refusal) = (task.plain_conflict(&mut options), None, None);
        match task.formulate(true)? {
            _ if conflict.is_some() => refusal = Some(Found::nothing(task.objective, conflict)),
            None => refusal = Some(task.refuse(None, &mut options)?),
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
                let [first, second] = own.reduction.build(&task.oracles)?;
                let (start, split) = options.warm();
                let warm = options.share().warm_start(start).warm_split(split);
                let answers = own.request.best(first, second, warm);
                running = Some((own, answers));
            }
        }
        Ok(Self { settings: options.settings(), running, refusal })
    }

    pub(super) fn options(&self) -> Options<'static> {
        self.settings.clone().into()
    }

    /// Finds the next answer of the same `task`.
    pub(super) fn next(&mut self, task: &Task<'o>) -> Option<Result<Found, Error>> {
        let options = &mut self.options();
        let Some((own, answers)) = &mut self.running else { return self.refusal.take().map(Ok) };
        let found = match answers.next() {
            Some(solved) => task.found(own, solved, options),
            None if answers.status() != Status::Interrupted => return None,
            None => Ok(Found::nothing(task.objective, None)),
        };
        if !found.as_ref().is_ok_and(Found::is_complete) {
            self.running = None;
        }
        Some(found)
    }
}
