//! An auction between the heaviest bases of two matroids.

mod bid;
mod shortest_path;

use std::collections::{BinaryHeap, VecDeque};

use matrisect_oracle::{Element, KeyedBase, Matroid, Queries, checkpoint, keyed_set, steps_taken};

use crate::Run;

/// Two heaviest bases that bid their way towards a common independent set S.
///
/// Each element has a weight, and a key in each matroid. Each matroid has a floor, and an element's
/// *dual weight* there is its key, or the floor if that is more. An element of a base that is not
/// in S and has a key above the floor is a *bidder*.
///
/// A bidder gives way to the element of its cocircuit that has the most weight left after paying
/// its way into the other base. That one moves weight to the other matroid, until it is level with
/// the runner-up, and displaces the lightest element of its circuit there. One that displaces a
/// member of S pays at least ε more, and may so get *slack*: dual weights that add up to more than
/// its weight.
///
/// - **Invariant:** each element's two dual weights add up to at least its weight, so they bound
///   the optimum. Both bases are heaviest under their keys, and both contain S.
/// - **Why it ends:** while one matroid bids, the keys of the other only rise. Each bid takes a
///   bidder away or raises one of them by ε, and none rises past its weight by more than ε.
/// - **Guarantee:** once there is no bidder, S is within its total slack of the heaviest common
///   independent set, where each weight counts less the two floors.
/// - **Source:** on two partition matroids this is Bertsekas and Castañon, *A Forward/Reverse
///   Auction Algorithm for Asymmetric Assignment Problems*, 1992.
///
/// ```
/// use matrisect_exchange::{Auction, Options, Run};
/// use matrisect_families::Partition;
///
/// let (workers, tasks) = (Partition::new([0, 0, 1]), Partition::new([0, 1, 0]));
/// let weights = [50, 30, 40];
/// let run = Run::start("example", &workers, &tasks, Options::new())?;
/// let keys = [weights.to_vec(), vec![0; 3]];
/// let mut auction = Auction::new([&workers, &tasks], |element| weights[element], keys, &[]);
/// assert!(auction.settle(&run, 0, 1, u64::MAX));
/// assert_eq!(auction.elements(), [1, 2]);
/// # Ok::<(), matrisect_oracle::Error>(())
/// ```
pub struct Auction<'m, W> {
    weight: W,
    sides: [Side<'m>; 2],
    chosen: Vec<bool>,
    size: usize,
    found: Vec<Element>,
    offers: Vec<bid::Offer>,
    queries: Queries,
}

/// One matroid's part in the auction.
struct Side<'m> {
    base: Box<dyn KeyedBase + 'm>,
    keys: Vec<i128>,
    floor: i128,
    /// At least the bidders that are not reserves.
    waiting: VecDeque<u32>,
    reserves: Reserves,
}

impl Side<'_> {
    #[inline]
    fn set_key(&mut self, element: Element, key: i128) {
        self.keys[element] = key;
        self.base.key_changed(element, &self.keys);
    }

    #[inline]
    fn dual(&self, element: Element) -> i128 {
        self.keys[element].max(self.floor)
    }
}

/// The bidders for which S has no room, by key. None has a higher key than a member of S.
#[derive(Default)]
struct Reserves(BinaryHeap<(i128, u32)>);

impl Reserves {
    fn push(&mut self, element: Element, key: i128) {
        self.0.push((key, element as u32));
    }

    fn pop(&mut self) -> Option<Element> {
        self.0.pop().map(|(_, element)| element as usize)
    }
}

impl<W> std::fmt::Debug for Auction<'_, W> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Auction").finish_non_exhaustive()
    }
}

/// The [steps](checkpoint) that a question counts as, besides those that the matroid counts: about
/// what a scan of this many edges takes.
pub const STEPS_PER_QUESTION: usize = 16;

impl<'m, W: Fn(Element) -> i128> Auction<'m, W> {
    /// Starts with floors of zero from these keys: one list per matroid and one key per element,
    /// never negative. Those elements of `start` that are in both heaviest bases form S. They win
    /// ties if the keys are even.
    pub fn new(
        matroids: [&'m dyn Matroid; 2],
        weight: W,
        keys: [Vec<i128>; 2],
        start: &[Element],
    ) -> Self {
        let side = |matroid: &'m dyn Matroid, mut keys: Vec<i128>| {
            start.iter().for_each(|&element| keys[element] += 1);
            let base = keyed_set(matroid, &keys);
            let mut side = Side {
                base,
                keys,
                floor: 0,
                waiting: VecDeque::new(),
                reserves: Reserves::default(),
            };
            start.iter().for_each(|&element| side.set_key(element, side.keys[element] - 1));
            side
        };
        let (size, [first, second]) = (keys[0].len(), keys);
        let mut auction = Self {
            weight,
            sides: [side(matroids[0], first), side(matroids[1], second)],
            chosen: vec![false; size],
            size: 0,
            found: Vec::new(),
            offers: Vec::new(),
            queries: Queries::default(),
        };
        for &element in start {
            if auction.sides.iter().all(|side| side.base.contains(element)) {
                auction.choose(element);
            }
        }
        (0..2).for_each(|side| auction.list_bidders(side));
        auction
    }

