//! What a solve does for oracles that are costly, or may be no matroids: it counts and limits their
//! calls, has a useful answer ready if it is stopped, and tests them at the end.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use matrisect_oracle::axioms::OwnOracleTest;
use matrisect_oracle::construction::{Boxed, has_own_oracle, rebuild};

use crate::{Element, Error, Matroid, Options, Request, Solution, Status, Weights};

/// After a contradiction the test looks for sets that show it as if a solve had asked this often
/// about each element.
const ASKED_AFTER_CONTRADICTION: u64 = 60;

/// The two matroids of a solve, with the calls of the user's own oracles in them counted.
pub(crate) struct Metered<'m> {
    matroids: [Boxed<'m>; 2],
    calls: [Arc<AtomicU64>; 2],
}

impl<'m> Metered<'m> {
    pub(crate) fn new(matroids: [&'m dyn Matroid; 2], options: &Options<'_>) -> Self {
        let calls = [(); 2].map(|()| Arc::<AtomicU64>::default());
        let matroids = [0, 1].map(|side| {
            let meter = |leaf| Box::new(options.guard(leaf).counting(&calls[side])) as Boxed<'m>;
            rebuild(matroids[side], has_own_oracle, &meter)
        });
        Self { matroids, calls }
    }

    pub(crate) fn matroids(&self) -> [&dyn Matroid; 2] {
        self.matroids.each_ref().map(|matroid| &**matroid)
    }

    /// `result`, unless the test of the own oracles shows that one is no matroid.
    pub(crate) fn test<W>(
        &self,
        request: &Request,
        result: Result<Solution<W>, Error>,
        options: &mut Options<'_>,
    ) -> Result<Solution<W>, Error> {
        if !self.matroids().into_iter().any(has_own_oracle) {
            return result;
        }
        let size = self.matroids[0].size() as u64;
        let (answer, forbidden, least_asked) = match &result {
            Ok(solution) if solution.is_certified() && solution.status() != Status::Interrupted => {
                (solution.elements(), solution.forbidden(), 0)
            }
            Err(Error::Infeasible(_)) => (&[][..], &[][..], size),
            Err(Error::Inconsistent { .. } | Error::Overflow) => {
                (&[][..], &request.forbidden[..], ASKED_AFTER_CONTRADICTION * size)
            }
            _ => return result,
        };
        // An oracle with a held set of its own is hardly called at all.
        let asked = [0, 1].map(|side| match self.matroids[side].is_black_box() {
            true => self.calls[side].load(Relaxed).max(least_asked),
            false => self.calls[side].load(Relaxed).max(least_asked).max(size),
        });
        let tested = options.share().unless_stopped(|options| {
            let (seed, most) = (options.chosen_seed(), options.calls_left());
            let should_stop = &|| options.should_stop() || options.calls_left() == 0;
            OwnOracleTest { answer, forbidden, asked, most, seed, should_stop }.run(self.matroids())
        });
        let tested = tested.transpose()?;
        let is_cut_short = tested.is_none() || options.should_stop();
        result.map(|solution| {
            let status = if is_cut_short { Status::Interrupted } else { solution.status() };
            let mut queries = solution.queries();
            queries.axioms += tested.unwrap_or(0);
            solution.with_queries(queries).with_status(status)
        })
    }
}

/// The better parts of a run that was `stopped` and of the `greedy` passes before it: one's set,
/// and one's certificate. A bound holds whichever set it stands beside.
pub(crate) fn best_of(greedy: Solution, stopped: Solution, weights: &Weights) -> Solution {
    let objective = stopped.objective();
    let weight = |set: &[Element]| objective.is_weighted().then(|| weights.total(set));
    let merit = |set: &&[Element]| {
        (objective.needs_max_size().then_some(set.len()), weight(set).map(|w| objective.sign() * w))
    };
    let set = std::cmp::max_by_key(greedy.elements(), stopped.elements(), merit).to_vec();
    let most_gain = |solution: &&Solution| solution.bound().map(|bound| objective.sign() * bound);
    let tighter = std::cmp::min_by_key(&greedy, &stopped, most_gain).clone();
    (tighter.with_weight(weight(&set)).with_elements(set))
        .with_status(Status::Interrupted)
        .with_algorithm(stopped.algorithm())
        .with_queries(stopped.queries())
}
