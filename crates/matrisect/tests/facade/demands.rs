//! Forced and forbidden elements, against enumeration.

use matrisect::{
    Algorithm, Collision, Element, Error, Objective, Options, OracleModel, Rejection, Solution,
    Solver, Status, Uniform, Weights, verify,
};
use matrisect_testkit::small::{Case, common_sets};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::solver::value;

/// A case with demands, which collide in about one of five.
pub(crate) struct Demanding {
    pub(crate) case: Case,
    pub(crate) forced: Vec<Element>,
    pub(crate) forbidden: Vec<Element>,
    pub(crate) limit: Option<usize>,
}

impl Demanding {
    pub(crate) fn random(seed: u64, most: usize) -> Self {
        let (case, rng) = (Case::random(seed, most), &mut ChaCha8Rng::seed_from_u64(!seed));
        let share = [0.0, 0.08, 0.2][seed as usize % 3];
        let mut some = || (0..case.first.size()).rev().filter(|_| rng.random_bool(share)).collect();
        let (forced, forbidden) = (some(), some());
        Self {
            case,
            forced,
            forbidden,
            limit: rng.random_bool(0.3).then(|| rng.random_range(0..5)),
        }
    }

    pub(crate) fn solver(&self, objective: Objective) -> Solver<'_> {
        let solver = Solver::new().weights(&self.case.weights).objective(objective);
        solver.forced(&self.forced).forbidden(&self.forbidden).at_most(self.limit)
    }

    /// Every set that the objective allows with its size or weight, best first.
    pub(crate) fn ranked(&self, objective: Objective) -> Vec<(i128, Vec<Element>)> {
        let mut sets = common_sets(&self.case.first, &self.case.second);
        sets.retain(|set| {
            self.forced.iter().all(|element| set.contains(element))
                && !self.forbidden.iter().any(|element| set.contains(element))
                && set.len() <= self.limit.unwrap_or(usize::MAX)
        });
        let largest = sets.iter().map(Vec::len).max();
        sets.retain(|set| !objective.needs_max_size() || Some(set.len()) == largest);
        let value = |set: &[Element]| match objective {
            Objective::MaxSize => set.len() as i128,
            _ => self.case.weights.total(set),
        };
        let mut ranked: Vec<_> = sets.into_iter().map(|set| (value(&set), set)).collect();
        ranked.sort_by_key(|(value, _)| -objective.sign() * value);
        ranked
    }

    pub(crate) fn verify(&self, solution: &Solution) -> Result<(), Rejection> {
        verify(&self.case.first, &self.case.second, Some(&self.case.weights), solution)
    }

    fn check(&self, collision: &Collision) {
        let elements = collision.elements();
        assert!(!elements.is_empty() && elements.iter().all(|it| self.forced.contains(it)));
        match collision {
            Collision::Circuit { matroid, .. } => {
                let matroid = [&self.case.first, &self.case.second][*matroid];
                assert!(!matroid.is_independent(elements));
                for index in 0..elements.len() {
                    assert!(
                        matroid
                            .is_independent(&[&elements[..index], &elements[index + 1..]].concat())
                    );
                }
            }
            Collision::OverLimit { limit, .. } => {
                assert!(Some(*limit) == self.limit && elements.len() > *limit);
            }
            _ => assert!(elements.iter().all(|element| self.forbidden.contains(element))),
        }
    }
}

#[test]
fn the_answer_is_the_best_that_meets_the_demands_or_says_why_there_is_none() {
    let mut infeasible = 0;
    for (seed, &objective) in (0..300).zip(Objective::ALL.iter().cycle()) {
        let problem = Demanding::random(seed, 10);
        let (Case { first, second, .. }, ranked) = (&problem.case, problem.ranked(objective));
        let named = if objective.is_weighted() { Algorithm::Tu } else { Algorithm::ClsswRank };
        let start = common_sets(first, second).pop().unwrap();
        let start = &start[..start.len().min(problem.limit.unwrap_or(usize::MAX))];
        for result in [
            problem.solver(objective).solve(first, second),
            problem.solver(objective).algorithm(named).solve(first, second),
            problem.solver(objective).oracle(OracleModel::Independence).solve(first, second),
            problem
                .solver(objective)
                .options(Options::new().warm_start(start))
                .solve(first, second),
        ] {
            match result {
                Ok(found) => {
                    assert_eq!((value(&found), found.status()), (ranked[0].0, Status::Optimal));
                    assert!(ranked.iter().any(|(_, set)| set == found.elements()), "seed {seed}");
                    assert_eq!(problem.verify(&found), Ok(()), "seed {seed}");
                }
                Err(Error::Infeasible(collision)) if ranked.is_empty() => {
                    problem.check(&collision);
                    infeasible += 1;
                }
                Err(error) => panic!("seed {seed}: {error}"),
            }
        }
    }
    assert!((100..600).contains(&infeasible), "{infeasible}");
}

#[test]
fn a_certificate_for_a_minor_proves_no_other_set_best() {
    for (seed, &objective) in (0..120).zip(Objective::ALL.iter().cycle()) {
        let problem = Demanding::random(seed, 8);
        let (Case { first, second, .. }, ranked) = (&problem.case, problem.ranked(objective));
        let Ok(best) = problem.solver(objective).solve(first, second) else { continue };
        for set in common_sets(first, second) {
            let is_best = ranked.contains(&(ranked[0].0, set.clone()));
            let forged = best.clone().with_elements(set).with_weight(None).with_bound(None);
            assert_eq!(problem.verify(&forged).is_ok(), is_best, "seed {seed}, {forged:?}");
        }
    }
}

#[test]
fn bad_lists_are_typed_errors() {
    let (pairs, weights) = (Uniform::new(3, 2), Weights::from([1, 2, 3]));
    let solve = |forced, forbidden| {
        Solver::new().weights(&weights).forced(forced).forbidden(forbidden).solve(&pairs, &pairs)
    };
    assert_eq!(solve(&[3], &[]), Err(Error::OutOfRange { list: "forced", element: 3, size: 3 }));
    assert_eq!(solve(&[], &[1, 1]), Err(Error::Repeated { list: "forbidden", element: 1 }));
    assert_eq!(
        solve(&[2, 1, 0], &[]).unwrap_err().to_string(),
        "there is no answer: the forced elements 0, 1, 2 are dependent in the first matroid"
    );
}
