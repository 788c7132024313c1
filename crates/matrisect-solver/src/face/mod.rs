//! The face of optima: the best answers, as the common bases of two matroids again.
//!
//! Under a split with no gap, the best sets are those that are heaviest in each matroid under its own
//! shares (Frank, *A Weighted Matroid Intersection Algorithm*, 1981). The heaviest bases of a matroid
//! are the bases of another, with one minor for each level of the shares. So the next goal is one
//! more intersection, on the elements that are still open. Groups stay groups and a graph a graph,
//! so a flow stays a flow. Any other matroid keeps its levels as a term that outweighs the goal.

mod proof;
mod summand;

use matrisect_families::DirectSum;
use matrisect_oracle::DecimalSplit;

use crate::{Decimal, Element, Error, Matroid, Objective, Options, Request, Solution, Status};
use crate::{Weights, gapless_split};
pub use proof::{GoalProof, LinearGoal, solve_goals, verify_goals};
pub(crate) use summand::edges_of;
use summand::{Fate, Summand};

/// The largest common independent sets that are best in each goal so far.
///
/// ```
/// use matrisect::{Face, Matroid, Options, Partition, Request, Weights};
///
/// let (workers, tasks) = (Partition::new([0, 0, 1, 1, 1]), Partition::new([0, 1, 0, 1, 2]));
/// let largest = Request::default().solve(&workers, &tasks, Options::new())?.solution;
/// let mut face = Face::new([&[&workers as &dyn Matroid], &[&tasks]], &largest)?;
/// for (weights, sign) in [([2, 1, 2, 1, 0], 1), ([5, 1, 1, 5, 0], -1)] {
///     let open = Weights::new(face.open().iter().map(|&element| weights[element]))?;
///     face.prefer(&open, sign, &mut Options::new())?;
/// }
/// assert_eq!(face.set(), [1, 2]);
/// # Ok::<(), matrisect::Error>(())
/// ```
pub struct Face<'m> {
    /// Each matroid as summands laid end to end, on the open elements.
    sides: [Vec<Summand<'m>>; 2],
    open: Vec<Element>,
    /// One of the sets, by places in `open`.
    members: Vec<Element>,
    settled: Vec<Element>,
    /// Per element that is not open: the side that has settled it, and whether every set holds it.
    settlers: Vec<(u8, bool)>,
}

impl std::fmt::Debug for Face<'_> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Face").field("open", &self.open.len()).finish_non_exhaustive()
    }
}

/// A best set of a [`Face`] under one more goal, with its split.
#[derive(Clone, Debug)]
pub struct Optimum {
    members: Vec<Element>,
    /// The gain of each open element, with `penalty` for each of its levels.
    gains: Weights<Decimal>,
    penalty: Decimal,
    split: DecimalSplit,
}

fn joined<'m>(summands: &[Summand<'m>]) -> Result<Box<dyn Matroid + 'm>, Error> {
    let filled = summands.iter().filter(|summand| summand.size() > 0);
    let mut matroids = filled.map(Summand::matroid).collect::<Result<Vec<_>, _>>()?;
    Ok(if matroids.len() == 1 { matroids.remove(0) } else { Box::new(DirectSum::new(matroids)?) })
}

