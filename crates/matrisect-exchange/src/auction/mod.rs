//! An auction between the heaviest bases of two matroids.

use std::collections::VecDeque;

use matrisect_oracle::{Element, KeyedBase, Matroid, Queries, keyed_set};

use crate::Run;

/// Two heaviest bases that bid their way towards a common independent set S.
///
/// Each element has a worth, and a key in each matroid. The keys are never negative and add up to
/// at least the worth, so they always bound the optimum. S lies in both bases, and the *slack* of
/// one of its elements is what its keys exceed its worth by. An element of a base that has a
/// positive key there and is not in S is a *bidder*. Once neither base has one, S is within its
/// total slack of the heaviest common independent set.
///
/// A bidder gives way to the element of its cocircuit that is worth most after paying its way
/// into the other base. That one moves key from the first matroid to the second, down to the
/// runner-up, and displaces the lightest element of its circuit. On two partition matroids this is
/// the forward and reverse auction of Bertsekas and Castañon, *A Forward/Reverse Auction Algorithm
/// for Asymmetric Assignment Problems*, 1992.
///
/// ```
/// use matrisect_exchange::{Auction, Options, Run};
/// use matrisect_families::Partition;
///
/// let (workers, tasks) = (Partition::new([0, 0, 1]), Partition::new([0, 1, 0]));
/// let worths = [50, 30, 40];
/// let run = Run::start("example", &workers, &tasks, Options::new())?;
/// let keys = [worths.to_vec(), vec![0; 3]];
/// let mut auction = Auction::new([&workers, &tasks], |element| worths[element], keys, &[]);
/// assert!(auction.settle(&run, 0, 1, u64::MAX));
/// assert_eq!(auction.elements(), [1, 2]);
/// # Ok::<(), matrisect_oracle::Error>(())
/// ```
pub struct Auction<'m, W> {
    worth: W,
    sides: [Side<'m>; 2],
    chosen: Vec<bool>,
    size: usize,
    /// Every element that entered S with slack since the last release, and those that kept some.
    slack: Vec<u32>,
    listed_as_slack: Vec<bool>,
    found: Vec<Element>,
    offers: Vec<Offer>,
    queries: Queries,
    work: u64,
}

struct Side<'m> {
    base: Box<dyn KeyedBase + 'm>,
    keys: Vec<i128>,
    /// At least the bidders.
    waiting: VecDeque<u32>,
}

impl Side<'_> {
    #[inline]
    fn set_key(&mut self, element: Element, key: i128) {
        self.keys[element] = key;
        self.base.key_changed(element, &self.keys);
    }

    /// What entering this base would mean for an element.
    #[inline]
    fn offer(&mut self, element: Element, worth: i128) -> Offer {
        let (displaced, price) = if self.base.contains(element) {
            (None, self.keys[element])
        } else {
            let lightest = self.base.lightest_in_circuit(element, &self.keys);
            lightest.map_or((None, worth), |(displaced, key)| (Some(displaced), key))
        };
        Offer { element, worth, profit: (worth - price).max(0), displaced }
    }
}

/// What entering the other base would mean for an element.
#[derive(Clone, Copy)]
struct Offer {
    element: Element,
    worth: i128,
    /// The worth less the price of entering, or zero if that is more.
    profit: i128,
    displaced: Option<Element>,
}

impl<W> std::fmt::Debug for Auction<'_, W> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Auction").finish_non_exhaustive()
    }
}

impl<'m, W: Fn(Element) -> i128> Auction<'m, W> {
    /// Starts from these keys, one list per matroid and one key per element. Those elements of
    /// `start` that are in both heaviest bases form S.
    pub fn new(
        matroids: [&'m dyn Matroid; 2],
        worth: W,
        keys: [Vec<i128>; 2],
        start: &[Element],
    ) -> Self {
        let size = keys[0].len();
        let side = |matroid: &'m dyn Matroid, keys: Vec<i128>| {
            let base = keyed_set(matroid, &keys);
            let bidders = (0..size).filter(|&element| keys[element] > 0 && base.contains(element));
            Side { waiting: bidders.map(|element| element as u32).collect(), base, keys }
        };
        let [first, second] = keys;
        let mut auction = Self {
            worth,
            sides: [side(matroids[0], first), side(matroids[1], second)],
            chosen: vec![false; size],
            size: 0,
            slack: Vec::new(),
            listed_as_slack: vec![false; size],
            found: Vec::new(),
            offers: Vec::new(),
            queries: Queries::default(),
            work: 0,
        };
        for &element in start {
            if auction.sides.iter().all(|side| side.base.contains(element)) {
                auction.choose(element, true);
            }
        }
        auction
    }

