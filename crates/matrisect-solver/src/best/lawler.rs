//! The best sets by one solve for each part, where the quick search would rank rounded weights.
//!
//! This is Lawler's partitioning: the sets of a part other than one answer fall into smaller parts,
//! by the first element on which they differ from it.

use crate::{Decimal, Element, Error, Matroid, Options, Request, Solution, Status};

/// The most work for one answer, as its solves times their elements: some seconds. Past that the
/// rounded order stands, and its answers say that they are approximate.
const MOST_WORK: usize = 1 << 22;

pub(super) struct Lawler {
    /// The size of every answer, unless sets of any size count.
    size: Option<usize>,
    /// The answers that have been given, until they are taken out of their parts.
    given: Vec<Vec<Element>>,
    unsolved: Vec<Request>,
    /// Each part with its best set. The best of all is last.
    solved: Vec<(Request, Solution<Decimal>)>,
    /// Whether it has taken over from the quick search.
    pub(super) has_begun: bool,
}

impl Lawler {
    /// `None` if it would take too long for `elements` elements and an optimum of this `size`.
    pub(super) fn new(request: &Request, elements: usize, size: usize) -> Option<Self> {
        let size = request.goal().needs_max_size().then_some(size);
        let unsolved = vec![Request { start: None, ..request.clone() }];
        let lawler =
            Self { size, given: Vec::new(), unsolved, solved: Vec::new(), has_begun: false };
        (size.unwrap_or(elements).saturating_mul(elements) <= MOST_WORK).then_some(lawler)
    }

    /// Rules out an answer of the quick search.
    pub(super) fn skip(&mut self, set: &[Element]) {
        self.given.push(set.to_vec());
    }

    /// The best of the sets that are left. `None` if there is none, or after a stop.
    pub(super) fn next(
        &mut self,
        [first, second]: [&dyn Matroid; 2],
        options: &mut Options<'_>,
    ) -> Result<Option<Solution<Decimal>>, Error> {
        self.has_begun = true;
        for set in std::mem::take(&mut self.given) {
            let holds = |element: &Element| set.binary_search(element).is_ok();
            let is_home =
                |part: &Request| part.forced.iter().all(holds) && !part.forbidden.iter().any(holds);
            if let Some(index) = self.unsolved.iter().position(is_home) {
                let part = self.unsolved.swap_remove(index);
                self.divide(part, &set, first.size());
            }
        }
        while let Some(part) = self.unsolved.pop() {
            let best = match part.solve(first, second, options.share()) {
                Err(Error::Infeasible(_)) => continue,
                Err(Error::Undecided) => return Ok(None),
                solved => solved?.solution,
            };
            if best.status() == Status::Interrupted {
                return Ok(None);
            } else if self.size.is_none_or(|size| best.size() == size) {
                self.solved.push((part, best));
            }
        }
        let gain =
            |best: &Solution<Decimal>| Some(&best.weight()? * &best.objective().sign().into());
        self.solved.sort_by_cached_key(|(_, best)| gain(best));
        let Some((part, best)) = self.solved.pop() else { return Ok(None) };
        self.unsolved.push(part);
        self.skip(best.elements());
        Ok(Some(best))
    }

    /// Divides the sets of `part` other than `set`.
    fn divide(&mut self, mut part: Request, set: &[Element], elements: usize) {
        let members: Vec<_> = set.iter().filter(|member| !part.forced.contains(member)).collect();
        for &member in members {
            let forbidden = [&part.forbidden[..], &[member]].concat();
            self.unsolved.push(Request { forbidden, ..part.clone() });
            part.forced.push(member);
        }
        // Where any size counts, the sets that hold all of this one are left.
        for other in (0..elements).filter(|other| self.size.is_none() && !set.contains(other)) {
            if !part.forbidden.contains(&other) {
                self.unsolved.push(Request { forced: [set, &[other]].concat(), ..part.clone() });
                part.forbidden.push(other);
            }
        }
    }
}
