//! The exact solve on the core: the minor that is left when what is clearly in has been contracted,
//! and what is clearly out deleted.
//!
//! The core's keys give each class a price. A greedy pass at those prices names the elements that
//! were judged wrongly; they join the core, and its auction goes on from the same prices.

use matrisect_exchange::Run;
use matrisect_oracle::{Element, Minor, hold};

use super::{Market, Price, VOTING_PASSES};
use crate::engine::bidding::{Position, Rules};
use crate::engine::opening::Opening;

const MOST_CORES: usize = 16;
const ALL_VOTES: u8 = (1 << VOTING_PASSES) - 1;

pub(super) fn is_disputed(votes: u8) -> bool {
    !matches!(votes & ALL_VOTES, 0 | ALL_VOTES)
}

impl<W: Fn(Element) -> i128 + Copy> Market<'_, W> {
    /// The price of each class and a common independent set, which mostly prove each other best.
    pub(super) fn settle_core(
        &self,
        run: &mut Run<'_>,
        opening: &Opening<'_>,
        rough: Vec<Price>,
        votes: &[u8],
    ) -> Option<(Vec<i128>, Vec<Element>)> {
        let (size, scale) = (votes.len(), self.scale);
        let mut in_core: Vec<_> = votes.iter().map(|&votes| is_disputed(votes)).collect();
        let mut in_set: Vec<_> =
            votes.iter().map(|&votes| votes & ALL_VOTES == ALL_VOTES).collect();
        let mut held = hold(self.matroids[1]);
        for element in 0..size {
            if in_set[element] && !held.try_insert(element) {
                (in_set[element], in_core[element]) = (false, true);
            }
        }
        drop(held);
        let mut prices: Vec<_> = rough.iter().map(|price| price.value / scale * scale).collect();
        // A core that lacks an element which it needs has wild prices, so they move only this far.
        let mut reaches: Vec<_> =
            rough.iter().map(|it| (4 * it.step / scale + 1) * scale).collect();
        let least_reach = reaches.iter().copied().min().unwrap_or(scale);
        let rules = Rules { first_step: (least_reach / 16).max(1), ..opening.rules };
        let with_marks = |marks: &[bool]| (0..size).filter(|&e| marks[e]).collect::<Vec<_>>();

        for _ in 0..MOST_CORES {
            self.add_neighbors_of_prices(&prices, &in_set, &mut in_core);
            let core = with_marks(&in_core);
            let contracted: Vec<_> = (0..size).filter(|&e| in_set[e] && !in_core[e]).collect();
            let minor = |matroid| Minor::keeping(matroid, &core, &contracted).ok();
            let [first, second] = opening.problem.matroids.map(minor);
            let start = (0..core.len()).filter(|&index| in_set[core[index]]).collect();
            let start = self.position(&prices, start, core.iter().copied());
            let worths: Vec<_> = core.iter().map(|&element| (self.worth)(element)).collect();
            run.emit_stage("core");
            let solved = rules.hold(run, [&first?, &second?], |index| worths[index], start)?;
            core.iter().for_each(|&element| in_set[element] = false);
            solved.elements.iter().for_each(|&index| in_set[core[index]] = true);

            let mut is_settled = true;
            let bands = self.price_bands(&core, &solved, &in_set);
            for ((price, reach), [low, high]) in prices.iter_mut().zip(&mut reaches).zip(bands) {
                let wanted = (*price).min(high).max(low);
                *price = wanted.clamp(*price - *reach, *price + *reach);
                if *price != wanted {
                    (*reach, is_settled) = (4 * *reach, false);
                }
            }
            let Some(taken) = self.pass(run, &prices, |element| in_set[element].into()) else {
                break;
            };
            let mut is_wrong = in_set.clone();
            taken.iter().for_each(|&element| is_wrong[element] ^= true);
            let wrong = with_marks(&is_wrong);
            if is_settled && wrong.iter().all(|&element| in_core[element]) {
                break;
            }
            wrong.iter().for_each(|&element| in_core[element] = true);
        }
        Some((prices, with_marks(&in_set)))
    }

    /// Adds each class's least profitable member of the set and its most profitable other one. The
    /// members of a class are alike to the priced matroid, so keys that suit these suit them all.
    fn add_neighbors_of_prices(&self, prices: &[i128], in_set: &[bool], in_core: &mut [bool]) {
        let mut nearest = vec![[None; 2]; prices.len()];
        for (element, &class) in self.flats.class_of.iter().enumerate() {
            let worth = (self.worth)(element);
            let entry = (if in_set[element] { -worth } else { worth }, element);
            let nearest = &mut nearest[class as usize][usize::from(in_set[element])];
            *nearest = (*nearest).max(Some(entry));
        }
        nearest.into_iter().flatten().flatten().for_each(|(_, element)| in_core[element] = true);
    }

    /// The least and the greatest price of each class that keep the core's set heaviest in the
    /// priced matroid.
    fn price_bands(&self, core: &[Element], solved: &Position, in_set: &[bool]) -> Vec<[i128; 2]> {
        let mut bands = vec![[0, i128::MAX]; self.flats.classes];
        for (&element, &key) in core.iter().zip(&solved.keys[self.priced_side]) {
            let [low, high] = &mut bands[self.flats.class_of[element] as usize];
            match in_set[element] {
                true => *high = (key * self.scale).min(*high),
                false => *low = (key * self.scale).max(*low),
            }
        }
        bands
    }
}
