//! The randomized categorization of section 5.1.

use matrisect_oracle::{Element, Matroid};
use rand::Rng;
use rand::seq::IndexedRandom;

use super::Search;
use super::search::Kind;
use crate::event::Reachability;
use crate::{Event, Probe, Run};

impl Search {
    /// Calls an element heavy if it has an arc into most of `samples` random sets of members, and
    /// lists the arcs of the others. With O(log n) samples that takes O(n log n) queries a phase,
    /// and O(n h log r) more over the whole search.
    pub fn categorize_by_sampling(
        &mut self,
        run: &mut Run<'_>,
        second: &mut Probe<'_, impl Matroid + ?Sized>,
        samples: usize,
        rng: &mut impl Rng,
    ) {
        let draws = draws_per_sample(self.heavy_degree, self.unfound.len());
        // The paper bounds the errors by a union bound, so the elements can share the samples.
        let mut sets: Vec<Vec<Element>> = Vec::new();
        let mut experiments = 0;
        for tail in 0..self.kinds.len() {
            if self.kinds[tail] != Kind::Open {
                continue;
            }
            let (mut hits, mut misses) = (0, 0);
            // The experiments end as soon as the majority is certain.
            while draws > 0 && hits <= samples / 2 && misses < samples.div_ceil(2) {
                if run.should_stop() {
                    return;
                }
                if sets.len() == hits + misses {
                    sets.push(sample(self.unfound.as_slice(), draws, rng));
                }
                let hit = second.has_removable(tail, sets[hits + misses].as_slice());
                *(if hit { &mut hits } else { &mut misses }) += 1;
                experiments += 1;
            }
            if hits <= samples / 2 {
                self.list_heads(second, tail);
            }
        }
        let (heavy, light) = self.settle();
        if !run.should_stop() {
            run.emit(|| Event::Reachability(Reachability::Sampling { heavy, light, experiments }));
        }
    }
}

/// The set R of Experiment 5.1.
fn sample(members: &[Element], draws: usize, rng: &mut impl Rng) -> Vec<Element> {
    let mut set: Vec<_> = (0..draws).filter_map(|_| members.choose(rng).copied()).collect();
    set.sort_unstable();
    set.dedup();
    set
}

/// The k of Claim 5.2: the fewest draws that miss 10 h given members at most one time in four.
/// It multiplies, because logarithms differ between platforms.
fn draws_per_sample(heavy_degree: usize, members: usize) -> usize {
    let Some(others @ 1..) = members.checked_sub(heavy_degree.saturating_mul(10)) else { return 0 };
    let miss = others as f64 / members as f64;
    std::iter::successors(Some(1.0), |all| Some(all * miss)).take_while(|&all| all > 0.25).count()
}

#[cfg(test)]
mod tests {
    use super::draws_per_sample;

    #[test]
    fn a_sample_tells_degree_h_from_degree_ten_h() {
        for heavy_degree in 1..60 {
            assert_eq!(draws_per_sample(heavy_degree, 10 * heavy_degree), 0);
            for members in 10 * heavy_degree + 1..2000 {
                let draws = draws_per_sample(heavy_degree, members) as i32;
                let hit = |degree| 1.0 - (1.0 - degree as f64 / members as f64).powi(draws);
                assert!(hit(heavy_degree) < 0.146, "{heavy_degree} of {members}");
                assert!(hit(10 * heavy_degree) > 0.7499, "{heavy_degree} of {members}");
            }
        }
    }
}
