//! A real matrix whose independent sets are decided by their singular values.
//!
//! A set of columns of height m is independent when its smallest singular value is above m times
//! the precision of the entries times its largest, which is the rule of NumPy's `matrix_rank`. A
//! tolerance adds a second condition: with every column scaled to length one, the smallest singular
//! value is above the tolerance.
//!
//! The engines search with the much faster held sets of another form of the matrix, which agree
//! with this rule except near dependence. This form has the last word on a set and on a bound.

mod bound;
mod exchanges;
mod qr;

use std::sync::OnceLock;

use matrisect_oracle::construction::Boxed;
use matrisect_oracle::floats::{Exchanges, FloatMatrix, Pivoting, RankBound};
use matrisect_oracle::{Element, checkpoint};

use super::MAX_CELLS;
use super::field::{Floats, check_finite, scale_to_one};
use super::input::Input;
use super::storage::{ENTRIES_PER_NONZERO, FEWEST_FACTORED_ROWS};
use crate::{FamilyError, Partition};
use bound::Spanning;
use exchanges::{Residuals, Tableau};
use qr::{Qr, is_product_below, log2, norm};

/// The most steps of a dense elimination of a sparse matrix for which singular values are used.
/// Past it they would cost many times as much as the sparse factors.
const MOST_DENSE_STEPS: u64 = 1 << 28;

/// How close to dependent a set may be.
#[derive(Clone, Copy)]
pub(super) struct Accuracy {
    /// The machine epsilon of the type that the entries had.
    pub(super) precision: f64,
    /// The user's, or zero.
    pub(super) tolerance: f64,
}

impl Accuracy {
    /// The tolerance of held sets with sparse factors, which follow the doubt in each number.
    pub(super) fn of_factors(self, height: usize) -> f64 {
        let rounding = height.max(512) as f64 * self.precision;
        rounding.max(self.tolerance).min(self.of_tableau())
    }

    /// The tolerance of the other held sets. An elimination in the order of a search magnifies
    /// rounding, so theirs must lie far above the precision.
    pub(super) fn of_tableau(self) -> f64 {
        match self.tolerance > 0.0 {
            true => self.tolerance,
            false => (1e3 * self.precision).min(self.precision.sqrt()).max(1e-9),
        }
    }
}

/// The columns, each scaled to length one or zero.
pub(super) struct UnitColumns {
    height: usize,
    entries: Vec<f64>,
    /// Per column: the largest entry that it had, and its length in units of that. Their product
    /// could overflow.
    lengths: Vec<(f64, f64)>,
    accuracy: Accuracy,
    /// A bound on the rank of all the columns.
    most_rank: OnceLock<usize>,
}

impl UnitColumns {
    /// `None` for a large sparse matrix.
    pub(super) fn new(
        input: &Input<'_, f64>,
        field: Floats,
        accuracy: Accuracy,
    ) -> Result<Option<Self>, FamilyError> {
        let [height, size] = input.shape();
        let cells = height as u64 * size as u64;
        let is_affordable = || {
            height < FEWEST_FACTORED_ROWS
                || cells * height.min(size) as u64 <= MOST_DENSE_STEPS
                || input.nonzero_count() as u64 > cells / ENTRIES_PER_NONZERO
        };
        if cells == 0 || cells > MAX_CELLS as u64 || !is_affordable() {
            return Ok(None);
        }
        let mut entries = input.tableau(field, &check_finite)?.words;
        let lengths = Vec::from_iter(entries.chunks_mut(height).map(|column| {
            checkpoint(height);
            let largest = scale_to_one(column);
            if largest == 0.0 {
                return (0.0, 0.0);
            }
            let length = norm(column);
            column.iter_mut().for_each(|entry| *entry /= length);
            (largest, length)
        }));
        Ok(Some(Self { height, entries, lengths, accuracy, most_rank: OnceLock::new() }))
    }

    fn column(&self, column: Element) -> &[f64] {
        &self.entries[column * self.height..][..self.height]
    }

    fn log_length(&self, column: Element) -> f64 {
        let (largest, length) = self.lengths[column];
        if largest > 0.0 { log2(largest) + log2(length) } else { f64::NEG_INFINITY }
    }

    /// What the smallest singular value over the largest must exceed. It is a little above NumPy's
    /// threshold, so that the rounding of neither side can make NumPy reject a set.
    fn least_ratio(&self) -> f64 {
        (1.1 * self.height as f64 * self.accuracy.precision + 3.0 * f64::EPSILON).min(0.5)
    }

    /// A unit column within this distance of the span of others is dependent on them.
    fn least_distance(&self) -> f64 {
        self.least_ratio().max(self.accuracy.tolerance)
    }

