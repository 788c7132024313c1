//! ε-scaling: the rounds of one auction, each with a smaller ε than the one before.
//!
//! The *leader* bids, and the *follower*'s prices rise. That can leave places in the follower that
//! have a price and no holder. Its own bids lower those one at a time. Where that is slow, a rise
//! of its floor lowers all its prices at once, and the leader goes on.
//!
//! - **Invariant:** a round ends with no bidder, and no member of the set has more slack than ε.
//! - **Why it ends:** ε falls eightfold a round. At ε = 1 the slack adds up to less than a unit of
//!   weight, and [`rounding`] takes it away.
//! - **Bound:** bids never add a bidder, and a shortest path takes one away. The *guard* searches
//!   for a path whenever the bids have stalled for four times the questions that it allows itself,
//!   and doubles that allowance if it runs out. The floor rises a few times a round, and each rise
//!   adds O(r) bidders, where r is the larger rank. So there are O(log(rW)) rounds of O(r) paths,
//!   of O(n r) questions each, and the bids cost a constant times that.
//! - **Source:** an auction that shortest paths finish, at each scale, is the plan of Tu,
//!   *Subquadratic Weighted Matroid Intersection Under Rank Oracles*, 2022.

use matrisect_exchange::{Auction, Run, STEPS_PER_QUESTION};
use matrisect_oracle::{Element, Matroid, steps_taken};

use super::rounding;

/// The factor between the ε of two rounds. Measured: 4 costs the same, and 32 up to half as much again.
const EPSILON_RATIO: i128 = 8;
/// The factor by which the first round's ε grows whenever the bids stall.
const EPSILON_GROWTH: i128 = 4;
/// The questions of a *period* are one for each element, and this many more for tiny instances.
/// Bids *stall* if a period of them does not halve the bidders.
const LEAST_PERIOD: u64 = 64;
/// The periods that halving the bidders by shortest paths may take. Raising ε instead costs about
/// ten for each further round.
const PERIODS_FOR_PATHS: u64 = 2;
/// The stalled periods for each growth of ε past the usual range of the weights. Measured on
/// triangulations of real places: 2 and 8 take about a fifth longer, and no growth nearly twice as long.
const PERIODS_FOR_OUTLIERS: u64 = 4;
/// The periods that the guard first allows a path. One that reaches every element takes about so many.
const PERIODS_FOR_GUARD: u64 = 4;
/// The questions of stalled bids for each one of the guard, which so adds at most a quarter.
const BIDS_PER_PATH: u64 = 4;
/// A round's bids raise prices by about twice the ε of the round before. If they reach one element
/// in this many, the floor rises by that much first, so that no bidder leaves a dear place for a free one.
const WIDE_ROUND: usize = 20;
/// The rises of the floor, in ε, after each of which the follower bids again.
const FLOOR_RISES: [i128; 4] = [8, 32, 128, 512];

/// How the rounds are held.
#[derive(Clone, Copy)]
pub(super) struct Scaling {
    pub(super) leader: usize,
    /// What a unit of weight is scaled to. It is even, and more than the size of any common
    /// independent set, so that a slack of 1 on each of its elements is less than a unit.
    pub(super) scale: i128,
    pub(super) first_epsilon: i128,
    pub(super) largest_epsilon: i128,
    pub(super) largest_weight: i128,
    /// The size of a largest set, if only those qualify.
    pub(super) size: Option<usize>,
}

/// A set that is mostly independent in both matroids, and keys that cover the weights.
pub(super) struct Position {
    pub(super) elements: Vec<Element>,
    pub(super) keys: [Vec<i128>; 2],
}

