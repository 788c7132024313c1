//! One matroid's independent set, and all that its answers have shown.

use matrisect_oracle::{Element, HeldSet, Matroid};

use super::circuit::{Circuit, Mask, Slot, Word};
use super::keys::Keys;
use crate::Run;

/// An independent set with a key on each slot, and what is known of each element's circuit in it.
///
/// Once the run is stopped a black box is asked nothing, and no answer rules anything out.
pub(super) struct Side<'m> {
    matroid: &'m dyn Matroid,
    /// Lists whole circuits in place of questions.
    native: Option<Box<dyn HeldSet + 'm>>,
    members: Vec<Element>,
    slots: Vec<Option<Slot>>,
    pub(super) keys: Keys,
    /// `None` for an element that may be free.
    circuits: Vec<Option<Circuit>>,
    /// For each element that has been asked about, how many slots its next question covers.
    strides: Vec<Option<usize>>,
    /// In sixteenths: a moving mean of the slots up to an element's first hit.
    mean_gap: Option<usize>,
    question: Vec<Element>,
}

impl<'m> Side<'m> {
    pub(super) fn new(matroid: &'m dyn Matroid) -> Self {
        let size = matroid.size();
        Self {
            matroid,
            native: matroid.native_held_set(),
            members: Vec::new(),
            slots: vec![None; size],
            keys: Keys::default(),
            circuits: vec![None; size],
            strides: vec![None; size],
            mean_gap: None,
            question: Vec::new(),
        }
    }

    pub(super) fn is_native(&self) -> bool {
        self.native.is_some()
    }

    /// The members, by slot.
    pub(super) fn members(&self) -> &[Element] {
        &self.members
    }

    pub(super) fn slot_of(&self, element: Element) -> Option<Slot> {
        self.slots[element]
    }

    /// `None` if the element may be free.
    pub(super) fn circuit(&self, element: Element) -> Option<&Circuit> {
        self.circuits[element].as_ref()
    }

    /// The circuit of an element that is known to be spanned.
    pub(super) fn circuit_mut(&mut self, element: Element) -> &mut Circuit {
        self.circuits[element].get_or_insert_with(|| Circuit::within(self.members.len()))
    }

    /// The most key that `element` can have without outweighing a member that it may replace.
    /// `None` for a loop.
    pub(super) fn floor(&self, element: Element) -> Option<i128> {
        self.circuit(element).map_or(Some(0), |circuit| self.keys.floor(circuit))
    }

    /// Asks whether `element` is free, unless it is known not to be.
    pub(super) fn is_free(&mut self, run: &Run<'_>, element: Element) -> bool {
        if self.circuit(element).is_some() {
            return false;
        }
        let is_free = if let Some(held) = &mut self.native {
            run.tally(|asked| asked.independence += 1);
            held.can_insert(element)
        } else {
            self.question.clone_from(&self.members);
            self.is_independent_with(run, element)
        };
        if !is_free && !run.should_stop() {
            self.circuits[element] = Some(Circuit::within(self.members.len()));
        }
        is_free
    }

    /// Gives a free element a new slot.
    pub(super) fn insert(&mut self, element: Element, key: i128) {
        self.slots[element] = Some(self.members.len());
        self.circuits[element] = Some(Circuit::exactly(vec![self.members.len()]));
        self.members.push(element);
        self.keys.push(key);
        if let Some(held) = &mut self.native {
            held.insert(element);
        }
    }

    /// Puts `element` in `slot`, which is in its circuit.
    pub(super) fn exchange(&mut self, run: &Run<'_>, slot: Slot, element: Element) {
        let leaving = self.members[slot];
        if let Some(own) = self.slots[element] {
            if own != slot {
                run.contradict("a path takes one element twice");
            }
            return;
        }
        // The less that is possible here, the less the other circuits take over.
        self.circuit_mut(element).confirm(slot);
        if !self.list(run, element) {
            let doubts = self.doubts(element);
            self.clears(run, element, &doubts);
        }
        let entering = std::mem::replace(self.circuit_mut(element), Circuit::exactly(vec![slot]));
        let is_parallel = entering.slots(|word| word.possible) == [slot];
        if !is_parallel {
            for (other, circuit) in self.circuits.iter_mut().enumerate() {
                if let Some(circuit) =
                    circuit.as_mut().filter(|it| it.is_possible(slot) && other != element)
                {
                    circuit.pivot(slot, &entering);
                }
            }
        }
        self.circuits[leaving] = Some(entering);
        self.strides[leaving] = self.strides[element];
        self.slots.swap(leaving, element);
        self.members[slot] = element;
        if let Some(held) = &mut self.native {
            held.exchange(&[leaving], &[element]);
        }
    }

