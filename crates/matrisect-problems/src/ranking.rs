//! The answers of a problem, best first.

use matrisect_exchange::Settings;

use super::answer::Found;
use super::reduction::Reduction;
use super::statement::Evidence;
use super::task::{Task, is_proved_largest};
use crate::{Best, Decimal, Error, Matroid, Options, Solution, Status};

type Answers<'o> = Best<Box<dyn Matroid + 'o>, Box<dyn Matroid + 'o>, Decimal>;

pub(super) struct Ranking<'o> {
    pub(super) task: Task<'static, 'o>,
    pub(super) options: Settings,
    state: State<'o>,
}

enum State<'o> {
    Running(Reduction<'o>, Box<Answers<'o>>),
    /// With the last item, until it has been given.
    Ending(Option<Box<Found>>),
}

impl<'o> Ranking<'o> {
    pub(super) fn new(task: Task<'_, 'o>, mut options: Options<'_>) -> Result<Self, Error> {
        if task.statement.relaxed().is_some() {
            let reason = "answers under lower quotas cannot be ranked".into();
            return Err(Error::InvalidOption { option: "best", reason });
        }
        let state = match task.plain_conflict(&mut options)? {
            None => {
                let reduction = task.reduce(true, None)?;
                let [first, second] = reduction.build()?;
                let forbidden = reduction.copies_of(task.allowed.forbidden());
                let weights = task.weights.as_ref().map(|it| it.spread(&reduction)).transpose()?;
                let solver = task.solver(&reduction, weights.as_ref(), &forbidden, &mut options);
                State::Running(reduction, solver.best(first, second).into())
            }
            conflict => State::Ending(Some(Found::nothing(task.objective, conflict).into())),
        };
        Ok(Self { task: task.into_owned(), options: options.settings(), state })
    }

    /// Finds the next answer, and shows `explain` its evidence.
    pub(super) fn next(
        &mut self,
        explain: &mut dyn FnMut(Evidence<'_>),
    ) -> Option<Result<Found, Error>> {
        let (task, options) = (&self.task, &mut Options::from(self.options.clone()));
        let (reduction, answers) = match &mut self.state {
            State::Running(reduction, answers) => (reduction, answers),
            State::Ending(last) => return last.take().map(|last| Ok(*last)),
        };
        let found = match answers.next().map(|solved| solved.map(Solution::typed)) {
            None if answers.status() == Status::Interrupted => {
                Ok(Found::nothing(task.objective, None))
            }
            None => return None,
            Some(Err(Error::Infeasible(collision))) => {
                task.refuse(Some(collision.elements()), options)
            }
            Some(Ok(solution))
                if reduction.is_missed_by(&solution) && is_proved_largest(&solution) =>
            {
                task.refuse(None, options)
            }
            Some(solved) => {
                solved.and_then(|it| task.found(reduction, it, options)).inspect(|found| {
                    let (chosen, allowed) = (&found.chosen, &task.allowed);
                    explain(Evidence { chosen, allowed, is_largest: false, covered: None });
                })
            }
        };
        if !found.as_ref().is_ok_and(Found::is_complete) {
            self.state = State::Ending(None);
        }
        Some(found)
    }
}
