//! Algorithm 2 in passes, with UpdateABA (Algorithm 6) and its snapshots.
//!
//! The first pass stores a maximal set S, and the second finds layer 2. Each Refine then takes up
//! to two passes, to select in layers 3 and 1. Refining ends when layer 1 has at most ε |S| more
//! selected elements than layer 3. Until then each Refine makes more than ε |S| changes of type in
//! S, where an element can change twice, so there are fewer than 2/ε + 1 of them.
//!
//! Layers 1 and 3 are never stored: an element counts as removed if it fits a snapshot of its
//! layer. The count of elements held has each stored element once, and once more for each snapshot
//! that it is in.

use std::cell::{Cell, RefCell};
use std::hash::Hash;

use matrisect_exchange::augmenting::PartialAugmentingSet;
use matrisect_exchange::event::Refining;
use matrisect_exchange::{Event, Run, Sets};
use matrisect_oracle::stream::{Source, StreamMatroid};
use matrisect_oracle::{Element, Status};

use super::reader::Reader;
use super::stored::{Side, Stack, Stored};
use super::{StreamError, StreamSolution};
use crate::refining::terao::allowed_gap;

type Fallible<T, S> = Result<T, StreamError<<S as Source>::Error>>;

/// The result before its last check, and the sets that covers are made from: the
/// positions of the greedy set S, and of S − D(2).
type Found<T> = (StreamSolution<T>, [Vec<u64>; 2]);

pub(super) fn solve<S: Source<Item: Clone + Hash>>(
    run: &mut Run<'_>,
    source: S,
    matroids: [&dyn StreamMatroid<S::Item>; 2],
) -> Fallible<Found<S::Item>, S> {
    let asked = Cell::new(0);
    let stored = Stored { elements: RefCell::default(), greedy: 0 };
    let passes = Passes { reader: Reader::new(source), snapshots: Default::default() };
    let mut solver = Solver { matroids, asked: &asked, stored, passes, best: Vec::new(), held: 0 };
    solver.greedy_pass(run)?;
    let second_layer = solver.second_layer_pass(run)?;
    if !second_layer.is_empty() {
        solver.refine_until_narrow(run, &second_layer)?;
    }
    run.tally(|queries| queries.independence += asked.take());
    let start = run.warm_start();
    run.emit_phase_with_sets(solver.best.len(), || solver.listed(Sets::default(), start));

    let Solver { stored, passes: Passes { reader, .. }, best, held: most_held, .. } = solver;
    let spanning = [stored.near(&[], &[]), stored.near(&second_layer, &[])];
    let elements = stored.elements.into_inner();
    let mut chosen: Vec<_> = best.iter().map(|&element| elements[element].clone()).collect();
    chosen.sort_unstable_by_key(|&(position, _)| position);
    let spanning = spanning.map(|set| set.iter().map(|&element| elements[element].0).collect());
    let (positions, elements) = chosen.into_iter().unzip();
    let (passes, length) = (reader.passes, reader.length());
    let (status, queries) = (Status::Approximate, run.queries());
    Ok((
        StreamSolution { elements, positions, status, passes, length, most_held, queries },
        spanning,
    ))
}

struct Solver<'m, S: Source> {
    matroids: [&'m dyn StreamMatroid<S::Item>; 2],
    asked: &'m Cell<u64>,
    stored: Stored<S::Item>,
    passes: Passes<'m, S>,
    /// The largest common independent set so far.
    best: Vec<Element>,
    /// The most elements held so far.
    held: usize,
}

/// The stream, and what tells the types of its elements.
struct Passes<'m, S: Source> {
    reader: Reader<S>,
    /// For k = 0 and 1, the set S − A(k) + B(k + 1) in the first matroid after each UpdateABA(k)
    /// that may have removed something.
    snapshots: [Vec<Stack<'m, S::Item>>; 2],
}

