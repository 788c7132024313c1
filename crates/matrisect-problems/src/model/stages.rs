//! Settling one goal after another, each among the answers that are best for those before it.

use matrisect_exchange::Options;
use matrisect_oracle::{Element, Error, Weights};
use matrisect_solver::{Face, Measure};

use super::padding::Slack;
use super::{Goal, Layout, Levels};
use crate::Values;

/// The largest weight with which several levels of a profile are settled in one solve. Flows keep
/// such weights, and their sums along a path, in 64 bits.
pub(super) const MOST_PACKED: i128 = 1 << 30;

/// The result of work that a stop may end, which is then `Err(None)`.
pub(crate) type Stoppable<T = ()> = Result<T, Option<Error>>;

/// The elements of a reduction: the rows, and then the slack.
#[derive(Clone, Copy)]
pub(crate) struct Ground<'a> {
    pub(crate) rows: usize,
    pub(crate) size: usize,
    pub(crate) slack: &'a [Slack],
    pub(crate) layout: Option<&'a Layout>,
}

impl Ground<'_> {
    /// A weight for each element that `face` leaves open.
    fn of_rows(&self, face: &Face<'_>, weight: impl Fn(usize) -> i128) -> Result<Values, Error> {
        let weight = |&element: &Element| if element < self.rows { weight(element) } else { 0 };
        Ok(Weights::wide(face.open().iter().map(weight).collect())?.into())
    }

    /// A weight for each of `elements`. The measure of an answer is their total plus the constant.
    pub(crate) fn weights(
        &self,
        measure: &Measure,
        elements: &[Element],
    ) -> Result<(Values, i128), Error> {
        let (mut all, mut constant) = (vec![0; self.size], 0);
        match measure {
            Measure::Total(values) => {
                let rows = elements.iter().map(|&row| (row < self.rows).then_some(row));
                return Ok((values.rearranged(rows), 0));
            }
            Measure::Count(rows) => rows.iter().for_each(|&row| all[row] = 1),
            Measure::Squares(places) => {
                let counted = |slack: &&Slack| places.binary_search(&slack.place).is_ok();
                for slack in self.slack.iter().filter(counted) {
                    constant += slack.price(&mut all, |load| (load as i128).pow(2));
                }
            }
        }
        let weights = Weights::wide(elements.iter().map(|&element| all[element]).collect())?;
        Ok((weights.into(), constant))
    }

    /// Keeps the answers that are best in `goal`.
    pub(crate) fn settle(
        &self,
        face: &mut Face<'_>,
        goal: &Goal,
        options: &mut Options<'_>,
    ) -> Stoppable {
        match (goal, goal.criterion(self.rows, self.layout)) {
            (Goal::Most, _) if self.size == self.rows => Ok(()),
            (_, Some(criterion)) => {
                let (weights, _) = self.weights(&criterion.measure, face.open())?;
                face.prefer(&weights, criterion.sign, options)?.ok_or(None)
            }
            (Goal::Profile { levels, sign }, _) => self.profile(face, levels, *sign, options),
            (Goal::Bottleneck(levels), _) => self.bottleneck(face, levels, options),
            _ => Ok(()),
        }
    }

    /// Keeps an answer whose rows have the greatest total of `tickets`.
    pub(crate) fn draw_lots(
        &self,
        face: &mut Face<'_>,
        tickets: &[u32],
        options: &mut Options<'_>,
    ) -> Stoppable {
        face.prefer(&self.of_rows(face, |row| tickets[row].into())?, 1, options)?.ok_or(None)
    }

    /// A row of one level outweighs all open rows of the next few, so that those take one solve.
    fn profile(
        &self,
        face: &mut Face<'_>,
        levels: &Levels,
        sign: i128,
        options: &mut Options<'_>,
    ) -> Stoppable {
        let mut next = 0;
        loop {
            let counts = levels.counts(face.open().iter().copied().filter(|&row| row < self.rows));
            let Some(first) = (next..counts.len()).find(|&level| counts[level] > 0) else {
                return Ok(());
            };
            let weights = packed(&counts[first + 1..]);
            next = first + weights.len();
            let weight = |row: usize| {
                let place = (levels.of_row[row] as usize).checked_sub(first);
                place.and_then(|place| weights.get(place)).copied().unwrap_or(0)
            };
            face.prefer(&self.of_rows(face, weight)?, sign, options)?.ok_or(None)?;
        }
    }

    /// Bisects for the most levels that an answer can avoid.
    fn bottleneck(
        &self,
        face: &mut Face<'_>,
        levels: &Levels,
        options: &mut Options<'_>,
    ) -> Stoppable {
        let first_of =
            |set: &[Element]| levels.first_of(set.iter().copied().filter(|&row| row < self.rows));
        let (mut reached, mut possible) = (first_of(&face.set()), first_of(face.settled()));
        loop {
            let end = (reached + possible).div_ceil(2);
            let is_before = |row: usize| i128::from((levels.of_row[row] as usize) < end);
            let optimum =
                face.optimum(&self.of_rows(face, is_before)?, -1, options)?.ok_or(None)?;
            match first_of(&face.set_of(&optimum)) {
                first if first < end => possible = end - 1,
                first => {
                    face.narrow(&optimum)?;
                    if reached == possible {
                        return Ok(());
                    }
                    reached = first;
                }
            }
        }
    }
}

/// The weights of one level and of as many after it as fit, given how many rows those `later` have.
pub(super) fn packed(later: &[usize]) -> Vec<i128> {
    let mut heaviest = 1;
    let fits = |&&count: &&usize| {
        heaviest *= count as i128 + 1;
        heaviest <= MOST_PACKED
    };
    let later = &later[..later.iter().take_while(fits).count()];
    let mut weights = vec![1; later.len() + 1];
    for level in (0..later.len()).rev() {
        weights[level] = weights[level + 1] * (later[level] as i128 + 1);
    }
    weights
}
