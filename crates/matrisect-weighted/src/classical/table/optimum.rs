//! The choice of units and of a method, until the optimum for the units is one for the costs.

use matrisect_exchange::Run;
use matrisect_oracle::Error;

use super::costs::{Number, SMALL_COLUMNS, Wide};
use super::digits::Residual;
use super::matching::{Matching, Priced};
use super::survey::Survey;
use super::units::{Table, top};
use super::{check, lazy, levels, small};

/// Solving again in a finer unit has to gain at least so many bits. For fewer it seldom helps.
const FEWEST_BITS_GAINED: i32 = 16;

pub(super) struct Optimum<'c> {
    pub(super) priced: Priced,
    /// The table for which `priced` is proved. `None` if the run was stopped.
    pub(super) table: Option<Table<'c>>,
    /// Whether the units hold all chosen costs exactly.
    pub(super) is_tight: bool,
}

/// The [`top`] of the finite cost of greatest magnitude.
fn greatest_top(costs: impl IntoIterator<Item = f64>) -> i32 {
    let magnitudes = costs.into_iter().filter(|cost| cost.is_finite());
    top(f64::from_bits(magnitudes.map(|cost| cost.abs().to_bits()).max().unwrap_or(0)))
}

impl<'c> Optimum<'c> {
    /// The optimum in the units that suit the chosen costs best.
    pub(super) fn find(
        wide: Wide<'c>,
        limit: Number,
        needs_duals: bool,
        run: &Run<'_>,
    ) -> Result<Self, Error> {
        let Some(survey) = Survey::new(wide, limit.float_below(), run)? else {
            let priced = Priced::new(Matching::new(wide.rows, wide.columns));
            return Ok(Self { priced, table: None, is_tight: false });
        };
        // A cost this many bits above all those of some assignment is in no optimum.
        let headroom = (2 * wide.rows + 1).ilog2() as i32 + 2;
        let mut safe_top = greatest_top([survey.low, survey.high, limit.float_below()]);
        // The first guess is that no chosen cost is far above the rows' least. A huge cost that
        // means "never" then takes no bits from the others.
        let guess = greatest_top(survey.minima.iter().copied());
        let mut tried = if guess == top(0.0) { safe_top } else { safe_top.min(guess + headroom) };
        loop {
            let table = Table::new(wide, &survey, limit, tried);
            let mut found = lazy::solve(&table, &survey, run);
            if found.is_none() && wide.columns <= SMALL_COLUMNS {
                found = small::solve(&table, needs_duals, run);
                if let Some(priced) = found.take_if(|_| !needs_duals) {
                    return Ok(Self { priced, table: Some(table), is_tight: true });
                }
            }
            let priced = found.map_or_else(|| levels::solve(&table, run), Ok)?;
            if !check::is_proved(&table, &survey, &priced, run) {
                if !run.should_stop() {
                    run.contradict("the table changed while it was being solved");
                }
                return Ok(Self { priced, table: None, is_tight: false });
            }
            let is_tight =
                (0..wide.rows).all(|row| table.holds(row, priced.matching.column_of(row)));
            if !is_tight {
                let paid = |row| table.paid(row, priced.matching.column_of(row)).float_below();
                let needed = greatest_top((0..wide.rows).map(paid).chain([survey.low]));
                safe_top = safe_top.min(needed + headroom);
            }
            if is_tight || (0..FEWEST_BITS_GAINED).contains(&(tried - safe_top)) {
                return Ok(Self { priced, table: Some(table), is_tight });
            }
            tried = safe_top;
        }
    }

    /// Makes the matching optimal for the digits that the units drop too. The duals stay.
    pub(super) fn add_lower_digits(&mut self, run: &Run<'_>) -> Result<(), Error> {
        let (Some(table), false) = (&self.table, self.is_tight) else { return Ok(()) };
        let mut residual = Residual::new(table, &self.priced, run)?;
        loop {
            let finer = Optimum::find(Wide::new(&residual), Number::FORBIDDEN, true, run)?;
            let Optimum { priced, table: Some(_), .. } = finer else {
                self.table = None;
                return Ok(());
            };
            if residual.holds(&priced) {
                self.priced.matching = priced.matching;
                return Ok(());
            }
            residual.descend(&priced, run);
        }
    }
}
