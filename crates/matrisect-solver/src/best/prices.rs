//! The optimum's exact split, and the core of elements that the next answers can hold.
//!
//! An element's *price* is its reduced cost: every set that holds it is at least that much worse
//! than the optimum. The split puts all of the price on the first side. On the way to a set that is
//! worse by g, first shares fall by at most g and second shares only rise. So an element whose
//! price is at least g needs no search, and its shares stay valid as they are.

use std::sync::Arc;

use matrisect_oracle::{Split, hold, keyed_base};

use crate::gapless::whole_shares;
use crate::minors::Minors;
use crate::{Element, Error, Matroid, Solution, Weights};

pub(super) const OUTSIDE: u32 = u32::MAX;

pub(super) struct Prices {
    pub(super) split: Arc<Split>,
    /// The optimum, without the forced elements.
    pub(super) members: Vec<Element>,
    /// Per side, a share that no member is below and no free element above.
    hub_shares: [i128; 2],
    pub(super) keeps_size: bool,
    /// Whether an answer can leave an element free in the first matroid.
    pub(super) has_room: bool,
    /// The elements that could be chosen but are not in the core, each after its price.
    waiting: Vec<(i128, Element)>,
    /// The elements of the core, ascending.
    pub(super) core: Vec<Element>,
    /// Per element: its number in the core, or [`OUTSIDE`].
    pub(super) numbers: Vec<u32>,
    /// The least price outside the core, or `i128::MAX`.
    pub(super) least_outside: i128,
}

impl Prices {
    pub(super) fn new(
        matroids: [&dyn Matroid; 2],
        weights: Option<&Weights>,
        optimum: &Solution,
    ) -> Result<Self, Error> {
        let (size, objective) = (matroids[0].size(), optimum.objective());
        let is_free = |element: &Element| optimum.forced().binary_search(element).is_err();
        let members: Vec<_> = optimum.elements().iter().copied().filter(is_free).collect();
        let keeps_size = objective.needs_max_size();
        let minors = Minors::of(matroids, optimum)?;
        let matroids = minors.matroids();
        let count = matroids[0].size();
        let (gains, first) = match weights.zip(optimum.split()) {
            Some((weights, split)) if objective.is_weighted() => {
                let mut gains = minors.restrict(weights.as_slice());
                gains.iter_mut().for_each(|gain| *gain *= objective.sign());
                let given = (split.scale(), minors.restrict(split.first()));
                let first =
                    whole_shares(matroids, &gains, given, keeps_size.then_some(members.len()));
                (gains, first)
            }
            _ => (vec![0; count], vec![0; count]),
        };
        let is_member = minors.restrict(&Error::check_subset("the optimum", &members, size)?);
        let mut held = hold(matroids[0]);
        (0..count).filter(|&element| is_member[element]).for_each(|member| held.insert(member));
        let has_room =
            !keeps_size || (0..count).any(|other| !is_member[other] && held.can_insert(other));
        let (shares, hub_shares, mut waiting) =
            price(matroids, &gains, first, &is_member, keeps_size);
        waiting.iter_mut().for_each(|(_, element)| *element = minors.element(*element));
        if waiting.iter().any(|&(price, _)| price < 0) {
            return Err(Error::Inconsistent { symptom: "an exchange improves the optimum" });
        }
        let [first, second] = shares.map(|shares| minors.extend(shares));
        Ok(Self {
            split: Arc::new(Split::new(1, first, second)),
            core: members.clone(),
            members,
            hub_shares,
            keeps_size,
            has_room,
            waiting,
            numbers: vec![OUTSIDE; size],
            least_outside: 0,
        })
    }

    /// The nodes of the two hubs, which follow those of the core.
    pub(super) fn hubs(&self) -> [usize; 2] {
        [self.core.len(), self.core.len() + usize::from(self.keeps_size)]
    }

    /// The two shares of each node.
    pub(super) fn core_shares(&self) -> Vec<[i128; 2]> {
        let (first, second) = (self.split.first(), self.split.second());
        let own = self.core.iter().map(|&element| [first[element], second[element]]);
        own.chain([self.hub_shares; 2]).collect()
    }

    /// Adds to the core the elements of the least price, and `more` others.
    pub(super) fn widen_core(&mut self, more: usize) {
        let at_least =
            self.waiting.iter().filter(|&&(price, _)| price <= self.least_outside).count();
        let count = at_least + more;
        let least = self.least_outside.saturating_add(1);
        self.least_outside = match count < self.waiting.len() {
            true => self.waiting.select_nth_unstable(count).1.0.max(least),
            false => i128::MAX,
        };
        let admitted = self.waiting.extract_if(.., |&mut (price, _)| price < self.least_outside);
        self.core.extend(admitted.map(|(_, element)| element));
        self.core.sort_unstable();
        self.core.iter().zip(0..).for_each(|(&element, number)| self.numbers[element] = number);
    }
}

type Priced = ([Vec<i128>; 2], [i128; 2], Vec<(i128, Element)>);

/// The two lists of shares, the hubs' shares, and the price of each other element that is no loop.
fn price(
    matroids: [&dyn Matroid; 2],
    gains: &[i128],
    first: Vec<i128>,
    is_member: &[bool],
    keeps_size: bool,
) -> Priced {
    let second = gains.iter().zip(&first).map(|(gain, share)| gain - share).collect();
    let given: [Vec<i128>; 2] = [first, second];
    let lightest = |shares: &Vec<i128>| {
        let members = shares.iter().zip(is_member).filter(|&(_, &is_member)| is_member);
        members.map(|(&share, _)| share).min().filter(|_| keeps_size).unwrap_or(0)
    };
    let hub_shares = given.each_ref().map(lightest);
    let mut bases = [0, 1].map(|side| keyed_base(matroids[side], &given[side]));
    // More than any set is worse than the optimum.
    let far: i128 = gains.iter().map(|gain| gain.abs()).sum();
    let (mut shares, mut waiting) = (given.clone(), Vec::new());
    for element in (0..gains.len()).filter(|&element| !is_member[element]) {
        // The share at which it would tie with a member. A loop has none.
        let [first, second] = [0, 1].map(|side| {
            let (base, keys) = (&mut bases[side], &given[side]);
            let rival = match base.contains(element) {
                true => keys[element],
                false => base.lightest_in_circuit(element, keys)?.1,
            };
            Some(rival.max(hub_shares[side]))
        });
        shares[0][element] = match (first, second) {
            (_, Some(second)) => gains[element] - second,
            (Some(first), None) => first - far,
            (None, None) => 0,
        };
        shares[1][element] = gains[element] - shares[0][element];
        if let Some((first, second)) = first.zip(second) {
            waiting.push((first + second - gains[element], element));
        }
    }
    (shares, hub_shares, waiting)
}
