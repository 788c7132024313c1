//! Partial augmenting sets, step by step, against an exchange graph built arc by arc.

use std::cell::Cell;

use matrisect_exchange::augmenting::PartialAugmentingSet;
use matrisect_exchange::{Options, Probe, Run, Stop};
use matrisect_families::Partition;
use matrisect_oracle::{Element, Error, Matroid, Objective, Rank, from_fn};
use matrisect_testkit::small::{Case, binary};
use matrisect_testkit::wide_layers::{Rooms, blind_alleys};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// The distance layers of `set` up to the nearest sinks, if it has an augmenting path.
fn layers([first, second]: [&dyn Matroid; 2], set: &[Element]) -> Option<Vec<Vec<Element>>> {
    let fits = |matroid: &dyn Matroid, out: Option<Element>, added: Element| {
        let kept = set.iter().copied().filter(|&element| Some(element) != out);
        matroid.is_independent(&kept.chain([added]).collect::<Vec<_>>())
    };
    let mut unreached: Vec<_> = (0..first.size()).collect();
    let mut layers: Vec<Vec<Element>> = Vec::new();
    loop {
        let outside = layers.len().is_multiple_of(2);
        let reached = |&mut head: &mut Element| match layers.last() {
            _ if set.contains(&head) == outside => false,
            None => fits(first, None, head),
            Some(tails) if outside => tails.iter().any(|&tail| fits(first, Some(tail), head)),
            Some(tails) => tails.iter().any(|&tail| fits(second, Some(head), tail)),
        };
        let layer: Vec<_> = unreached.extract_if(.., reached).collect();
        layer.first()?;
        let has_sink = outside && layer.iter().any(|&element| fits(second, None, element));
        layers.push(layer);
        if has_sink {
            return Some(layers);
        }
    }
}

