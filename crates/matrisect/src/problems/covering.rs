//! Matroid partition: the fewest independent sets that hold every element.

use matrisect_exchange::Run;
use matrisect_oracle::hold;

use super::graph::positions;
use super::reduction::{Reduction, Side};
use super::union::Dense;
use crate::{Element, Error, Matroid, Options, Solver, Status};

/// Splits the ground set into as few independent sets as can be.
///
/// - **Guarantee:** exact. The [`dense`](Covering::dense) subset proves it.
/// - **Cost:** one [`union`](super::union()) for each k that is tried. Each failure yields a denser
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
/// If k copies of the ground set are past [`MAX_ELEMENTS`](crate::oracle::MAX_ELEMENTS), or the
/// oracle contradicts itself.
pub fn partition(matroid: &dyn Matroid, options: Options<'_>) -> Result<Covering, Error> {
    let mut run = Run::start("partition", matroid, matroid, options.warm_start(&[]))?;
    let (size, mut empty) = (matroid.size(), hold(matroid));
    let elements = (0..size).take_while(|_| !run.should_stop());
    let (others, loops): (Vec<_>, Vec<_>) = elements.partition(|&it| empty.can_insert(it));
    let mut covering = Covering { loops, ..Covering::stopped() };
    if let Some(base) = run.certifying_greedy(matroid, others.iter().copied(), usize::MAX) {
        covering.dense = Dense { elements: others, rank: base.len() };
        let copies = |k| Reduction::union(size, k, || Side::Sum(vec![matroid; k]));
        covering.search(&mut run, covering.dense.sets_needed(), copies)?;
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

    /// Tries unions of `k` copies and more, until one holds every element but the loops.
    pub(super) fn search<'m>(
        &mut self,
        run: &mut Run<'_>,
        mut k: usize,
        union: impl Fn(usize) -> Result<Reduction<'m>, Error>,
    ) -> Result<(), Error> {
        while !run.should_stop() {
            let reduction = union(k)?;
            let ([first, second], size) = (&reduction.sides, reduction.items);
            let (first, second) = (first.build()?, second.build()?);
            let solution = run.nest(&[], |options| {
                Solver::new().options(options.certificate(true)).solve(&first, &second)
            })?;
            if solution.size() >= self.parts.iter().map(Vec::len).sum() {
                self.parts = reduction.parts(solution.elements());
            }
            let Some(left_over @ 1..) = (size - self.loops.len()).checked_sub(solution.size())
            else {
                self.status = Status::Optimal;
                break;
            };
            let (Status::Optimal, Some(cover)) = (solution.status(), solution.cover()) else {
                break;
            };
            let mut covered = reduction.covered(cover);
            self.loops.iter().for_each(|&element| covered[element] = false);
            // The k sets span these elements, and hold all of them but those left over.
            let elements = positions(covered);
            let rank = elements.len().saturating_sub(left_over) / k.max(1);
            self.dense = Dense { elements, rank };
            if rank == 0 || self.dense.sets_needed() <= k {
                return Err(Error::Inconsistent { symptom: "elements left over are not dense" });
            }
            k = self.dense.sets_needed();
        }
        Ok(())
    }
}
