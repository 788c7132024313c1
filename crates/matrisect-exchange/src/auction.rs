//! An auction between the heaviest bases of two matroids.

use std::collections::{BinaryHeap, VecDeque};

use matrisect_oracle::{Element, KeyedBase, Matroid, Queries, keyed_base};

use crate::Run;

/// How many keys a bid brings up to date only to learn how high it can go.
const SPARE_LOOKS: usize = 2;
/// How many of a bid's latest offers are remembered, to save asking again.
const REMEMBERED_OFFERS: usize = 8;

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
    /// Every element that entered S with slack since the last release, and those that kept some.
    slack: Vec<u32>,
    listed_as_slack: Vec<bool>,
    found: Vec<Element>,
    rivals: BinaryHeap<(i128, Element)>,
    offers: VecDeque<Offer>,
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
            let base = keyed_base(matroid, &keys);
            let bidders = (0..size).filter(|&element| keys[element] > 0 && base.contains(element));
            Side { waiting: bidders.map(|element| element as u32).collect(), base, keys }
        };
        let [first, second] = keys;
        let mut auction = Self {
            worth,
            sides: [side(matroids[0], first), side(matroids[1], second)],
            chosen: vec![false; size],
            slack: Vec::new(),
            listed_as_slack: vec![false; size],
            found: Vec::new(),
            rivals: BinaryHeap::new(),
            offers: VecDeque::new(),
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
                self.sides.iter_mut().for_each(|side| side.waiting.push_back(element));
            }
            if slack > allowed || slack <= 0 {
                self.listed_as_slack[element as usize] = false;
            } else {
                self.slack.push(element);
            }
        }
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
        self.chosen[element] = true;
        if has_slack && !std::mem::replace(&mut self.listed_as_slack[element], true) {
            self.slack.push(element as u32);
        }
    }

    fn bid(&mut self, side: usize, bidder: Element, step: i128) {
        self.offers.clear();
        let (best, runner_up) = self.best_in_cocircuit(side, bidder);
        if best.profit == 0 {
            return self.move_key(side, best, 0);
        }
        let mut key = best.worth - runner_up;
        let other = &mut self.sides[1 - side];
        if let Some(displaced) = best.displaced {
            other.base.swap(displaced, best.element, &other.keys);
            if std::mem::take(&mut self.chosen[displaced]) {
                key = key.max(best.worth - best.profit + step);
                self.sides[side].waiting.push_back(displaced as u32);
            }
        }
        self.sides[1 - side].set_key(best.element, key);
        self.sides[side].set_key(best.element, runner_up);
        self.choose(best.element, key + runner_up > best.worth);
    }

    /// Swaps into the base the most profitable element of a cocircuit, and returns its offer and
    /// a bound on the others' profits. A key is only an upper bound on a profit, so each rival
    /// that comes to the top is checked, and most never are.
    fn best_in_cocircuit(&mut self, side: usize, bidder: Element) -> (Offer, i128) {
        let mut best = self.offer(side, bidder);
        let mut spare_looks = SPARE_LOOKS;
        let mut all_listed = self.list_rivals(side, best);
        while let Some((key, rival)) = self.rivals.pop() {
            if key <= best.profit {
                if spare_looks == 0 {
                    return (best, key);
                }
                spare_looks -= 1;
            }
            let offer = self.offer(side, rival);
            let outbid = if offer.profit < key {
                offer
            } else if key <= best.profit {
                return (best, key);
            } else {
                let own = &mut self.sides[side];
                own.base.swap(best.element, rival, &own.keys);
                std::mem::replace(&mut best, Offer { profit: key, ..offer })
            };
            self.move_key(side, outbid, outbid.profit);
            if !all_listed {
                all_listed = self.list_rivals(side, best);
            } else if outbid.profit > 0 {
                self.rivals.push((outbid.profit, outbid.element));
            }
        }
        (best, 0)
    }

    fn list_rivals(&mut self, side: usize, best: Offer) -> bool {
        let Offer { element: held, profit, .. } = best;
        let own = &mut self.sides[side];
        self.found.clear();
        let all_listed = own.base.heaviest_in_cocircuit(held, &own.keys, &mut self.found);
        self.queries.searches += 1;
        self.work += 1 + self.found.len() as u64;
        let mut rivals = std::mem::take(&mut self.rivals).into_vec();
        rivals.clear();
        // Of the rivals that cannot win, only the first few are ever looked at.
        let mut losers = [(0, 0); SPARE_LOOKS + 1];
        for &element in &self.found {
            let mut rival = (own.keys[element], element);
            if rival.0 > profit {
                rivals.push(rival);
            } else if rival.0 > losers[SPARE_LOOKS].0 {
                for loser in &mut losers {
                    if rival.0 > loser.0 {
                        std::mem::swap(loser, &mut rival);
                    }
                }
            }
        }
        rivals.extend(losers.into_iter().filter(|&(key, _)| key > 0));
        self.rivals = rivals.into();
        all_listed
    }

    fn offer(&mut self, side: usize, element: Element) -> Offer {
        if let Some(&offer) = self.offers.iter().find(|offer| offer.element == element) {
            return offer;
        }
        let (other, worth) = (&mut self.sides[1 - side], (self.worth)(element));
        let (displaced, price) = if other.base.contains(element) {
            (None, other.keys[element])
        } else {
            self.queries.searches += 1;
            self.work += 1;
            let lightest = other.base.lightest_in_circuit(element, &other.keys);
            lightest.map_or((None, worth), |(displaced, key)| (Some(displaced), key))
        };
        let offer = Offer { element, worth, profit: (worth - price).max(0), displaced };
        self.offers.truncate(REMEMBERED_OFFERS - 1);
        self.offers.push_front(offer);
        offer
    }

    /// Lowers an element's key to `key`, no less than its profit, and lets the other matroid
    /// cover the rest of its worth.
    fn move_key(&mut self, side: usize, offer: Offer, key: i128) {
        self.sides[side].set_key(offer.element, key);
        let other = &mut self.sides[1 - side];
        if other.keys[offer.element] < offer.worth - key {
            other.set_key(offer.element, offer.worth - key);
        }
    }
}
