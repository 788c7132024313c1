//! Layers found by group testing: one rank query clears a whole group that has no arc into it.

use matrisect_oracle::{Element, Matroid, Rank};

use super::{Layers, Reach};
use crate::Probe;
use crate::arcs::first_passing_index;

impl Layers {
    /// Like [`update`](Self::update), but asks about the candidates for a layer in groups, sized by
    /// how many have been passing. A wide layer then costs about what it does there, and a thin one
    /// about what it does in [`update_by_rank`](Self::update_by_rank).
    pub fn update_in_groups(
        &mut self,
        first: &mut Probe<'_, impl Rank + ?Sized>,
        second: &mut Probe<'_, impl Matroid + ?Sized>,
        longest: Option<usize>,
    ) -> Reach {
        self.search(first, second, longest, |first, shelves, waiting| {
            let tails = shelves.get(shelves.count());
            let rank_without_tails = first.members().len().saturating_sub(tails.len());
            let width_before = shelves.get(shelves.count() - 1).len();
            let layer = find_all(waiting.as_slice(), width_before, |group| {
                !first.should_stop() && first.rank_after(tails, group) > rank_without_tails
            });
            for &element in &layer {
                waiting.remove(element);
            }
            layer
        })
    }
}

/// The candidates that pass, of which about `expected` do. A group passes if any member does.
fn find_all(
    mut candidates: &[Element],
    expected: usize,
    mut passes: impl FnMut(&[Element]) -> bool,
) -> Vec<Element> {
    // In sixteenths: a moving mean of the distance from one passing candidate to the next.
    let mut mean_gap = 16 * candidates.len() as u64 / expected.max(1) as u64;
    let (mut passing, mut gap) = (Vec::new(), 0);
    while !candidates.is_empty() {
        // A group of ln 2 mean gaps passes half of the time, which tells the most.
        let size = ((mean_gap / 23) as usize).max(gap / 2).clamp(1, candidates.len());
        let first = first_passing_index(size, |length| passes(&candidates[..length]));
        let decided = first.map_or(size, |index| index + 1);
        gap += decided;
        if let Some(index) = first {
            passing.push(candidates[index]);
            mean_gap = (7 * mean_gap + 16 * std::mem::take(&mut gap) as u64) / 8;
        }
        candidates = &candidates[decided..];
    }
    passing
}

#[cfg(test)]
mod tests {
    use super::find_all;

    #[test]
    fn the_cost_follows_the_number_that_pass_whatever_was_expected() {
        let candidates = Vec::from_iter(0..20_000);
        for (gap, most) in [(1, 20_700), (2, 20_700), (16, 8200), (500, 900), (20_000, 50)] {
            for expected in [1, 20_000 / gap, 20_000] {
                let mut asked = 0;
                let found = find_all(&candidates, expected, |group| {
                    asked += 1;
                    group.iter().any(|element| element % gap == gap / 2)
                });
                assert_eq!(found, Vec::from_iter((gap / 2..20_000).step_by(gap)));
                assert!(asked <= most, "{asked} questions at gap {gap}, expecting {expected}");
            }
        }
    }
}