impl<'m, S: Source<Item: Clone + Hash + 'm>> Solver<'m, S> {
    /// Reports a pass in which `passing` elements were held besides those that stay.
    fn emit_pass(&mut self, run: &mut Run<'_>, passing: usize) {
        let snapshots: usize = self.passes.snapshots.iter().flatten().map(|stack| stack.size).sum();
        self.held = self.held.max(self.stored.elements.borrow().len() + snapshots + passing);
        let Reader { passes: number, read: elements, .. } = self.passes.reader;
        let pass = Refining::Pass { number, elements, size: self.best.len(), held: self.held };
        self.emit(run, None, Event::Refining(pass));
    }

    fn emit(&self, run: &mut Run<'_>, partial: Option<&PartialAugmentingSet>, event: Event) {
        let (sets, start) = (|| partial.map(PartialAugmentingSet::sets), run.warm_start());
        run.emit_with_sets(|| event, || self.listed(sets().unwrap_or_default(), start));
    }

    /// `sets` and the best set, by their numbers in the input instead of those in the store. The
    /// elements of a warm `start` are streamed before the others.
    fn listed(&self, mut sets: Sets, start: &[Element]) -> Sets {
        let (stored, mut ascending) = (self.stored.elements.borrow(), start.to_vec());
        ascending.sort_unstable();
        let skip_start =
            |later| ascending.iter().fold(later, |at, &early| at + usize::from(early <= at));
        sets.set = Some(self.best.clone());
        for element in sets.elements_mut() {
            let position = stored[*element].0 as usize;
            *element =
                start.get(position).copied().unwrap_or_else(|| skip_start(position - start.len()));
        }
        sets
    }

    /// Stores a maximal common independent set S.
    fn greedy_pass(&mut self, run: &mut Run<'_>) -> Fallible<(), S> {
        let [mut first, mut second] = self.matroids.map(|matroid| Stack::new(matroid, self.asked));
        let elements = self.stored.elements.get_mut();
        self.passes.reader.pass(run, &[], |position, element| {
            if first.can_push(element)
                && !run.has_failed()
                && second.try_push(element)
                && !run.has_failed()
            {
                first.push(element);
                elements.push((position, element.clone()));
            }
        })?;
        self.stored.greedy = elements.len();
        self.best = (0..elements.len()).collect();
        self.emit_pass(run, 0);
        let start = run.warm_start();
        run.emit_greedy_with_sets(self.best.len(), || self.listed(Sets::default(), start));
        Ok(())
    }

    /// Finds D(2). The paper takes the circuit of every source. The sources that the second matroid
    /// needs to span them all have the same circuits between them, so only those are looked at.
    fn second_layer_pass(&mut self, run: &mut Run<'_>) -> Fallible<Vec<Element>, S> {
        let first =
            Side { matroid: self.matroids[0], asked: self.asked, stored: &self.stored, run }
                .stack(&[], &[]);
        let Some(mut first) = first.filter(|_| self.stored.greedy > 0) else {
            return Ok(Vec::new());
        };
        let mut sources = Stack::new(self.matroids[1], self.asked);
        self.passes.reader.pass(run, &self.stored.positions(), |_, element| {
            if first.can_push(element) {
                sources.try_push(element);
            }
        })?;
        self.emit_pass(run, sources.size);
        let mut layer = Vec::new();
        if sources.size > 0 {
            find_spanned(run, &mut sources, self.stored.elements.get_mut(), 0, &mut layer);
        }
        Ok(layer)
    }

    /// Refine (Algorithm 5) until the gap is small, with layers 1 and 3 left in the stream.
    fn refine_until_narrow(
        &mut self,
        run: &mut Run<'_>,
        second_layer: &[Element],
    ) -> Fallible<(), S> {
        let mut partial = PartialAugmentingSet::new(self.stored.greedy, [&[], second_layer, &[]])?;
        let mut outcome = Ok(());
        partial.refine_until(run, allowed_gap(run, self.stored.greedy), |partial, run| {
            outcome = [1, 0].into_iter().try_for_each(|k| self.refine_aba(run, partial, k));
            match outcome {
                Ok(()) => self.emit(run, Some(partial), partial.event()),
                // Only to end the loop: the source's error is what the caller gets.
                Err(_) => run.contradict("the source has failed"),
            }
        });
        outcome
    }

    /// RefineABA(k), with at most one pass.
    fn refine_aba(
        &mut self,
        run: &mut Run<'_>,
        partial: &mut PartialAugmentingSet,
        k: usize,
    ) -> Fallible<(), S> {
        let Self { matroids, asked, stored, passes, .. } = self;
        let [mut first, mut second] = matroids.map(|matroid| Side { matroid, asked, stored, run });
        let (passes_before, mut update) = (passes.reader.passes, Ok(None));
        partial.refine_aba_with(k, &mut first, &mut second, |partial, first, second| {
            update = passes.update_aba(k, partial, first, second);
            Some(update.as_ref().ok()?.as_ref()?.selected.clone())
        });
        let update = update?;
        // Each gain is cashed at once, so that a stop in a later pass loses nothing.
        if stored.greedy + partial.selected(3).len() > self.best.len()
            && let Some(set) = partial.to_augmenting_set(run, &mut first, &mut second)
        {
            self.best = stored.near(&set.removed(), &set.added());
        }
        if let Some(Update { selected, recognized }) = update {
            let step =
                Refining::UpdateAba { layer: 2 * k + 1, selected: selected.len(), recognized };
            self.emit(run, Some(partial), Event::Refining(step));
        }
        if self.passes.reader.passes > passes_before {
            self.emit_pass(run, 0);
        }
        Ok(())
    }
}

