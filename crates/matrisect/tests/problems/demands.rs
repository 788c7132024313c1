//! Forced and forbidden items, and the best answers in order, in every problem.

use matrisect::problems::{self, Answer, Conflict, Problem};
use matrisect::{Matroid, Objective, Options, Status, Stop, Weights};
use matrisect_testkit::small;
use rand::Rng;
use rand_chacha::ChaCha8Rng;

use crate::{
    SEEDS, are_distinct, complete, crossing, is_forest, random, splits, subsets, vertices,
};

pub(crate) struct Demands {
    pub(crate) forced: Vec<usize>,
    pub(crate) forbidden: Vec<usize>,
    pub(crate) allowed: Vec<usize>,
}

impl Demands {
    /// Often none of either kind.
    pub(crate) fn random(rng: &mut ChaCha8Rng, items: usize) -> Self {
        let [forced, forbidden] = [0.25, 0.15].map(|share| {
            let share = if rng.random_bool(0.5) { share } else { 0.0 };
            (0..items).filter(|_| rng.random_bool(share)).collect::<Vec<_>>()
        });
        let allowed = (0..items).filter(|item| !forbidden.contains(item)).collect();
        Self { forced, forbidden, allowed }
    }

    /// Checks the answer to each objective, its instance and its conflict of forced items against
    /// the feasible sets. With `ranks`, checks the list of the best answers too.
    pub(crate) fn solve_all<'a, W, O: AsRef<[&'a dyn Matroid]>>(
        &self,
        problem: impl Fn() -> Problem<W, O>,
        weights: &Weights,
        (objectives, ranks): (&[Objective], bool),
        is_feasible: impl Fn(&[usize]) -> bool,
    ) -> Vec<Answer<W>> {
        let holds = |set: &[usize], items: &[usize]| items.iter().all(|item| set.contains(item));
        let sets = subsets(weights.as_slice().len());
        let unforced: Vec<_> =
            sets.filter(|it| holds(&self.allowed, it) && is_feasible(it)).collect();
        let can_hold = |items: &[usize]| unforced.iter().any(|set| holds(set, items));
        let solve = |&objective: &Objective| {
            let merit = |set: &[usize]| {
                let gain = objective.is_weighted().then(|| objective.sign() * weights.total(set));
                (objective.needs_max_size().then_some(set.len()), gain)
            };
            let feasible = unforced.iter().filter(|set| holds(set, &self.forced));
            let mut merits: Vec<_> = feasible.map(|set| merit(set)).collect();
            merits.sort_by(|a, b| b.cmp(a));
            let problem = (problem().weights(weights).objective(objective))
                .forced(self.forced.clone())
                .forbidden(self.forbidden.clone());
            let answer = problem.solve().unwrap();
            let check = |answer: &Answer<W>| {
                assert_eq!((answer.status(), answer.conflict()), (Status::Optimal, None));
                let chosen = answer.chosen().to_vec();
                assert!(unforced.contains(&chosen) && holds(&chosen, &self.forced));
                assert_eq!(answer.weight(), Some(&weights.total(&chosen).into()));
                let value = if objective.is_weighted() {
                    weights.total(&chosen)
                } else {
                    chosen.len() as i128
                };
                assert_eq!(answer.bound(), Some(&value.into()));
                merit(&chosen)
            };
            if let Some(&best) = merits.first() {
                assert_eq!(check(&answer), best);
                #[cfg(feature = "format")]
                check_instance(&problem, &answer, weights.len());
            } else {
                assert_eq!((answer.status(), answer.chosen()), (Status::Infeasible, &[][..]));
                if let Conflict::Forced { items, .. } = answer.conflict().unwrap() {
                    assert!(holds(&self.forced, items) && !can_hold(items));
                    let without = |at| [&items[..at], &items[at + 1..]].concat();
                    assert!(
                        items.len() == 1
                            || (0..items.len())
                                .all(|at| can_hold(&without(at)) || unforced.is_empty())
                    );
                }
            }
            if ranks {
                let ranked: Vec<_> =
                    problem.best(Options::new()).unwrap().map(Result::unwrap).collect();
                if let Some(&(size, _)) = merits.first() {
                    merits.retain(|merit| merit.0 == size);
                    assert_eq!(ranked.iter().map(check).collect::<Vec<_>>(), merits);
                    let masks =
                        ranked.iter().map(|it| it.chosen().iter().map(|item| 1 << item).sum());
                    assert!(are_distinct(masks));
                } else {
                    assert!(ranked.iter().map(Answer::status).eq([Status::Infeasible]));
                }
            }
            answer
        };
        objectives.iter().map(solve).collect()
    }

    /// Whether an answer has to have its obstacle.
    pub(crate) fn expects_obstacle<W>(&self, answer: &Answer<W>) -> bool {
        self.forced.is_empty() && answer.objective().needs_max_size() && answer.conflict().is_none()
    }
}