    /// Like [`new`](Self::new), from keys that are all even. Where they tie, the bases take the
    /// elements of `start`, so an auction goes on from an earlier one's set and keys.
    pub fn resume(
        matroids: [&'m dyn Matroid; 2],
        worth: W,
        mut keys: [Vec<i128>; 2],
        start: &[Element],
    ) -> Self {
        for keys in &mut keys {
            start.iter().for_each(|&element| keys[element] |= 1);
        }
        let mut auction = Self::new(matroids, worth, keys, start);
        for side in &mut auction.sides {
            start.iter().for_each(|&element| side.set_key(element, side.keys[element] & !1));
            side.waiting.retain(|&element| !auction.chosen[element as usize]);
        }
        auction
    }

    /// Lets the bidders of matroid `side`, 0 or 1, bid until none is left, and says whether that
    /// point was reached. This never shrinks S and never makes a bidder in the other matroid.
    ///
    /// To displace an element of S, a bid outdoes its key by at least `step`, which is positive,
    /// and takes up to that much slack. Bidding pauses when the run is stopped, or after `effort`
    /// steps of work: one for each question and each element listed.
    pub fn settle(&mut self, run: &Run<'_>, side: usize, step: i128, effort: u64) -> bool {
        self.work = 0;
        while self.work < effort && !run.should_stop() {
            let Some(element) = self.sides[side].waiting.pop_front() else { break };
            let (element, own) = (element as usize, &self.sides[side]);
            if !self.chosen[element] && own.keys[element] > 0 && own.base.contains(element) {
                self.bid(side, element, step);
            }
        }
        run.count(std::mem::take(&mut self.queries));
        self.sides[side].waiting.is_empty()
    }

    /// At least the number of bidders, in both matroids together.
    pub fn bidders(&self) -> usize {
        self.sides.iter().map(|side| side.waiting.len()).sum()
    }

    /// The keys of both matroids.
    pub fn keys(&self) -> [&[i128]; 2] {
        self.sides.each_ref().map(|side| side.keys.as_slice())
    }

    /// The slack of each element of S that has any.
    pub fn slacks(&self) -> impl Iterator<Item = i128> + '_ {
        self.slack.iter().map(|&element| self.slack_of(element as usize)).filter(|&slack| slack > 0)
    }

    /// Takes out of S every element with more slack than `allowed`, so that it bids again.
    pub fn release(&mut self, allowed: i128) {
        for element in std::mem::take(&mut self.slack) {
            let slack = self.slack_of(element as usize);
            if slack > allowed {
                self.chosen[element as usize] = false;
                self.size -= 1;
                self.sides.iter_mut().for_each(|side| side.waiting.push_back(element));
            }
            if slack > allowed || slack <= 0 {
                self.listed_as_slack[element as usize] = false;
            } else {
                self.slack.push(element);
            }
        }
    }

    /// The size of S.
    pub fn size(&self) -> usize {
        self.size
    }

    /// The set S, ascending.
    pub fn elements(&self) -> Vec<Element> {
        (0..self.chosen.len()).filter(|&element| self.chosen[element]).collect()
    }

    /// The keys of both matroids.
    pub fn into_keys(self) -> [Vec<i128>; 2] {
        self.sides.map(|side| side.keys)
    }

    fn slack_of(&self, element: Element) -> i128 {
        if !self.chosen[element] {
            return 0;
        }
        self.sides[0].keys[element] + self.sides[1].keys[element] - (self.worth)(element)
    }

    fn choose(&mut self, element: Element, has_slack: bool) {
        self.size += usize::from(!std::mem::replace(&mut self.chosen[element], true));
        if has_slack && !std::mem::replace(&mut self.listed_as_slack[element], true) {
            self.slack.push(element as u32);
        }
    }

    fn bid(&mut self, side: usize, bidder: Element, step: i128) {
        let (best, runner_up) = self.best_in_cocircuit(side, bidder);
        if best.profit == 0 {
            return self.move_key(side, best, 0);
        }
        let mut key = best.worth - runner_up;
        let other = &mut self.sides[1 - side];
        if let Some(displaced) = best.displaced {
            other.base.swap(displaced, best.element, &other.keys);
            if std::mem::take(&mut self.chosen[displaced]) {
                self.size -= 1;
                key = key.max(best.worth - best.profit + step);
                self.sides[side].waiting.push_back(displaced as u32);
            }
        }
        self.sides[1 - side].set_key(best.element, key);
        self.sides[side].set_key(best.element, runner_up);
        self.choose(best.element, key + runner_up > best.worth);
    }