impl Scaling {
    /// Goes from `start`, whose keys are even, to the optimum with keys in units of weight that
    /// prove it exactly. A stopped run gets the best set at hand.
    pub(super) fn solve(
        &self,
        run: &mut Run<'_>,
        matroids: [&dyn Matroid; 2],
        weight: impl Fn(Element) -> i128 + Copy,
        start: Position,
    ) -> Option<Position> {
        let mut rounds = run.unless_stopped(|| self.open(matroids, weight, start))?;
        run.unless_stopped(|| rounds.settle_both(run));
        let (mut elements, mut threshold) = (rounds.auction.elements(), None);
        while !run.should_stop() {
            run.emit_phase(elements.len());
            let auction = &rounds.auction;
            let share_and_slack = |element| [auction.share(0, element), auction.slack(element)];
            threshold = rounding::threshold(&elements, share_and_slack, self.scale);
            if threshold.is_some() {
                break;
            }
            let slack = elements.iter().map(|&element| auction.slack(element)).max().unwrap_or(0);
            if slack.min(rounds.epsilon) <= 1 {
                run.contradict("the set is larger than the matroids allow");
            } else if run.unless_stopped(|| rounds.next(run, slack)).is_some() && !run.should_stop()
            {
                elements = rounds.auction.elements();
            }
        }
        let mut keys = rounds.auction.into_shares();
        rounding::round(&mut keys, threshold.unwrap_or(0), self.scale);
        Some(Position { elements, keys })
    }

    /// The leader's keys and floor start high, so that its floor can fall as the follower's rises.
    fn open<'m, W: Fn(Element) -> i128>(
        &self,
        matroids: [&'m dyn Matroid; 2],
        weight: W,
        Position { elements, mut keys }: Position,
    ) -> Rounds<'m, impl Fn(Element) -> i128 + use<W>> {
        let (leader, floor) = (self.leader, 2 * self.largest_weight);
        keys[leader].iter_mut().for_each(|key| *key += floor);
        let mut auction =
            Auction::new(matroids, move |element| weight(element) + floor, keys, &elements);
        auction.set_floors(if leader == 0 { [floor, 0] } else { [0, floor] });
        auction.release(0);
        if let Some(size) = self.size {
            auction.limit_size(leader, size);
        }
        Rounds {
            auction,
            leader,
            epsilon: self.first_epsilon,
            largest_epsilon: self.largest_epsilon,
            outlier_epsilon: self.largest_weight / (EPSILON_RATIO * EPSILON_GROWTH),
            period: matroids[0].size() as u64 + LEAST_PERIOD,
            paths_are_dearer: false,
        }
    }
}

struct Rounds<'m, W> {
    auction: Auction<'m, W>,
    leader: usize,
    epsilon: i128,
    /// How far ε may grow in this round.
    largest_epsilon: i128,
    /// Up to this it goes on growing slowly, since a few prices may have to reach an outlier.
    outlier_epsilon: i128,
    period: u64,
    /// Whether shortest paths have been tried, and did worse than a larger ε would.
    paths_are_dearer: bool,
}