/// The answer's own solution is a proved optimum of the instance, or as good as its goals allow.
#[cfg(feature = "format")]
fn check_instance<'a, W, O: AsRef<[&'a dyn Matroid]>>(
    problem: &Problem<W, O>,
    answer: &Answer<W>,
    items: usize,
) {
    // A union of oracles has none.
    let Ok(instance) = problem.instance() else { return };
    let built = instance.build().unwrap();
    let [first, second] = built.matroids();
    let (solution, own) = (answer.solution(), built.solve(matrisect::Solver::new()).unwrap());
    if own.goals().count() > 0 {
        let size = own.elements().iter().filter(|&&element| element < items).count();
        assert_eq!((size, built.verify(&own)), (answer.chosen().len(), Ok(())));
        return assert!(!answer.objective().is_weighted() || own.weight() == answer.weight());
    }
    assert_eq!(built.objective(), solution.objective());
    assert_eq!((built.forced(), built.forbidden()), (solution.forced(), solution.forbidden()));
    matrisect::verify(first, second, built.weights(), solution).unwrap();
}

#[test]
fn rainbow_forests_obey_demands() {
    for seed in 0..SEEDS {
        let (mut rng, edges, weights) = random(seed, 8);
        let colours: Vec<_> = edges.iter().map(|_| rng.random_range(0..5)).collect();
        let demands = Demands::random(&mut rng, edges.len());
        let is_rainbow = |set: &[usize]| {
            is_forest(&edges, set) && are_distinct(set.iter().map(|&it| colours[it]))
        };
        let problem = || problems::rainbow(&edges, &colours);
        let answers =
            demands.solve_all(problem, &weights, (Objective::ALL, seed % 4 == 0), is_rainbow);
        for answer in answers.iter().filter(|it| demands.expects_obstacle(it)) {
            let lacking = vertices(&edges).len().saturating_sub(1) - answer.chosen().len();
            assert_eq!(answer.obstacle().is_some(), lacking > 0);
            let Some(why) = answer.obstacle() else { continue };
            let mut between = crossing(&edges, why.pieces());
            between.retain(|edge| demands.allowed.contains(edge));
            assert!(between.iter().all(|&edge| why.colours().contains(&colours[edge])));
            assert_eq!(why.pieces().len() - 1, why.colours().len() + lacking);
        }
    }
}

#[test]
fn packings_obey_demands() {
    for seed in 0..SEEDS {
        let ((mut rng, edges, weights), k) = (random(seed, 7), seed as usize % 4);
        let demands = Demands::random(&mut rng, edges.len());
        let packs =
            |set: &[usize]| splits(set, &mut vec![vec![]; k], &|_, it| is_forest(&edges, it));
        let problem = || problems::pack_trees(&edges, k);
        for answer in demands.solve_all(problem, &weights, (Objective::ALL, seed % 5 == 0), packs) {
            assert!(
                answer.parts().len() <= k && answer.parts().iter().all(|it| is_forest(&edges, it))
            );
            assert_eq!(answer.parts().concat().len(), answer.chosen().len());
            if demands.expects_obstacle(&answer) {
                let lacking = k * vertices(&edges).len().saturating_sub(1) - answer.chosen().len();
                assert_eq!(answer.obstacle().is_some(), lacking > 0);
                let Some(why) = answer.obstacle() else { continue };
                let mut between = crossing(&edges, why.pieces());
                between.retain(|edge| demands.allowed.contains(edge));
                assert_eq!(between, why.crossing());
                assert_eq!(k * (why.pieces().len() - 1), between.len() + lacking);
            }
        }
    }
}

#[test]
fn unions_obey_demands() {
    for seed in 0..SEEDS / 2 {
        let (mut rng, edges, weights) = random(seed, 6);
        let owned: Vec<_> = (0..=seed % 2).map(|_| small::matroid(&mut rng, edges.len())).collect();
        let matroids: Vec<&dyn Matroid> = owned.iter().map(|it| it as _).collect();
        let demands = Demands::random(&mut rng, edges.len());
        let fits = |part: usize, set: &[usize]| matroids[part].is_independent(set);
        let unites = |set: &[usize]| splits(set, &mut vec![vec![]; matroids.len()], &fits);
        let problem = || problems::union(&matroids);
        for answer in demands.solve_all(problem, &weights, (Objective::ALL, seed % 5 == 0), unites)
        {
            assert!(answer.parts().iter().enumerate().all(|(part, set)| fits(part, set)));
            assert_eq!(answer.parts().concat().len(), answer.chosen().len());
            if demands.expects_obstacle(&answer) {
                let left_over = demands.allowed.len() - answer.chosen().len();
                assert_eq!(answer.obstacle().is_some(), left_over > 0);
                let Some(dense) = answer.obstacle() else { continue };
                assert!(dense.elements().iter().all(|it| demands.allowed.contains(it)));
                let ranks = matroids.iter().map(|&matroid| crate::rank(matroid, dense.elements()));
                assert_eq!(ranks.sum::<usize>() + left_over, dense.elements().len());
            }
        }
    }
}

#[test]
fn a_stop_ends_the_best_answers_and_says_so() {
    let (stop, pairs) = (Stop::new(), complete(6));
    let problem = problems::matching(&pairs).weights_from(0..pairs.len());
    let mut answers =
        problem.best(Options::new().stop(&stop)).unwrap().map(|it| it.unwrap().status());
    assert!(answers.by_ref().take(2).eq([Status::Optimal; 2]));
    stop.raise();
    assert!(answers.eq([Status::Interrupted]));
}