    /// Swaps into the base the most profitable element of a cocircuit, and returns its offer and
    /// the runner-up's profit. A key is only an upper bound on a profit, so a rival is checked if
    /// its key could put it among the best two, and most never are.
    fn best_in_cocircuit(&mut self, side: usize, bidder: Element) -> (Offer, i128) {
        let mut best = self.offer(side, bidder);
        if let Some(found) = self.best_of_visited(side, best) {
            return found;
        }
        loop {
            let own = &mut self.sides[side];
            self.found.clear();
            let all_listed =
                own.base.heaviest_in_cocircuit(best.element, &own.keys, &mut self.found);
            self.queries.searches += 1;
            self.work += 1 + self.found.len() as u64;
            move_two_heaviest_first(&mut self.found, &own.keys);
            if all_listed {
                return self.best_of_listed(side, best);
            }
            let Some(&rival) = self.found.first().filter(|&&rival| own.keys[rival] > 0) else {
                return (best, 0);
            };
            let key = own.keys[rival];
            let offer = self.check(side, rival);
            if offer.profit == key {
                if key <= best.profit {
                    return (best, key);
                }
                self.give_way(side, std::mem::replace(&mut best, offer), rival);
            }
        }
    }

    /// `None` if the base has no best-first search.
    fn best_of_visited(&mut self, side: usize, held: Offer) -> Option<(Offer, i128)> {
        let (mut best, mut runner_up) = (held, 0);
        let [own, other] = self.sides.get_disjoint_mut([side, 1 - side]).ok()?;
        let (keys, offers, worth) = (own.keys.as_slice(), &mut self.offers, &self.worth);
        let mut visit = |rival: Element| {
            if keys[rival] > runner_up {
                let mut offer = other.offer(rival, worth(rival));
                offers.push(offer);
                offer.profit = offer.profit.min(keys[rival]);
                if offer.profit > best.profit {
                    std::mem::swap(&mut offer, &mut best);
                }
                runner_up = runner_up.max(offer.profit);
            }
            runner_up
        };
        own.base.visit_cocircuit(held.element, 0, keys, &mut visit).then_some(())?;
        self.queries.searches += 1 + self.offers.len() as u64;
        self.work += 1 + 2 * self.offers.len() as u64;
        while let Some(offer) = self.offers.pop() {
            if offer.profit < self.sides[side].keys[offer.element] {
                self.move_key(side, offer, offer.profit);
            }
        }
        if best.element != held.element {
            self.give_way(side, held, best.element);
        }
        Some((best, runner_up))
    }

    fn best_of_listed(&mut self, side: usize, held: Offer) -> (Offer, i128) {
        let (mut best, mut runner_up) = (held, 0);
        let rivals = std::mem::take(&mut self.found);
        let mut unchecked = rivals.iter();
        loop {
            let keys = self.sides[side].keys.as_slice();
            let Some(&rival) = unchecked.find(|&&rival| keys[rival] > runner_up) else { break };
            let mut offer = self.check(side, rival);
            if offer.profit > best.profit {
                std::mem::swap(&mut offer, &mut best);
            }
            runner_up = runner_up.max(offer.profit);
        }
        self.found = rivals;
        if best.element != held.element {
            self.give_way(side, held, best.element);
        }
        (best, runner_up)
    }

    fn give_way(&mut self, side: usize, held: Offer, rival: Element) {
        let own = &mut self.sides[side];
        own.base.swap(held.element, rival, &own.keys);
        self.move_key(side, held, held.profit);
    }

    /// The offer of an element outside the base, whose key falls to its profit.
    #[inline]
    fn check(&mut self, side: usize, rival: Element) -> Offer {
        let (offer, key) = (self.offer(side, rival), self.sides[side].keys[rival]);
        if offer.profit < key {
            self.move_key(side, offer, offer.profit);
        }
        Offer { profit: offer.profit.min(key), ..offer }
    }

    #[inline]
    fn offer(&mut self, side: usize, element: Element) -> Offer {
        self.queries.searches += 1;
        self.work += 1;
        self.sides[1 - side].offer(element, (self.worth)(element))
    }

    /// Lowers an element's key to `key`, no less than its profit, and lets the other matroid
    /// cover the rest of its worth.
    #[inline]
    fn move_key(&mut self, side: usize, offer: Offer, key: i128) {
        self.sides[side].set_key(offer.element, key);
        let other = &mut self.sides[1 - side];
        if other.keys[offer.element] < offer.worth - key {
            other.set_key(offer.element, offer.worth - key);
        }
    }
}

fn move_two_heaviest_first(elements: &mut [Element], keys: &[i128]) {
    let mut leaders = [(-1, 0); 2];
    let mut entries = elements.iter().map(|&element| keys[element]).zip(0..);
    while let Some(entry) = entries.find(|&(key, _)| key > leaders[1].0) {
        leaders = if entry.0 > leaders[0].0 { [entry, leaders[0]] } else { [leaders[0], entry] };
    }
    if let ([(_, first), (_, second)], 2..) = (leaders, elements.len()) {
        elements.swap(0, first);
        elements.swap(1, if second == 0 { first } else { second });
    }
}