    /// The columns with the small rows scaled up, if any row is so small that the held sets would
    /// lose it. That changes no dependence. A row of rounding errors stays below their tolerance.
    pub(super) fn equilibrated(&self) -> Option<Vec<Vec<f64>>> {
        let mut largest = vec![0.0; self.height];
        for column in self.entries.chunks(self.height) {
            largest.iter_mut().zip(column).for_each(|(most, entry)| *most = entry.abs().max(*most));
        }
        let most_factor = self.accuracy.of_tableau() / self.least_distance() / 16.0;
        let is_small = |&most: &f64| most > 0.0 && most < 1e-3;
        let scaled = |column: &[f64]| {
            let factors = largest.iter().map(|most| most.recip().min(most_factor));
            column.iter().zip(factors).map(|(entry, factor)| entry * factor).collect()
        };
        (most_factor > 1.0 && largest.iter().any(is_small))
            .then(|| self.entries.chunks(self.height).map(scaled).collect())
    }

    /// Appends `columns` to a factorisation, as far as each is not plainly dependent.
    fn factorise(&self, qr: &mut Qr, columns: &[Element]) -> bool {
        let mut reduced = vec![0.0; self.height];
        columns.iter().all(|&column| {
            reduced.copy_from_slice(self.column(column));
            let distance = qr.reduce(&mut reduced);
            (distance > self.least_distance()).then(|| qr.push(&reduced, distance)).is_some()
        })
    }

    /// The largest entry that any column of `set` had.
    fn unit_of(&self, set: &[Element]) -> f64 {
        set.iter().fold(0.0, |unit, &column| self.lengths[column].0.max(unit))
    }

    fn length_in(&self, unit: f64, column: Element) -> f64 {
        let (largest, length) = self.lengths[column];
        largest / unit * length
    }

    pub(super) fn is_independent(&self, set: &[Element]) -> bool {
        self.conditioning(set).is_finite()
    }

    /// The size of the longest independent start of the order in which pivoted QR takes `set`.
    pub(super) fn rank(&self, set: &[Element]) -> usize {
        if self.is_independent(set) {
            return set.len();
        }
        let mut set = set.to_vec();
        set.sort_unstable();
        let (mut residuals, mut taken) = (Residuals::new(self, set.clone()), Vec::new());
        while let Some(position) = residuals.longest() {
            residuals.take(position);
            taken.push(set[position]);
        }
        while !self.is_independent(&taken) {
            taken.pop();
        }
        taken.len()
    }
}

impl FloatMatrix for UnitColumns {
    fn height(&self) -> usize {
        self.height
    }

    fn conditioning(&self, set: &[Element]) -> f64 {
        // Rounding must not depend on the order of the set.
        let (mut set, mut qr) = (set.to_vec(), Qr::new(self.height));
        set.sort_unstable();
        if set.is_empty() {
            return 0.0;
        } else if set.len() > self.height || !self.factorise(&mut qr, &set) {
            return f64::NEG_INFINITY;
        }
        let (inverse, tolerance, unit) =
            (qr.inverse(), self.accuracy.tolerance, self.unit_of(&set));
        let meets_tolerance = tolerance == 0.0 || is_product_below(&[&inverse], tolerance.recip());
        let lengths = Vec::from_iter(set.iter().map(|&column| self.length_in(unit, column)));
        let factor = qr.factor().scaled(|_, column| lengths[column]);
        let inverse = inverse.scaled(|row, _| lengths[row].recip());
        match meets_tolerance && is_product_below(&[&factor, &inverse], self.least_ratio().recip())
        {
            true => -log2(factor.norm_bound(0) * inverse.norm_bound(0)),
            false => f64::NEG_INFINITY,
        }
    }

    fn rank_bound(&self) -> RankBound<'_> {
        let mut spanning = Spanning::new(self);
        Box::new(move |column| spanning.offer(column))
    }

    /// Any columns but the zero ones, up to the rank.
    fn relaxation(&self) -> Boxed<'static> {
        let rank = *self.most_rank.get_or_init(|| {
            let mut spanning = Spanning::new(self);
            (0..self.lengths.len()).filter(|&column| spanning.offer(column)).count()
        });
        let is_nonzero = self.lengths.iter().map(|&(largest, _)| usize::from(largest > 0.0));
        let blocks = Partition::with_capacities(Vec::from_iter(is_nonzero), [0, rank]);
        Box::new(blocks.expect("both blocks have a capacity"))
    }

    fn pivoting(&self) -> Box<dyn Pivoting + '_> {
        Box::new(Residuals::new(self, (0..self.lengths.len()).collect()))
    }

    fn exchanges(&self, set: &[Element]) -> Box<dyn Exchanges + '_> {
        Box::new(Tableau::new(self, set))
    }
}