impl<W: Fn(Element) -> i128> Rounds<'_, W> {
    /// Holds the next round, after one that left this much `slack` at most.
    fn next(&mut self, run: &Run<'_>, slack: i128) {
        self.epsilon = (slack.min(self.epsilon) / EPSILON_RATIO).max(1);
        (self.largest_epsilon, self.outlier_epsilon) = (self.epsilon, 0);
        self.auction.release(self.epsilon);
        if self.is_wide() {
            self.raise_floor(2 * EPSILON_RATIO);
        }
        self.settle_both(run);
    }

    /// Whether the leader has more bidders than one element in [`WIDE_ROUND`].
    fn is_wide(&mut self) -> bool {
        WIDE_ROUND * self.auction.bidders(self.leader) > self.period as usize
    }

    fn settle_both(&mut self, run: &Run<'_>) {
        let (began, follower) = (steps_taken(), 1 - self.leader);
        for rise in FLOOR_RISES {
            self.settle(run, self.leader);
            // Counted in steps, since the follower's bids may each cost many times the leader's.
            let effort = (steps_taken().wrapping_sub(began) / 2).max(self.steps_of(self.period));
            if self.auction.settle(run, follower, self.epsilon, effort) || run.should_stop() {
                return;
            }
            self.raise_floor(rise);
        }
        self.settle(run, self.leader);
        self.settle(run, follower);
    }

    /// Raises the follower's floor by so many ε, as far as the leader's can fall.
    fn raise_floor(&mut self, epsilons: i128) {
        let mut floors = [0, 1].map(|side| self.auction.floor(side));
        let rise = self.epsilon.saturating_mul(epsilons).min(floors[self.leader]);
        floors[self.leader] -= rise;
        floors[1 - self.leader] += rise;
        self.auction.set_floors(floors);
        self.auction.release(self.epsilon);
    }

    /// Takes all bidders off matroid `side`, unless the run is stopped.
    fn settle(&mut self, run: &Run<'_>, side: usize) {
        let mut bidders = self.auction.bidders(side);
        let (mut stalled, mut path_questions, mut paths) = (0, PERIODS_FOR_GUARD * self.period, 0);
        while !self.bid_for_a_period(run, side) && !run.should_stop() {
            if 2 * self.auction.bidders(side) > bidders {
                if self.epsilon < self.largest_epsilon {
                    // In a wide round most have yet to find a place, and bids do that faster.
                    if side != self.leader || self.is_wide() || !self.try_paths(run) {
                        self.epsilon = (self.epsilon * EPSILON_GROWTH).min(self.largest_epsilon);
                    }
                } else if self.epsilon < self.outlier_epsilon
                    && stalled >= PERIODS_FOR_OUTLIERS * self.period
                {
                    (self.epsilon, stalled) = (self.epsilon * EPSILON_GROWTH, 0);
                } else if stalled < path_questions.saturating_mul(BIDS_PER_PATH) {
                    stalled += self.period;
                } else {
                    if !self.auction.augment(run, side, path_questions) {
                        path_questions = path_questions.saturating_mul(2);
                    }
                    (stalled, paths) = (0, paths + 1);
                }
            }
            if paths > 2 * self.period {
                run.contradict("the bidding does not end");
            }
            bidders = self.auction.bidders(side);
        }
    }

    /// Says whether no bidder is left.
    fn bid_for_a_period(&mut self, run: &Run<'_>, side: usize) -> bool {
        let end = run.queries().searches + self.period;
        // A question may take any number of steps, so they are counted after each part.
        let part = self.steps_of(self.period / 4);
        while run.queries().searches < end && !run.should_stop() {
            if self.auction.settle(run, side, self.epsilon, part) {
                return true;
            }
        }
        false
    }

    /// Takes shortest paths while they keep the pace of [`PERIODS_FOR_PATHS`], and says whether the
    /// leader has no bidder left. They are far cheaper than bids where the sets that must move together are
    /// nested, as in a branching, and far dearer where all elements compete.
    fn try_paths(&mut self, run: &Run<'_>) -> bool {
        let side = self.leader;
        // The eighth of a period allows for a few long paths among the first.
        let mut allowed = run.queries().searches + self.period / 8;
        let mut is_first_half = true;
        while !self.paths_are_dearer {
            let half = self.auction.bidders(side).div_ceil(2) as u64;
            if half == 0 {
                return true;
            }
            self.paths_are_dearer = !(0..half).all(|_| {
                allowed += PERIODS_FOR_PATHS * self.period / half;
                let questions = allowed.saturating_sub(run.queries().searches);
                !run.should_stop() && self.auction.augment(run, side, questions)
            });
            if std::mem::take(&mut is_first_half) && !self.paths_are_dearer {
                // Paths add no slack, so without that of the bids this round can be the last.
                self.auction.release(0);
            }
        }
        false
    }

    fn steps_of(&self, questions: u64) -> u64 {
        questions * STEPS_PER_QUESTION as u64
    }
}