    /// Makes use of the `size` of a largest common independent set, where the weights are so high
    /// that S will reach it. Only that many elements of matroid `side` are then chosen or bidding.
    /// The others are *reserves*, so that they need not bid their whole weight away.
    pub fn limit_size(&mut self, side: usize, size: usize) {
        let own = &self.sides[side];
        let in_play = (0..self.chosen.len())
            .filter(|&element| self.chosen[element] || self.is_bidder(side, element));
        let mut ranked: Vec<_> =
            in_play.map(|element| (own.keys[element], self.chosen[element], element)).collect();
        let left_out = ranked.len().saturating_sub(size);
        if left_out > 0 {
            ranked.select_nth_unstable(left_out - 1);
        }
        let mut is_reserve = vec![false; self.chosen.len()];
        for &(key, is_chosen, element) in &ranked[..left_out] {
            is_reserve[element] = true;
            if is_chosen {
                (self.chosen[element], self.size) = (false, self.size - 1);
                self.sides[1 - side].waiting.push_back(element as u32);
            }
            if key > self.sides[side].floor {
                self.sides[side].reserves.push(element, key);
            }
        }
        self.sides[side].waiting.retain(|&element| !is_reserve[element as usize]);
    }

    /// Lets the bidders of matroid `side`, 0 or 1, bid until none is left, and says whether that
    /// point was reached. This never shrinks S and never makes a bidder in the other matroid.
    ///
    /// `epsilon` is positive. Bidding pauses when the run is stopped, or after `effort`
    /// [steps](steps_taken).
    pub fn settle(&mut self, run: &Run<'_>, side: usize, epsilon: i128, effort: u64) -> bool {
        let (began, mut is_settled) = (steps_taken(), false);
        while !is_settled && steps_taken().wrapping_sub(began) < effort && !run.should_stop() {
            match self.next_bidder(side) {
                Some(bidder) => self.bid(side, bidder, epsilon),
                None => is_settled = true,
            }
        }
        run.count(std::mem::take(&mut self.queries));
        is_settled
    }

    /// The number of bidders of matroid `side`, without its reserves.
    pub fn bidders(&mut self, side: usize) -> usize {
        let mut waiting = std::mem::take(&mut self.sides[side].waiting);
        waiting.retain(|&element| self.is_bidder(side, element as usize));
        self.sides[side].waiting = waiting;
        self.sides[side].waiting.len()
    }

    /// The floor of matroid `side`.
    pub fn floor(&self, side: usize) -> i128 {
        self.sides[side].floor
    }

    /// Sets both floors, of which only one may fall. That one's matroid must have no key below its
    /// floor, and their sum must not fall. Members of S with a key below a floor get slack.
    pub fn set_floors(&mut self, floors: [i128; 2]) {
        for (side, floor) in floors.into_iter().enumerate() {
            let falls = floor < std::mem::replace(&mut self.sides[side].floor, floor);
            // Nobody gives up at the floor while there are reserves.
            if falls && self.sides[side].reserves.0.is_empty() {
                self.list_bidders(side);
            }
        }
    }

    /// What the dual weight of `element` in matroid `side` is above the floor.
    pub fn share(&self, side: usize, element: Element) -> i128 {
        self.sides[side].dual(element) - self.sides[side].floor
    }

    /// What the two dual weights of `element` exceed its weight by.
    #[inline]
    pub fn slack(&self, element: Element) -> i128 {
        self.sides[0].dual(element) + self.sides[1].dual(element) - (self.weight)(element)
    }

    /// Takes out of S every element with more slack than `allowed`, so that it bids again.
    pub fn release(&mut self, allowed: i128) {
        for element in 0..self.chosen.len() {
            debug_assert!(self.slack(element) >= 0, "the dual weights cover every weight");
            if self.chosen[element] && self.slack(element) > allowed {
                self.chosen[element] = false;
                self.size -= 1;
                self.sides.iter_mut().for_each(|side| side.waiting.push_back(element as u32));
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

    /// The [share](Self::share) of each element in both matroids.
    pub fn into_shares(self) -> [Vec<i128>; 2] {
        self.sides.map(|Side { mut keys, floor, .. }| {
            keys.iter_mut().for_each(|key| *key = (*key - floor).max(0));
            keys
        })
    }

    /// Matroid `side`, and then the other.
    #[inline]
    fn both_sides(&mut self, side: usize) -> [&mut Side<'m>; 2] {
        let [first, second] = &mut self.sides;
        if side == 0 { [first, second] } else { [second, first] }
    }

    #[inline]
    fn is_bidder(&self, side: usize, element: Element) -> bool {
        let own = &self.sides[side];
        !self.chosen[element] && own.keys[element] > own.floor && own.base.contains(element)
    }

    fn list_bidders(&mut self, side: usize) {
        let bidders = (0..self.chosen.len()).filter(|&element| self.is_bidder(side, element));
        self.sides[side].waiting = bidders.map(|element| element as u32).collect();
    }

    fn next_bidder(&mut self, side: usize) -> Option<Element> {
        loop {
            let element = self.sides[side].waiting.pop_front()? as usize;
            if self.is_bidder(side, element) {
                return Some(element);
            }
        }
    }

    /// The key below which a bidder of matroid `side` gives up.
    #[inline]
    fn key_to_beat(&self, side: usize) -> i128 {
        self.sides[side].reserves.0.peek().map_or(self.sides[side].floor, |&(key, _)| key)
    }

    #[inline]
    fn choose(&mut self, element: Element) {
        self.size += usize::from(!std::mem::replace(&mut self.chosen[element], true));
    }

    #[inline]
    fn count_questions(&mut self, questions: usize) {
        self.queries.searches += questions as u64;
        checkpoint(STEPS_PER_QUESTION * questions);
    }
}
