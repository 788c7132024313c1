//! Checking a solution file.

use matrisect_oracle::{verify, verify_certificate};
use matrisect_solver::verify_goals;

use super::extras::Demands;
use super::precision::is_lost_in_floats;
use super::{BuiltInstance, FileRejection, SolutionFile};
use crate::{Collision, Decimal, Element, Error, Rejection, Solution, Status};

impl BuiltInstance {
    /// Checks that the set is feasible, that its size and weight are as stated, and that the
    /// certificate proves its status and its bound, all for the solution's own
    /// [`objective`](SolutionFile::objective), [`at_most`](SolutionFile::at_most) and
    /// [`among`](SolutionFile::among). Of a file that says `Infeasible` it checks the obstacle.
    ///
    /// # Errors
    /// The first claim that fails.
    pub fn verify(&self, file: &SolutionFile) -> Result<(), FileRejection> {
        self.verify_with(file, true)
    }

    /// Like [`verify`](Self::verify), with a choice of whether a user's own oracles are tested.
    ///
    /// # Errors
    /// The first claim that fails.
    pub fn verify_with(
        &self,
        file: &SolutionFile,
        checks_oracles: bool,
    ) -> Result<(), FileRejection> {
        let claim = self.claim(file).map_err(Rejection::from)?;
        if file.status == Status::Infeasible {
            return Ok(self.verify_obstacle(file, &claim)?);
        }
        if let Some(&[previous, element]) = file.elements.windows(2).find(|two| two[0] > two[1]) {
            return Err(FileRejection::Unordered { element, previous });
        }
        let ([first, second], actual) = (self.matroids(), file.elements.len());
        let verify = if checks_oracles { verify } else { verify_certificate };
        match verify(first, second, self.weights(), &claim) {
            Err(rejection) if is_lost_in_floats(&rejection, self.weights(), &claim) => {
                Err(FileRejection::PrecisionLost(rejection))
            }
            Err(rejection) => Err(rejection.into()),
            Ok(()) if file.size == actual => self.verify_goals(file, &claim),
            Ok(()) => Err(FileRejection::WrongSize { stated: file.size, actual }),
        }
    }

    /// The instance's goals that a `file`, once verified, has proved, each with its best value.
    pub fn proved_goals<'a>(
        &'a self,
        file: &'a SolutionFile,
    ) -> impl Iterator<Item = (&'a str, &'a Decimal)> {
        let goals = self.extras.goals.iter().filter(|_| !file.objective.is_weighted());
        goals.zip(&file.goals).map(|(goal, proved)| (goal.name.as_str(), &proved.value))
    }

    /// What `file` says, under the instance's demands and its own.
    pub(super) fn claim(&self, file: &SolutionFile) -> Result<Solution<Decimal>, Error> {
        let Demands { forced, mut forbidden } =
            self.extras.demands.and(&file.among.forced, &file.among.forbidden);
        if let Some(weights) = self.weights() {
            forbidden = weights.forbidding(file.objective, &forbidden)?;
        }
        Ok(Solution::new(file.objective, file.status, file.elements.clone())
            .typed::<Decimal>()
            .with_at_most(file.at_most)
            .with_forced(forced)
            .with_forbidden(forbidden)
            .with_weight(file.weight.clone())
            .with_bound(file.bound.clone())
            .with_cover(file.certificate.cover.clone().map(|cover| cover.0))
            .with_split(file.certificate.split.clone()))
    }

    fn verify_goals(
        &self,
        file: &SolutionFile,
        claim: &Solution<Decimal>,
    ) -> Result<(), FileRejection> {
        let (goals, named) = (self.goals_of(file.objective), &self.extras.goals);
        let proofs: Vec<_> =
            file.goals.iter().zip(named).map_while(|(own, goal)| own.proof(goal)).collect();
        let failed = |(index, rejection): (usize, _)| FileRejection::Goal {
            name: named[index].name.clone(),
            rejection,
        };
        if goals.is_empty() {
            return Ok(());
        } else if proofs.len() < file.goals.len().min(goals.len()) {
            return Err(failed((proofs.len(), Rejection::MissingCertificate { part: "split" })));
        }
        verify_goals(self.matroids().map(|own| own as _), claim, &goals, &proofs).map_err(failed)
    }

    fn verify_obstacle(
        &self,
        file: &SolutionFile,
        claim: &Solution<Decimal>,
    ) -> Result<(), Rejection> {
        let collision = file.obstacle().ok_or(Rejection::NoObstacle)?;
        let elements = collision.elements();
        Error::check_subset("the obstacle", elements, self.size())?;
        let lie_in = |list: &[Element]| elements.iter().all(|it| list.binary_search(it).is_ok());
        let collide = match collision {
            Collision::Circuit { matroid, .. } => {
                self.matroids().get(*matroid).is_some_and(|it| !it.is_independent(elements))
            }
            Collision::OverLimit { .. } => file.at_most.is_some_and(|limit| elements.len() > limit),
            _ => !elements.is_empty() && lie_in(claim.forbidden()),
        };
        (collide && lie_in(claim.forced())).then_some(()).ok_or(Rejection::NoObstacle)
    }
}
