//! Solving on matrices of floats, which are matroids only away from near-dependence.
//!
//! An algorithm runs first, as on any matroids, and its certificate is counted with
//! [upper bounds on the ranks](matrisect_oracle::floats). If that proves its set best, the set
//! stands. Otherwise the problem is as hard as choosing the best-conditioned columns, and a
//! [local search](search) finds a good set. Its bound comes from the relaxation in which any columns
//! up to the rank are independent. Without weights the search always runs, to improve the condition.

mod graph;
mod search;
mod side;

use matrisect_exchange::{Guarantee, Options, Run, Settings};
use matrisect_oracle::construction::has_floats;
use matrisect_oracle::{Counted, Element, Error, Matroid, Objective, Solution, Status, Weights};

use crate::weighted_run::{Answer, Problem};
use search::Search;
use side::Side;

/// The name of the search, in a solution whose algorithm gave no answer of its own.
const NAME: &str = "engine";

/// Runs `solve`, and where a matroid [has floats](has_floats) makes of its result a set that is
/// independent and a bound that is true. Unless `may_improve`, any set of `solve` is kept.
///
/// # Errors
/// Those of `solve`, but for the contradictions that floats can cause.
pub fn solve_with_floats(
    matroids: [&dyn Matroid; 2],
    weights: &Weights,
    objective: Objective,
    may_improve: bool,
    mut options: Options<'_>,
    solve: impl FnOnce(Options<'_>) -> Result<Solution, Error>,
) -> Result<Solution, Error> {
    if !matroids.into_iter().any(has_floats) {
        return solve(options);
    }
    let (wants_certificate, (start, split)) = (options.wants_certificate(), options.warm());
    let settings = options.share().certificate(true).settings();
    let found = match solve(options.share().certificate(true).warm_start(start).warm_split(split)) {
        Err(Error::Inconsistent { .. }) => None,
        result => Some(result?),
    };
    let name = found.as_ref().map_or(NAME, Solution::algorithm).to_owned();
    let mut queries = found.as_ref().map(Solution::queries).unwrap_or_default();
    // What follows counts only where it calls a black box.
    let counted = matroids.map(Counted::new);
    let matroids =
        [0, 1].map(|side| match matroids[side].is_black_box() && !has_floats(matroids[side]) {
            true => &counted[side] as &dyn Matroid,
            false => matroids[side],
        });
    let mut repair = Repair { matroids, weights, objective, settings, proofs: Vec::new() };
    let solution = repair.improve(found, may_improve, start)?;
    queries.certificate += counted.iter().map(|side| side.queries().independence).sum::<u64>();
    let solution = solution.with_algorithm(name).with_queries(queries);
    Ok(if wants_certificate { solution } else { solution.with_cover(None).with_split(None) })
}

struct Repair<'a> {
    matroids: [&'a dyn Matroid; 2],
    weights: &'a Weights,
    objective: Objective,
    /// Without the observer, whose trace is the algorithm's.
    settings: Settings,
    /// Solutions whose certificates may bound the optimum.
    proofs: Vec<Solution>,
}

impl Repair<'_> {
    fn options<'o>(&self) -> Options<'o> {
        self.settings.clone().into()
    }

    fn improve(
        &mut self,
        found: Option<Solution>,
        may_improve: bool,
        start: &[Element],
    ) -> Result<Solution, Error> {
        let mut sets = vec![start.to_vec()];
        let mut proved_size = usize::MAX;
        if let Some(found) = found {
            self.proofs.push(found.clone());
            if found.status() == Status::Interrupted {
                return Ok(found);
            }
            let checked = self.conclude(found.elements())?;
            let is_optimal = checked.status() == Status::Optimal;
            if !may_improve || is_optimal && self.objective.is_weighted() {
                return Ok(checked);
            }
            proved_size = if is_optimal { checked.size() } else { proved_size };
            sets.push(found.elements().to_vec());
        }
        let elements = self.search(&self.matroids.map(Side::new), sets, proved_size)?;
        self.conclude(&elements)
    }

    /// A good set, no worse than any of `sets` that is independent. No set is above `proved_size`.
    fn search(
        &mut self,
        sides: &[Side<'_>; 2],
        sets: Vec<Vec<Element>>,
        proved_size: usize,
    ) -> Result<Vec<Element>, Error> {
        let ([first, second], objective) = (self.matroids, self.objective);
        let run = Run::start(NAME, first, second, self.options())?;
        let gain = |element: Element| match objective.is_weighted() {
            true => objective.sign() * self.weights.as_slice()[element],
            false => 0,
        };
        let gains = (0..run.size()).map(gain).collect();
        let search = Search::new(sides, &run, gains, objective.needs_max_size());
        let mut set = search.pivoted(&search.useful);
        let (mut most, mut relaxed_set) = (proved_size, Vec::new());
        if proved_size == usize::MAX {
            let [first, second] = sides.each_ref().map(|side| &*side.relaxation);
            let relaxed = match objective.is_weighted() {
                true => crate::engine(first, second, self.weights, objective, self.options()),
                false => matrisect_unweighted::engine(first, second, self.options()),
            }?;
            self.proofs.push(relaxed.clone());
            (most, relaxed_set) = (relaxed.size(), relaxed.elements().to_vec());
        }
        set = search.widen(set, most);
        if objective.needs_max_size() && set.elements.len() < most {
            // The engine's paths are much cheaper than the search's, and it ends with a cover.
            let options = self.options().warm_start(&set.elements);
            if let Ok(largest) = matrisect_unweighted::engine(first, second, options) {
                self.proofs.push(largest.clone());
                let larger = search.accept(largest.elements().to_vec());
                let larger = larger.filter(|larger| larger.elements.len() > set.elements.len());
                set = larger.map_or(set, |larger| search.widen(larger, most));
            }
        }
        let mut best = set.clone();
        if objective.is_weighted() {
            // Most often only a few elements of the relaxed optimum are dependent.
            best = search.better(best, search.finish(search.pivoted(&relaxed_set)));
            best = search.better(best, search.trade(set));
        }
        let given = sets.into_iter().filter_map(|set| search.accept(set));
        Ok(given.fold(best, |best, set| search.better(best, set)).elements)
    }

    /// The independent set `elements` as a solution, with the best that the proofs can show.
    fn conclude(&self, elements: &[Element]) -> Result<Solution, Error> {
        let [first, second] = self.matroids;
        let start = || Run::start(NAME, first, second, self.options());
        let covers = self.proofs.iter().filter_map(|proof| Some(proof.cover()?.to_vec()));
        let covered = || start()?.finish(Guarantee::Approximate, elements.to_vec(), covers);
        if !self.objective.is_weighted() {
            return covered();
        }
        let covered = self.objective.needs_max_size().then(covered).transpose()?;
        let problem = Problem::new(NAME, self.matroids, self.weights, self.objective)?;
        let claim = |split| {
            let cover = covered.as_ref().and_then(Solution::cover).map(<[_]>::to_vec);
            let answer = Answer { elements: elements.to_vec(), cover, split };
            problem.finish(start()?, Guarantee::Approximate, answer)
        };
        let mut splits = self.proofs.iter().filter_map(|proof| proof.split().cloned());
        let most_gain = |claim: &Solution| claim.bound().map(|bound| self.objective.sign() * bound);
        let mut best = claim(splits.next())?;
        for split in splits {
            best = std::cmp::min_by_key(best, claim(Some(split))?, most_gain);
        }
        Ok(best)
    }
}