/// What one UpdateABA did.
struct Update {
    selected: Vec<Element>,
    recognized: u64,
}

impl<'m, S: Source<Item: Clone + Hash + 'm>> Passes<'m, S> {
    /// UpdateABA(k) (Algorithm 6). Its second loop would remove what still fits the first matroid.
    /// The snapshot says just that of an element whenever it comes by, so that loop takes no pass.
    fn update_aba(
        &mut self,
        k: usize,
        partial: &PartialAugmentingSet,
        first: &Side<'m, '_, '_, S::Item>,
        second: &Side<'m, '_, '_, S::Item>,
    ) -> Fallible<Option<Update>, S> {
        let b = partial.selected(2 * k + 1);
        let live = [partial.selected(2 * k + 2), partial.fresh(2 * k + 2)].concat();
        let (Some(mut before), Some(mut after), Some(mut greedy)) = (
            first.stack(partial.selected(2 * k), b),
            second.stack(&live, b),
            first.stack(&[], &[]),
        ) else {
            return Ok(None);
        };
        let (run, stored, snapshots) = (first.run, first.stored, &mut self.snapshots[k]);
        let mut update = Update { selected: Vec::new(), recognized: 0 };
        let mut removes = false;
        // The stored elements are in S, selected, or removed after having been selected.
        let complete = self.reader.pass(run, &stored.positions(), |position, element| {
            // What fits `before` is in layer 1 if it also fits S, and otherwise in layer 3.
            if !before.can_push(element) || (k == 1 && greedy.can_push(element)) {
                return;
            }
            let mut latest_first = snapshots.iter_mut().rev().take_while(|_| !run.should_stop());
            if latest_first.any(|snapshot| snapshot.can_push(element)) {
                update.recognized += 1;
            } else if after.try_push(element) {
                before.push(element);
                let mut elements = stored.elements.borrow_mut();
                update.selected.push(elements.len());
                elements.push((position, element.clone()));
            } else {
                removes = true;
            }
        })?;
        snapshots.extend(removes.then_some(before));
        Ok(complete.then_some(update))
    }
}

/// Appends the index of each element of `part` that `held` and the rest of `part` span, where
/// `part` starts at index `start`. Each half is searched with the other half on the stack, which
/// takes ⌈log₂ size⌉ + 1 questions for each element.
fn find_spanned<T>(
    run: &Run<'_>,
    held: &mut Stack<'_, T>,
    part: &[(u64, T)],
    start: usize,
    spanned: &mut Vec<Element>,
) {
    if part.is_empty() || run.should_stop() {
        return;
    }
    if let [(_, only)] = part {
        return spanned.extend((!held.can_push(only)).then_some(start));
    }
    let (low, high) = part.split_at(part.len() / 2);
    for (half, start, other) in [(low, start, high), (high, start + low.len(), low)] {
        let in_time = other.iter().take_while(|_| !run.should_stop());
        let pushed: Vec<_> = in_time.filter(|(_, element)| held.try_push(element)).collect();
        find_spanned(run, held, half, start, spanned);
        pushed.iter().rev().for_each(|(_, element)| held.pop(element));
    }
}
