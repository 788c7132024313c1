//! Checking a solution file.

use matrisect_oracle::verify;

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
        let mut demands = self.extras.demands.and(&file.among.forced, &file.among.forbidden);
        if let Some(weights) = self.weights() {
            demands.forbidden =
                weights.forbidding(file.objective, &demands.forbidden).map_err(Rejection::from)?;
        }
        if file.status == Status::Infeasible {
            return Ok(self.verify_obstacle(file, &demands)?);
        }
        if let Some(&[previous, element]) = file.elements.windows(2).find(|two| two[0] > two[1]) {
            return Err(FileRejection::Unordered { element, previous });
        }
        let claim = Solution::new(file.objective, file.status, file.elements.clone())
            .typed::<Decimal>()
            .with_at_most(file.at_most)
            .with_forced(demands.forced)
            .with_forbidden(demands.forbidden)
            .with_weight(file.weight.clone())
            .with_bound(file.bound.clone())
            .with_cover(file.certificate.cover.clone())
            .with_split(file.certificate.split.clone());
        let ([first, second], actual) = (self.matroids(), file.elements.len());
        match verify(first, second, self.weights(), &claim) {
            Err(rejection) if is_lost_in_floats(&rejection, self.weights(), &claim) => {
                Err(FileRejection::PrecisionLost(rejection))
            }
            Err(rejection) => Err(rejection.into()),
            Ok(()) if file.size == actual => Ok(()),
            Ok(()) => Err(FileRejection::WrongSize { stated: file.size, actual }),
        }
    }

    fn verify_obstacle(&self, file: &SolutionFile, demands: &Demands) -> Result<(), Rejection> {
        let collision = file.obstacle().ok_or(Rejection::NoObstacle)?;
        let elements = collision.elements();
        Error::check_subset("the obstacle", elements, self.size())?;
        let lie_in = |list: &[Element]| elements.iter().all(|it| list.binary_search(it).is_ok());
        let collide = match collision {
            Collision::Circuit { matroid, .. } => {
                self.matroids().get(*matroid).is_some_and(|it| !it.is_independent(elements))
            }
            Collision::OverLimit { .. } => file.at_most.is_some_and(|limit| elements.len() > limit),
            _ => !elements.is_empty() && lie_in(&demands.forbidden),
        };
        (collide && lie_in(&demands.forced)).then_some(()).ok_or(Rejection::NoObstacle)
    }
}
