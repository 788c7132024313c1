//! A heaviest base under keys that keep changing: the view that auctions take of a matroid.

use std::cmp::Reverse;
use std::thread;

use crate::{Element, HeldSet, Matroid, checkpoint, hold};

/// A base B that is heaviest under the caller's keys, one per element.
///
/// No matroid has to implement this: [`keyed_base`] makes one from the held set, by listing whole
/// circuits and cocircuits. It pays where those are long, as in a large block or a deep tree.
///
/// The caller owns the keys, reports each change, and asks only while B is a heaviest base. A key
/// change that calls for a swap is made just after that swap.
pub trait KeyedBase {
    /// Whether `element` is in B.
    fn contains(&self, element: Element) -> bool;

    /// A lightest element of B that `outside` can replace, with its key. `None` for a loop.
    fn lightest_in_circuit(&mut self, outside: Element, keys: &[i128]) -> Option<(Element, i128)>;

    /// Appends some of the elements that can replace `held`, a heaviest one among them, and says
    /// whether these are all of them.
    fn heaviest_in_cocircuit(
        &mut self,
        held: Element,
        keys: &[i128],
        found: &mut Vec<Element>,
    ) -> bool;

    /// Shows `visit` each element that can replace `held` and has a key above the floor. That is
    /// `floor` at first, and then what `visit` last returned, which never falls. It may show
    /// lighter ones too, but none twice.
    ///
    /// This is optional, for a search that goes best first: it can stop at the floor, and is not
    /// begun again for each candidate. The default does nothing and returns `false`.
    fn visit_cocircuit(
        &mut self,
        held: Element,
        floor: i128,
        keys: &[i128],
        visit: &mut dyn FnMut(Element) -> i128,
    ) -> bool {
        let _ = (held, floor, keys, visit);
        false
    }

    /// Replaces `held` by `outside`, which is in its cocircuit.
    fn swap(&mut self, held: Element, outside: Element, keys: &[i128]);

    /// Takes note that the key of `element`, and no other, has changed.
    fn key_changed(&mut self, element: Element, keys: &[i128]);
}

/// A heaviest base of any matroid: its native one, or else one on its held set.
pub fn keyed_base<'m, M: Matroid + ?Sized>(
    matroid: &'m M,
    keys: &[i128],
) -> Box<dyn KeyedBase + 'm> {
    matroid.native_keyed_base(keys).unwrap_or_else(|| Box::new(Listing::new(matroid, keys, false)))
}

/// Like [`keyed_base`](crate::keyed_base), but the set need not be filled up to a base with
/// elements whose key is 0, which would make its circuits long. No key may become negative; an
/// element whose key starts so counts for nothing, and must not be asked about.
///
/// An element that is free replaces itself: [`lightest_in_circuit`](KeyedBase::lightest_in_circuit)
/// names it with the key 0, and a [`swap`](KeyedBase::swap) of it for itself inserts it. A
/// cocircuit may leave out the elements whose key is not positive.
///
/// ```
/// use matrisect_oracle::{from_fn, keyed_set};
///
/// let (pairs, mut keys) = (from_fn(3, |set| set.len() <= 2), [5, 0, 0]);
/// let mut set = keyed_set(&pairs, &keys);
/// assert_eq!(set.lightest_in_circuit(1, &keys), Some((1, 0)));
/// set.swap(1, 1, &keys);
/// keys[1] = 3;
/// set.key_changed(1, &keys);
/// assert_eq!(set.lightest_in_circuit(2, &keys), Some((1, 3)));
/// ```
pub fn keyed_set<'m, M: Matroid + ?Sized>(
    matroid: &'m M,
    keys: &[i128],
) -> Box<dyn KeyedBase + 'm> {
    matroid.native_keyed_set(keys).unwrap_or_else(|| Box::new(Listing::new(matroid, keys, true)))
}

