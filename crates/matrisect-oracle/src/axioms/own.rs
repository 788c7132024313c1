//! The test that every solve and every verification puts to a user's own oracles.
//!
//! A certificate bounds a rank by one greedy pass, which is right only if all maximal independent
//! subsets of a set have one size. Budgets and limits on degrees break just that. So the test takes
//! part of the answer away, lets a few other elements take its place, puts back what still fits, and
//! compares the sizes. On a small ground set it asks about every set instead.

use std::cell::Cell;

use rand::Rng;

use super::independence::{EXHAUSTIVE_SIZE, check_every_set};
use super::{Sampler, Violation, sorted, with};
use crate::construction::{Leaf, has_own_oracle};
use crate::{Element, Error, Marks, Matroid, checkpoint};

/// The elements that the questions to an oracle with a held set of its own may list in all. Such
/// an oracle is used on large ground sets, where a plain question is slow.
const MOST_LISTED: u64 = 1 << 22;

/// How to test the own oracles in two matroids.
pub struct OwnOracleTest<'a> {
    /// A set that both matroids accept, or should. The test looks most closely around it.
    pub answer: &'a [Element],
    /// The elements that no answer may hold, which are left out.
    pub forbidden: &'a [Element],
    /// The questions that each matroid's oracles have been asked. The test adds a third.
    pub asked: [u64; 2],
    /// The most questions that it may ask in all.
    pub most: u64,
    /// The seed of its choices.
    pub seed: u64,
    /// Polled before each question. Once it is true the test ends, and has found nothing.
    pub should_stop: &'a dyn Fn() -> bool,
}

impl OwnOracleTest<'_> {
    /// Runs the test, and returns the number of its questions.
    ///
    /// # Errors
    /// [`Error::NotAMatroid`] for the first violation found.
    pub fn run(&self, matroids: [&dyn Matroid; 2]) -> Result<u64, Error> {
        let mut questions = 0;
        for (side, matroid) in matroids.into_iter().enumerate() {
            let (mut leaves, size) = (Leaf::all_of(matroid, has_own_oracle), matroid.size());
            if leaves.is_empty() {
                continue;
            }
            let is_whole = matches!(&leaves[..], [only] if only.matroid.size() == size
                && only.elements.iter().all(|&(inner, outer)| outer == Some(inner)));
            let mut roles = vec![Role::Other; size];
            for (elements, role) in [(self.answer, Role::Chosen), (self.forbidden, Role::Forbidden)]
            {
                let in_range = elements.iter().filter(|&&element| element < size);
                in_range.for_each(|&element| roles[element] = role);
            }
            let role = |outer: Option<Element>| outer.map_or(Role::Other, |element| roles[element]);
            for leaf in &mut leaves {
                leaf.elements.retain(|&(_, outer)| role(outer) != Role::Forbidden);
            }
            let in_use: usize = leaves.iter().map(|leaf| leaf.elements.len()).sum();
            let budget = (self.asked[side] / 3).max(least_budget(size));
            for leaf in &leaves {
                let share = budget as f64 * leaf.elements.len() as f64 / in_use.max(1) as f64;
                let budget = if size <= EXHAUSTIVE_SIZE { budget } else { share as u64 };
                let budget = budget.min(self.most.saturating_sub(questions));
                let tester =
                    Tester { leaf, budget, asked: Cell::new(0), should_stop: self.should_stop };
                let chosen =
                    leaf.elements.iter().filter(|&&(_, outer)| role(outer) == Role::Chosen);
                let checked =
                    tester.check(&Vec::from_iter(chosen.map(|&(inner, _)| inner)), self.seed);
                questions += tester.asked.get();
                if let Err(violation) = checked
                    && !(self.should_stop)()
                {
                    let violation = Box::new(violation);
                    return Err(Error::NotAMatroid { matroid: side, is_whole, violation });
                }
            }
        }
        Ok(questions)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Chosen,
    Forbidden,
    Other,
}

/// Enough for every set of a small ground set. It then falls with the square of the size, and is
/// below a third of any solve from about a hundred elements on.
fn least_budget(size: usize) -> u64 {
    let (small, size) = (EXHAUSTIVE_SIZE as u64, size.max(EXHAUSTIVE_SIZE) as u64);
    (1 << small) * small * small / size / size
}

/// An independent set, and the size that it had when each other element was refused.
struct Grown {
    set: Vec<Element>,
    refused: Vec<(Element, usize)>,
}

struct Tester<'a> {
    leaf: &'a Leaf<'a>,
    budget: u64,
    asked: Cell<u64>,
    should_stop: &'a dyn Fn() -> bool,
}

