//! Matroid partition: the fewest independent sets that hold every element.

use matrisect_exchange::Run;
use matrisect_families::Union;
use matrisect_oracle::hold;

use super::union::Dense;
use crate::{Element, Error, Matroid, Objective, Options, Solution, Status, from_fn};

/// Splits the ground set into as few independent sets as can be.
///
/// - **Guarantee:** exact. The [`dense`](Covering::dense) subset proves it.
/// - **Cost:** one [`Union::split_most`] for each k that is tried. Each failure yields a denser
///   subset, and k jumps to what that needs.
/// - **Source:** Edmonds, *Minimum Partition of a Matroid into Independent Subsets*, 1965.
///
/// ```
/// use matrisect::problems::partition;
/// use matrisect::{Options, Uniform};
///
/// let covering = partition(&Uniform::new(7, 3), Options::new())?;
/// assert_eq!(covering.parts().len(), 3);
/// assert_eq!((covering.dense().elements().len(), covering.dense().rank()), (7, 3));
/// # Ok::<(), matrisect::Error>(())
/// ```
///
/// # Errors
/// If k copies of the ground set are past [`MAX_ELEMENTS`](matrisect_oracle::MAX_ELEMENTS), or the
/// oracle contradicts itself.
pub fn partition(matroid: &dyn Matroid, options: Options<'_>) -> Result<Covering, Error> {
    let mut run = Run::start("partition", matroid, matroid, options.warm_start(&[]))?;
    let (size, mut empty) = (matroid.size(), hold(matroid));
    let elements = (0..size).take_while(|_| !run.should_stop());
    let (others, loops): (Vec<_>, Vec<_>) = elements.partition(|&it| empty.can_insert(it));
    let mut covering = Covering { loops, ..Covering::stopped() };
    if let Some(base) = run.certifying_greedy(matroid, others.iter().copied(), usize::MAX) {
        covering.dense = Dense { elements: others.clone(), rank: base.len() };
        covering.search(&mut run, matroid, &others, covering.dense.sets_needed())?;
    }
    if !run.test_own_oracles(covering.parts.first().map_or(&[], Vec::as_slice))? {
        covering.status = Status::Interrupted;
    }
    Ok(covering)
}

/// Independent sets that hold every element but the loops, and the proof that no fewer do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Covering {
    pub(super) parts: Vec<Vec<Element>>,
    pub(super) dense: Dense,
    pub(super) loops: Vec<Element>,
    pub(super) status: Status,
}

impl Covering {
    /// The disjoint independent sets, each ascending. After a stop, those of [`partition`] may miss
    /// some elements, and those of [`arboricity`](super::arboricity) may be more than are needed.
    pub fn parts(&self) -> &[Vec<Element>] {
        &self.parts
    }

    /// Elements that one set fewer could not hold, since each set holds at most their rank. In a
    /// graph they are the edges among some vertices, which number one more than the rank.
    pub fn dense(&self) -> &Dense {
        &self.dense
    }

    /// The elements that no independent set holds, ascending. If there are any, no number of sets
    /// covers the whole ground set, and the parts cover the rest.
    pub fn loops(&self) -> &[Element] {
        &self.loops
    }

    /// `Optimal`, or `Interrupted` if the run was stopped.
    pub fn status(&self) -> Status {
        self.status
    }

    pub(super) fn stopped() -> Self {
        let status = Status::Interrupted;
        Self { parts: Vec::new(), dense: Dense::default(), loops: Vec::new(), status }
    }

    /// Tries unions of `k` copies and more, until one holds all of `elements`.
    pub(super) fn search(
        &mut self,
        run: &mut Run<'_>,
        matroid: &dyn Matroid,
        elements: &[Element],
        mut k: usize,
    ) -> Result<(), Error> {
        while !run.should_stop() {
            let Some((parts, crowded)) = split_most(run, matroid, elements, k)? else { break };
            self.parts = parts;
            if crowded.is_empty() {
                self.status = Status::Optimal;
                break;
            }
            let Some(base) = run.certifying_greedy(matroid, crowded.iter().copied(), usize::MAX)
            else {
                break;
            };
            self.dense = Dense { elements: crowded, rank: base.len() };
            if base.is_empty() || self.dense.sets_needed() <= k {
                return Err(Error::Inconsistent { symptom: "elements left over are not dense" });
            }
            k = self.dense.sets_needed();
        }
        Ok(())
    }
}

/// The parts, and the elements that crowd them.
type Round = (Vec<Vec<Element>>, Vec<Element>);

/// [`Union::split_most`] for `k` copies, as a run of its own. `None` if it is stopped.
fn split_most(
    run: &mut Run<'_>,
    matroid: &dyn Matroid,
    elements: &[Element],
    k: usize,
) -> Result<Option<Round>, Error> {
    if k == 0 {
        return Ok(Some((Vec::new(), elements.to_vec())));
    }
    let too_many = Error::TooManyElements { size: matroid.size().saturating_mul(k) };
    let union = Union::new(vec![matroid; k]).map_err(|_| too_many)?;
    let (anything, mut round) = (from_fn(matroid.size(), |_| true), None);
    run.nest(&[], |options| {
        let run = Run::start("union", &anything, &anything, options)?;
        let checked_split = || {
            let (parts, crowded) = union.split_most(elements)?;
            if !parts.iter().all(|part| matroid.is_independent(part)) {
                run.contradict("a set built from accepted exchanges is dependent");
            }
            Ok::<Round, Error>((parts, crowded))
        };
        round = run.unless_stopped(checked_split).transpose()?;
        let held = round.as_ref().map(|(parts, _)| parts.concat());
        let status = if held.is_some() { Status::Optimal } else { Status::Interrupted };
        run.deliver(Solution::new(Objective::MaxSize, status, held.unwrap_or_default()))
    })?;
    Ok(round)
}