    /// Learns more of a circuit. It searches the doubtful slots that come first by `urgency`, as
    /// many as have an even chance of a hit, and says whether the very first was one.
    pub(super) fn learn<U: Ord>(
        &mut self,
        run: &Run<'_>,
        element: Element,
        urgency: impl Fn(&Keys, Slot) -> U,
    ) -> bool {
        if self.list(run, element) {
            return false;
        }
        let doubts = self.doubts(element).into_iter();
        let mut group: Vec<_> = doubts.map(|slot| (urgency(&self.keys, slot), slot)).collect();
        // A group of ln 2 mean gaps has a hit half of the time.
        let first_stride = self.mean_gap.map_or(group.len().div_ceil(2), |gap| gap.div_ceil(24));
        let stride = self.strides[element].unwrap_or(first_stride).max(1);
        if stride < group.len() {
            group.select_nth_unstable(stride);
            group.truncate(stride);
        }
        group.sort_unstable();
        let group: Vec<_> = group.into_iter().map(|(_, slot)| slot).collect();
        let hit = self.first_among(run, element, &group);

        let most = self.members.len();
        let next = hit.map_or(2 * stride, |index| (stride + index).div_ceil(2));
        if self.strides[element].replace(next.min(most)).is_none() {
            let gap = 16 * hit.map_or(2 * stride, |index| index + 1).min(most);
            self.mean_gap = Some(self.mean_gap.map_or(gap, |mean| (7 * mean + gap) / 8));
        }
        hit == Some(0)
    }

    /// The index of the first of these possible slots that is in the circuit, by binary search.
    pub(super) fn first_among(
        &mut self,
        run: &Run<'_>,
        element: Element,
        slots: &[Slot],
    ) -> Option<usize> {
        if !slots.is_empty() && self.list(run, element) {
            let circuit = self.circuit_mut(element);
            return slots.iter().position(|&slot| circuit.is_possible(slot));
        }
        let (mut from, mut to) = (0, slots.len());
        if self.clears(run, element, slots) {
            return None;
        }
        while to - from > 1 {
            let middle = from.midpoint(to);
            *(if self.clears(run, element, &slots[from..middle]) { &mut from } else { &mut to }) =
                middle;
        }
        self.circuit_mut(element).confirm(slots[from]);
        Some(from)
    }

    /// The slots that are possible, but not believed.
    fn doubts(&mut self, element: Element) -> Vec<Slot> {
        self.circuit_mut(element).slots(|word| word.possible & !word.believed)
    }

    /// Whether the circuit has none of `slots`, which are then ruled out. The question holds only
    /// the other possible ones, so questions shrink as more is known.
    fn clears(&mut self, run: &Run<'_>, element: Element, slots: &[Slot]) -> bool {
        if slots.is_empty() {
            return true;
        }
        let left_out: Mask = slots.iter().copied().collect();
        self.question.clear();
        if let Some(circuit) = &self.circuits[element] {
            let kept = |word: Word| word.possible & !left_out.word(word.index);
            circuit.for_each(kept, |slot| self.question.push(self.members[slot]));
        }
        let is_clear = !self.is_independent_with(run, element) && !run.should_stop();
        if is_clear {
            self.circuit_mut(element).rule_out(&left_out);
        }
        is_clear
    }

    fn is_independent_with(&mut self, run: &Run<'_>, element: Element) -> bool {
        if run.should_stop() {
            return false;
        }
        run.tally(|asked| asked.independence += 1);
        self.question.push(element);
        self.matroid.is_independent(&self.question) && !run.should_stop()
    }

    /// Takes the whole circuit from the native held set, and says whether there is one.
    fn list(&mut self, run: &Run<'_>, element: Element) -> bool {
        let Some(held) = &mut self.native else { return false };
        run.tally(|asked| asked.searches += 1);
        self.question.clear();
        held.circuit(element, &mut self.question);
        let slots = self.question.iter().filter_map(|&member| *self.slots.get(member)?);
        self.circuits[element] = Some(Circuit::exactly(slots.collect()));
        true
    }
}