impl<'m> Face<'m> {
    /// The sets that are as large as a `largest` one, under its forced and forbidden elements.
    ///
    /// Each matroid is given as summands that are laid end to end. If there are several, the set
    /// must be a base of each.
    ///
    /// # Errors
    /// If the solution's elements do not fit the matroids.
    pub fn new(
        matroids: [&[&'m dyn Matroid]; 2],
        largest: &Solution<Decimal>,
    ) -> Result<Self, Error> {
        let sides = matroids.map(|side| Vec::from_iter(side.iter().map(|&own| Summand::new(own))));
        let [first, second] = sides.each_ref().map(|side| side.iter().map(Summand::size).sum());
        let size = Error::check_sizes(first, second)?;
        Error::check_subset("the solution", largest.elements(), size)?;
        let mut fates = vec![Fate::Open; size];
        for (list, fate) in [(largest.forced(), Fate::Always), (largest.forbidden(), Fate::Never)] {
            Error::check_subset("the demands", list, size)?;
            list.iter().for_each(|&element| fates[element] = fate);
        }
        let (open, members) = ((0..size).collect(), largest.elements().to_vec());
        let mut face =
            Self { sides, open, members, settled: Vec::new(), settlers: vec![(0, false); size] };
        face.settle(&fates);
        Ok(face)
    }

    /// Like [`new`](Self::new), but only the sets that are as good as an `optimum` for `weights`,
    /// whose objective ends in `max-size`.
    ///
    /// # Errors
    /// As for [`new`](Self::new), or if the solution has no split.
    pub fn of_optimum(
        matroids: [&[&'m dyn Matroid]; 2],
        weights: &Weights<Decimal>,
        optimum: &Solution<Decimal>,
    ) -> Result<Self, Error> {
        let mut face = Self::new(matroids, optimum)?;
        let [first, second] = matroids.map(|side| DirectSum::new(side.iter().copied()));
        let split = match matroids {
            [&[first], &[second]] => gapless_split([first, second], optimum)?,
            _ => gapless_split([&first?, &second?], optimum)?,
        };
        let split = split.ok_or(Error::Inconsistent { symptom: "an optimum has no split" })?;
        let gains =
            if optimum.objective().sign() < 0 { weights.negated() } else { weights.clone() };
        let open = face.open.clone();
        face.keep_heaviest(&split, &gains, |place| open[place])?;
        Ok(face)
    }

    /// The elements that the sets may still differ in, ascending.
    pub fn open(&self) -> &[Element] {
        &self.open
    }

    /// The elements that are no longer open, and that every set holds.
    pub fn settled(&self) -> &[Element] {
        &self.settled
    }

    /// One of the sets, ascending.
    pub fn set(&self) -> Vec<Element> {
        self.whole(&self.members)
    }

    /// The set of an optimum of this face, ascending.
    pub fn set_of(&self, optimum: &Optimum) -> Vec<Element> {
        self.whole(&optimum.members)
    }

    fn whole(&self, members: &[Element]) -> Vec<Element> {
        let mut set = self.settled.clone();
        set.extend(members.iter().map(|&place| self.open[place]));
        set.sort_unstable();
        set
    }

    /// The level of each open element on one side.
    fn levels(&self, side: usize) -> impl Iterator<Item = u32> {
        let of =
            |summand: &Summand<'_>, place: usize| summand.levels.get(place).copied().unwrap_or(0);
        self.sides[side]
            .iter()
            .flat_map(move |own| (0..own.size()).map(move |place| of(own, place)))
    }

    /// A set whose total of `weights`, one for each [`open`](Self::open) element, is largest if `sign`
    /// is 1 and least if it is −1. `None` after a stop.
    ///
    /// # Errors
    /// If the weights do not fit, or a matroid contradicts itself.
    pub fn optimum(
        &self,
        weights: &Weights<Decimal>,
        sign: i128,
        options: &mut Options<'_>,
    ) -> Result<Option<Optimum>, Error> {
        let (size, mut penalty) = (self.open.len(), Decimal::ZERO);
        if weights.len() != size {
            return Err(Error::WeightCount { weights: weights.len(), size });
        }
        let mut gains = if sign < 0 { weights.negated() } else { weights.clone() };
        if self.sides.iter().flatten().any(|summand| !summand.levels.is_empty()) {
            let [best, worst] = [Objective::MaxWeight, Objective::MinWeightMaxSize]
                .map(|end| gains.best_total(end, 0..size));
            penalty = &(&best - &worst) + &1_usize.into();
            let levels =
                self.levels(0).zip(self.levels(1)).map(|(one, other)| (one + other) as usize);
            let raised =
                levels.zip(0..).map(|(level, at)| &gains.get(at) + &(&penalty * &level.into()));
            gains = Weights::new(raised)?;
        }
        let (first, second) = (joined(&self.sides[0])?, joined(&self.sides[1])?);
        let objective = Some(Objective::MaxWeightMaxSize);
        let request = Request { weights: Some(gains.clone()), objective, ..Request::default() };
        let options = options.share().certificate(true).warm_start(&self.members);
        let solution = request.solve(&first, &second, options)?.solution;
        let split = match solution.status() {
            Status::Optimal => gapless_split([&first, &second], &solution)?,
            _ => return Ok(None),
        };
        let symptom = "the best sets of one goal have no common size";
        let split = split.filter(|_| solution.size() == self.members.len());
        let (members, split) =
            (solution.elements().to_vec(), split.ok_or(Error::Inconsistent { symptom })?);
        Ok(Some(Optimum { members, gains, penalty, split }))
    }

    /// Keeps only the sets that are as good as an `optimum` of this face.
    ///
    /// # Errors
    /// If it is an optimum of another face.
    pub fn narrow(&mut self, optimum: &Optimum) -> Result<(), Error> {
        Error::check_sizes(self.open.len(), optimum.gains.len())?;
        self.members.clone_from(&optimum.members);
        self.keep_heaviest(&optimum.split, &optimum.gains, |place| place)
    }

    /// Narrows the face to its [`optimum`](Self::optimum). `None` after a stop, which leaves it as it was.
    ///
    /// # Errors
    /// As for [`optimum`](Self::optimum).
    pub fn prefer(
        &mut self,
        weights: &Weights<Decimal>,
        sign: i128,
        options: &mut Options<'_>,
    ) -> Result<Option<()>, Error> {
        if weights.len() == self.open.len()
            && (1..weights.len()).all(|at| weights.get(at) == weights.get(0))
        {
            return Ok(Some(()));
        }
        self.optimum(weights, sign, options)?.map(|optimum| self.narrow(&optimum)).transpose()
    }

    /// `index` says where an open element stands in `split` and `gains`.
    fn keep_heaviest(
        &mut self,
        split: &DecimalSplit,
        gains: &Weights<Decimal>,
        index: impl Fn(usize) -> usize,
    ) -> Result<(), Error> {
        let size = self.open.len();
        let is_member = Error::check_subset("the solution", &self.members, size)?;
        let mut fates = vec![Fate::Open; size];
        for (side, summands) in self.sides.iter_mut().enumerate() {
            let keys = split.keys(side);
            // The second share of an element that no optimum holds could as well be lower.
            let is_spare = |at: usize| side == 1 && split.compare(at, &gains.get(at)).is_gt();
            let key = |at: usize| if is_spare(at) { i128::MIN } else { keys[at] };
            let mut start = 0;
            for summand in summands {
                let places = start..start + summand.size();
                let shares: Vec<_> = places.clone().map(&index).map(key).collect();
                let own = summand.keep_heaviest(&shares, &is_member[places.clone()])?;
                start = places.end;
                for (place, fate) in places.zip(own).filter(|&(_, fate)| fate != Fate::Open) {
                    if is_member[place] != (fate == Fate::Always) {
                        return Err(Error::Inconsistent {
                            symptom: "an optimum is not heaviest under its split",
                        });
                    }
                    fates[place] = fate;
                    self.settlers[self.open[place]] = (side as u8, is_member[place]);
                }
            }
        }
        self.settle(&fates);
        Ok(())
    }

    fn settle(&mut self, fates: &[Fate]) {
        for summands in &mut self.sides {
            let mut rest = fates;
            for summand in summands {
                let own;
                (own, rest) = rest.split_at(summand.size());
                summand.settle(own);
            }
        }
        let (mut members, mut open) =
            (std::mem::take(&mut self.members).into_iter().peekable(), Vec::new());
        for (place, (&element, &fate)) in self.open.iter().zip(fates).enumerate() {
            let is_member = members.next_if_eq(&place).is_some();
            match fate {
                Fate::Open => {
                    self.members.extend(is_member.then_some(open.len()));
                    open.push(element);
                }
                Fate::Always => self.settled.push(element),
                Fate::Never => {}
            }
        }
        self.open = open;
    }
}