impl Tester<'_> {
    fn accepts(&self, set: &[Element]) -> bool {
        checkpoint(set.len());
        !(self.should_stop)() && {
            self.asked.update(|asked| asked + 1);
            self.leaf.matroid.is_independent(set)
        }
    }

    /// Extends `set` greedily by `order`, one question for each.
    fn extend(&self, mut grown: Grown, order: &[Element]) -> Grown {
        order.chunks(1).for_each(|one| self.extend_by_halves(&mut grown, one));
        grown
    }

    /// The same with fewer questions, if most of `order` fits.
    fn extend_by_halves(&self, grown: &mut Grown, order: &[Element]) {
        let size = grown.set.len();
        grown.set.extend(order);
        if order.is_empty() || self.accepts(&grown.set) {
            return;
        }
        grown.set.truncate(size);
        match order.split_at(order.len() / 2) {
            (&[], &[only]) => grown.refused.push((only, size)),
            (low, high) => {
                [low, high].into_iter().for_each(|half| self.extend_by_halves(grown, half))
            }
        }
    }

    fn check(&self, chosen: &[Element], seed: u64) -> Result<(), Violation> {
        let Leaf { matroid, elements, contracted } = self.leaf;
        let mut fixed = Grown { set: Vec::new(), refused: Vec::new() };
        self.extend_by_halves(&mut fixed, contracted);
        let in_use = Vec::from_iter(elements.iter().map(|&(inner, _)| inner));
        if in_use.len() <= EXHAUSTIVE_SIZE && 1 << in_use.len() <= self.budget {
            return check_every_set(&fixed.set, &in_use, |set| Ok(self.accepts(set)));
        }
        let contracted = fixed.set.len();
        let budget = match matroid.is_black_box() {
            true => self.budget,
            false => self.budget.min(MOST_LISTED / (contracted + chosen.len() + 1) as u64),
        };
        if budget < 4 {
            return Ok(());
        }
        if !self.accepts(&[]) {
            return Err(Violation::EmptySetDependent);
        }
        self.extend_by_halves(&mut fixed, chosen);
        self.sample(fixed.set, contracted, &in_use, budget, &mut Sampler::new(*matroid, seed)?)
    }

    /// Tests around the independent set `reference`, whose first `fixed` elements always stay.
    fn sample(
        &self,
        mut reference: Vec<Element>,
        fixed: usize,
        in_use: &[Element],
        budget: u64,
        sampler: &mut Sampler,
    ) -> Result<(), Violation> {
        let mut others = sampler.shuffled(in_use.iter().copied());
        let mut is_held = Marks::new(sampler.size);
        for round in 0_usize.. {
            // An element that comes in can cost a search by halves for each that it displaces.
            let cost = 3 * (reference.len() + 2).ilog2() as u64;
            let left = budget.saturating_sub(self.asked.get());
            if left < cost || (self.should_stop)() {
                break;
            }
            is_held.clear();
            reference.iter().for_each(|&element| _ = is_held.insert(element));
            // Few newcomers cannot hide a loss behind a gain, and many find a rare fault sooner.
            let is_roomy = left >= 4 * reference.len() as u64;
            let most = if is_roomy { left / 4 } else { left / cost };
            let count = (1 << (round % 7)).min(most as usize).min(others.len());
            others.rotate_left(count);
            if round % 7 == 6 {
                others = sampler.shuffled(others);
            }
            let newcomers = others.iter().rev().take(count).copied();
            let newcomers = Vec::from_iter(newcomers.filter(|&element| !is_held.contains(element)));
            let mut kept =
                [&reference[..fixed], &sampler.shuffled(reference[fixed..].to_vec())].concat();
            let staying =
                if round % 2 == 0 { fixed } else { sampler.rng.random_range(fixed..=kept.len()) };
            let dropped = kept.split_off(staying);
            if !self.accepts(&kept) {
                return Err(Violation::DependentSubset {
                    set: sorted(reference),
                    subset: sorted(kept),
                });
            }
            let mut rival = self.extend(Grown { set: kept, refused: Vec::new() }, &newcomers);
            let entered = rival.set[staying..].to_vec();
            self.extend_by_halves(&mut rival, &dropped);
            let mut grown = Grown { set: reference, refused: Vec::new() };
            if rival.set.len() > grown.set.len() {
                grown = self.extend(grown, &entered);
            }
            match rival.set.len().cmp(&grown.set.len()) {
                std::cmp::Ordering::Less => return Err(self.witness(rival, &grown.set)),
                std::cmp::Ordering::Greater => return Err(self.witness(grown, &rival.set)),
                std::cmp::Ordering::Equal => reference = grown.set,
            }
        }
        Ok(())
    }

    /// The violation, given that `smaller` has refused every element of `larger` that it lacks.
    fn witness(&self, smaller: Grown, larger: &[Element]) -> Violation {
        let larger = sorted(larger.to_vec());
        // A refusal by a part of the set counts only if the whole set repeats it.
        for &(element, size) in &smaller.refused {
            let (set, subset) = (with(&smaller.set, element), with(&smaller.set[..size], element));
            if subset.len() < set.len()
                && larger.binary_search(&element).is_ok()
                && self.accepts(&set)
            {
                return Violation::DependentSubset { set: sorted(set), subset: sorted(subset) };
            }
        }
        Violation::NoAugmentation { smaller: sorted(smaller.set), larger }
    }
}