/// `elements` by falling key, and equal keys by rising element: the greedy order.
pub fn heaviest_first<I: IntoIterator<Item = Element>>(
    keys: &[i128],
    elements: I,
) -> impl Iterator<Item = Element> + use<I> {
    let mut order: Vec<Element> = elements.into_iter().collect();
    let any = order.first().map_or(0, |&element| keys[element]);
    let (low, high) = order.iter().fold((any, any), |(low, high), &element| {
        (low.min(keys[element]), high.max(keys[element]))
    });
    // Sorting single words is several times faster, so each element goes below the leading bits of
    // its key. Those that tie in these bits are then put in order.
    let element_bits = usize::BITS - keys.len().leading_zeros();
    let key_bits = u128::BITS - high.abs_diff(low).leading_zeros();
    let dropped_bits = (key_bits + element_bits).saturating_sub(usize::BITS);
    for entry in &mut order {
        *entry |= ((high.abs_diff(keys[*entry]) >> dropped_bits) as usize) << element_bits;
    }
    sort_on_two_threads(&mut order);
    let element = move |entry: usize| entry & ((1 << element_bits) - 1);
    if dropped_bits > 0 {
        for tied in order.chunk_by_mut(|a, b| a >> element_bits == b >> element_bits) {
            tied.sort_unstable_by_key(|&entry| (Reverse(keys[element(entry)]), entry));
        }
    }
    order.into_iter().map(element)
}

/// Sorts the two sides of the median side by side, if there are enough `words`.
fn sort_on_two_threads(words: &mut [usize]) {
    /// Sorting so many takes a millisecond, many times as long as starting a thread.
    const LEAST_WORDS: usize = 1 << 16;
    let is_sorted = words.len() >= LEAST_WORDS
        && (words.is_sorted() || {
            let (low, _, high) = words.select_nth_unstable(words.len() / 2);
            thread::scope(|scope| {
                let helper = thread::Builder::new().spawn_scoped(scope, || high.sort_unstable());
                low.sort_unstable();
                helper.is_ok()
            })
        });
    if !is_sorted {
        words.sort_unstable();
    }
}

struct Listing<'m> {
    held: Box<dyn HeldSet + 'm>,
    circuit: Vec<Element>,
    /// Whether it is a [`keyed_set`](crate::keyed_set).
    partial: bool,
}

impl<'m> Listing<'m> {
    fn new<M: Matroid + ?Sized>(matroid: &'m M, keys: &[i128], partial: bool) -> Self {
        let mut held = hold(matroid);
        for element in heaviest_first(keys, (0..keys.len()).filter(|&e| !partial || keys[e] > 0)) {
            checkpoint(1);
            held.try_insert(element);
        }
        Self { held, circuit: Vec::new(), partial }
    }
}

impl KeyedBase for Listing<'_> {
    fn contains(&self, element: Element) -> bool {
        self.held.contains(element)
    }

    fn lightest_in_circuit(&mut self, outside: Element, keys: &[i128]) -> Option<(Element, i128)> {
        if self.partial && self.held.can_insert(outside) {
            return Some((outside, 0));
        }
        self.circuit.clear();
        self.held.circuit(outside, &mut self.circuit);
        self.circuit.iter().map(|&element| (element, keys[element])).min_by_key(|&(_, key)| key)
    }

    fn heaviest_in_cocircuit(
        &mut self,
        held: Element,
        _: &[i128],
        found: &mut Vec<Element>,
    ) -> bool {
        self.held.cocircuit(held, found);
        true
    }

    fn swap(&mut self, held: Element, outside: Element, _: &[i128]) {
        match held == outside {
            true => self.held.insert(outside),
            false => self.held.exchange(&[held], &[outside]),
        }
    }

    fn key_changed(&mut self, _: Element, _: &[i128]) {}
}

#[test]
fn a_long_greedy_order_is_that_of_a_plain_sort() {
    let scattered = |element: i128| element * 7919 % 1009;
    for shift in [0, 100] {
        let keys = Vec::from_iter((0..70_001).map(|e| (scattered(e) << shift) + e % 3));
        let mut expected = Vec::from_iter(0..keys.len());
        expected.sort_by_key(|&element| Reverse(keys[element]));
        assert!(heaviest_first(&keys, 0..keys.len()).eq(expected));
    }
}