/// One phase, with everything that a step needs.
struct Phase<'m> {
    matroids: [&'m dyn Matroid; 2],
    run: Run<'m>,
    probes: [Probe<'m>; 2],
    set: Vec<Element>,
    partial: PartialAugmentingSet,
}

impl<'m> Phase<'m> {
    fn new(matroids: [&'m dyn Matroid; 2], set: &[Element], stop: &Stop) -> Option<Self> {
        let [first, second] = matroids;
        let run = Run::start("test", first, second, Options::new().stop(stop)).unwrap();
        let mut probes = matroids.map(|matroid| run.probe(matroid));
        probes.iter_mut().for_each(|probe| probe.exchange(&[], set));
        let partial = PartialAugmentingSet::new(run.size(), layers(matroids, set)?).unwrap();
        Some(Self { matroids, run, probes, set: set.to_vec(), partial })
    }

    /// Takes a step, and checks the invariants, the probes, and that no type went back.
    fn step<R>(
        &mut self,
        step: impl FnOnce(&mut PartialAugmentingSet, &mut Run, &mut Probe<'m>, &mut Probe<'m>) -> R,
    ) -> R {
        let (before, [first, second]) = (self.partial.clone(), &mut self.probes);
        let result = step(&mut self.partial, &mut self.run, first, second);
        self.partial.check_invariants(self.matroids[0], self.matroids[1], &self.set).unwrap();
        for probe in &self.probes {
            assert_eq!(probe.members().len(), self.set.len());
            assert!(self.set.iter().all(|&element| probe.contains(element)));
        }
        for layer in 1..=2 * before.depth() + 1 {
            let [old, new] = [&before, &self.partial];
            assert!(new.fresh(layer).iter().all(|element| old.fresh(layer).contains(element)));
            assert!(old.removed(layer).iter().all(|element| new.removed(layer).contains(element)));
            let [old, new] = [old, new].map(|partial| {
                let mut all =
                    [partial.fresh(layer), partial.selected(layer), partial.removed(layer)]
                        .concat();
                all.sort_unstable();
                all
            });
            assert_eq!(old, new);
        }
        result
    }

    fn width(&self, layer: usize) -> usize {
        self.partial.selected(layer).len()
    }

    fn changes_in_set(&self) -> usize {
        let even = (1..=self.partial.depth()).map(|k| 2 * k);
        even.map(|layer| self.width(layer) + 2 * self.partial.removed(layer).len()).sum()
    }

    /// S ⊕ Π, checked to be a common independent set that is larger by the last width.
    fn augmented(&mut self) -> Vec<Element> {
        let found = self.step(|partial, run, a, b| partial.to_augmenting_set(run, a, b)).unwrap();
        let mut set = found.added();
        set.extend(self.set.iter().filter(|element| !found.removed().contains(element)));
        assert!(self.matroids.iter().all(|matroid| matroid.is_independent(&set)));
        assert_eq!(set.len(), self.set.len() + self.width(2 * self.partial.depth() + 1));
        for (layer, elements) in (1..).zip(found.layers()) {
            assert_eq!(elements.len(), found.width());
            assert!(elements.iter().all(|element| self.partial.selected(layer).contains(element)));
        }
        set
    }

    /// One procedure at random, with what its lemma says.
    fn random_step(&mut self, rng: &mut ChaCha8Rng) {
        let depth = self.partial.depth();
        let (k, asked) = (rng.random_range(0..=depth), self.run.queries().independence);
        let even_before = |phase: &Self| k == 0 || phase.width(2 * k) == phase.width(2 * k + 1);
        let even_after =
            |phase: &Self| k == depth || phase.width(2 * k + 1) == phase.width(2 * k + 2);
        match rng.random_range(0..9) {
            0 | 1 => {
                self.step(|partial, _, first, _| partial.refine_ab(k, first));
                assert!(even_before(self), "Lemma 20");
            }
            2 | 3 => {
                self.step(|partial, _, _, second| partial.refine_ba(k + 1, second));
                assert!(even_after(self), "Lemma 20");
            }
            4 | 5 => {
                self.step(|partial, _, first, second| partial.refine_aba(k, first, second));
                assert!(even_before(self) && even_after(self), "Lemma 26");
            }
            6 => {
                let before = self.changes_in_set();
                self.step(|partial, run, first, second| partial.refine(run, first, second));
                assert!(self.changes_in_set() - before >= self.partial.gap(), "Lemma 28");
            }
            7 => self.step(|partial, run, first, second| partial.refine_pairs(run, first, second)),
            _ => {
                self.path_step();
                return;
            }
        }
        assert!(self.run.queries().independence - asked <= 3 * self.run.size() as u64);
    }

    fn path_step(&mut self) -> bool {
        let depth = self.partial.depth();
        self.step(|partial, _, _, second| partial.refine_ba(depth + 1, second));
        let before = self.width(2 * depth + 1);
        let found =
            self.step(|partial, run, first, second| partial.refine_path(run, first, second));
        assert_eq!(self.width(2 * depth + 1), before + usize::from(found), "Lemma 30");
        assert!(found || self.partial.gap() == 0);
        found
    }
}

/// Solves from `set` in phases of random steps. Returns the size reached and the deepest phase.
fn solve(matroids: [&dyn Matroid; 2], mut set: Vec<Element>, seed: u64) -> (usize, usize) {
    let (rng, mut deepest) = (&mut ChaCha8Rng::seed_from_u64(seed), None);
    while let Some(mut phase) = Phase::new(matroids, &set, &Stop::new()) {
        assert!(Some(phase.partial.depth()) > deepest, "Theorem 16, seed {seed}");
        deepest = Some(phase.partial.depth());
        for _ in 0..rng.random_range(0..16) {
            phase.random_step(rng);
            if rng.random() {
                phase.augmented();
            }
        }
        while phase.path_step() {}
        set = phase.augmented();
        assert!(!phase.run.should_stop(), "seed {seed}");
    }
    (set.len(), deepest.unwrap_or(0))
}

#[test]
fn any_order_of_steps_keeps_the_invariants_and_reaches_the_optimum() {
    for seed in 0..1000 {
        let case = Case::random(seed, 12);
        let (size, _) = solve([&case.first, &case.second], Vec::new(), seed);
        assert_eq!(size as i128, case.optimum(Objective::MaxSize), "seed {seed}");
    }
}

#[test]
fn so_it_does_in_deep_partition_graphic_and_binary_layers() {
    let mut went_deeper = [0; 3];
    for seed in 0..150 {
        let rooms = Rooms { depth: 1 + seed as usize % 4, width: 5, extra: 2 + seed as usize % 7 };
        let families: [[Box<dyn Rank>; 2]; 3] = [
            rooms.partitions(seed).build().map(|matroid| matroid as _),
            rooms.graphs(seed).build().map(|matroid| matroid as _),
            rooms.columns(seed).map(|columns| Box::new(binary(columns)) as _),
        ];
        for ([first, second], count) in families.iter().zip(&mut went_deeper) {
            let greedy = (0..rooms.depth * rooms.width).collect();
            let (size, deepest) = solve([first, second], greedy, seed);
            assert_eq!(size, rooms.optimum(), "seed {seed}");
            *count += usize::from(deepest > rooms.depth);
        }
    }
    assert!(went_deeper.iter().all(|&count| count >= 15), "{went_deeper:?}");
}

#[test]
fn three_layers_pass_at_once_the_blind_alleys_that_two_try_in_turn() {
    let [first, second] = blind_alleys(3, 20).build();
    let passes = [false, true].map(|three_layers| {
        let mut phase = Phase::new([&first, &second], &[0, 1, 2, 3], &Stop::new()).unwrap();
        let mut passes = 0;
        phase.step(|partial, run, first, second| {
            partial.refine_until(run, 0, |partial, run| {
                passes += 1;
                if three_layers {
                    partial.refine(run, first, second);
                } else {
                    partial.refine_pairs(run, first, second);
                }
            });
        });
        assert_eq!(phase.augmented().len(), 7);
        passes
    });
    assert_eq!(passes, [21, 2]);
}

#[test]
fn refine_ab_alone_can_overfill_the_last_layer() {
    let (first, second) = (Partition::new([0, 1]), Partition::new([0, 0]));
    let mut phase = Phase::new([&first, &second], &[], &Stop::new()).unwrap();
    phase.step(|partial, _, first, _| partial.refine_ab(0, first));
    assert!(!second.is_independent(phase.partial.selected(1)));
    assert_eq!(phase.augmented(), [0]);
}

#[test]
fn the_check_notices_each_kind_of_violation() {
    // The edge 0 is matched, 1 is a source, 2 a sink and 3 a blind alley.
    let [left, right] = [[0, 2, 0, 0, 1], [0, 0, 2, 1, 1]];
    let (first, second) = (Partition::new(left), Partition::new(right));
    let violation = |partial: &PartialAugmentingSet, left: [usize; 5], right: [usize; 5]| {
        let checked =
            partial.check_invariants(&Partition::new(left), &Partition::new(right), &[0, 4]);
        checked.map_err(|violation| violation.to_string()).unwrap_err()
    };
    let mut phase = Phase::new([&first, &second], &[0, 4], &Stop::new()).unwrap();
    while phase.path_step() {}
    let done = &phase.partial;
    assert_eq!((done.widths(), done.removed(3)), (vec![1, 1, 1], &[3][..]));
    assert!(violation(done, [0, 0, 0, 0, 1], right).contains("independent in the first"));
    assert!(violation(done, left, [0, 0, 1, 1, 1]).contains("independent in the second"));
    assert!(violation(done, left, [0, 1, 2, 1, 1]).contains("rank₂"));
    assert!(violation(done, left, [0, 0, 2, 3, 1]).contains("spans R(2k − 1)"));
    assert_eq!(done.check_invariants(&first, &second, &[1, 4]).unwrap_err().layer, 1);

    // Here nothing replaces 0, so it is removed, which is wrong where something does.
    let no_replacement = Partition::new([0, 2, 1, 1, 1]);
    let mut partial = PartialAugmentingSet::new(5, [[1], [0], [2]]).unwrap();
    let mut first = phase.run.probe(&no_replacement);
    first.exchange(&[], &[0, 4]);
    assert!(!partial.refine_path(&mut phase.run, &mut first, &mut phase.probes[1]));
    assert!(violation(&partial, left, right).contains("coloops"));
}

#[test]
fn a_stop_at_any_question_leaves_the_invariants() {
    let [first, second] = Rooms { depth: 2, width: 3, extra: 3 }.graphs(1).build();
    let set: Vec<_> = (0..6).collect();
    let mut stopped = 0;
    for (patience, refines) in (1..60).flat_map(|patience| [(patience, 1), (patience, 5)]) {
        let (stop, asked) = (Stop::new(), Cell::new(None));
        let impatient = from_fn(first.size(), |set| {
            asked.update(|asked| asked.map(|count| count + 1));
            if asked.get() == Some(patience) {
                stop.raise();
            }
            first.is_independent(set)
        });
        let mut phase = Phase::new([&impatient, &second], &set, &stop).unwrap();
        // From here on only the probe asks the impatient oracle.
        phase.matroids[0] = &first;
        asked.set(Some(0));
        for _ in 0..refines {
            phase.step(|partial, run, first, second| partial.refine(run, first, second));
        }
        while phase.step(|partial, run, first, second| partial.refine_path(run, first, second)) {}
        let found = phase.step(|partial, run, a, b| partial.to_augmenting_set(run, a, b));
        assert_eq!(found.is_none(), stop.is_raised());
        stopped += usize::from(found.is_none());
    }
    assert!(stopped > 40, "only {stopped} runs were stopped");
}

#[test]
fn bad_layers_are_refused() {
    let refusal = |layers: &[&[Element]]| PartialAugmentingSet::new(3, layers).unwrap_err();
    assert!(matches!(refusal(&[]), Error::InvalidOption { .. }));
    assert!(matches!(refusal(&[&[0], &[1]]), Error::InvalidOption { .. }));
    assert!(matches!(refusal(&[&[0], &[1], &[0]]), Error::Repeated { element: 0, .. }));
    assert!(matches!(refusal(&[&[3]]), Error::OutOfRange { element: 3, .. }));
}
