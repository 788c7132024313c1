//! The test of complementary slackness, on which the status `Optimal` rests.

use fearless_simd::{Level, dispatch};
use matrisect_exchange::Run;

use super::kernels;
use super::matching::Priced;
use super::stop::should_stop;
use super::survey::Survey;
use super::units::Table;

/// Whether the duals prove the matching cheapest. `false` also if the run is stopped.
///
/// A row whose dual is not above its least cost holds for any prices, and is not read again.
pub(super) fn is_proved(
    table: &Table<'_>,
    survey: &Survey,
    priced: &Priced,
    run: &Run<'_>,
) -> bool {
    let Priced { matching, row_duals, prices } = priced;
    let is_tight = |(row, &dual): (usize, &i128)| match matching.column_of(row) {
        Some(column) => dual == table.cost(row, column) + prices[column] && dual <= table.unpaired,
        None => dual == table.unpaired,
    };
    let is_priced_right =
        |(column, &price): (usize, &i128)| price == 0 || (price > 0 && matching.is_held(column));
    if !(row_duals.iter().enumerate().all(is_tight)
        && prices.iter().enumerate().all(is_priced_right))
    {
        return false;
    }
    let float_prices = Vec::from_iter(prices.iter().map(|&price| table.units.float_below(price)));
    let (mut reader, mut in_doubt, mut last_read) = (table.wide.reader(), Vec::new(), usize::MAX);
    dispatch!(Level::new(), simd => {
        for (row, &dual) in row_duals.iter().enumerate() {
            let bound = table.units.float_above(dual);
            if bound > survey.minima[row] {
                let costs = reader.row(row, last_read.wrapping_add(1) == row && row > 0);
                last_read = row;
                in_doubt.clear();
                kernels::columns_below(simd, [costs, &float_prices], bound, &mut in_doubt);
                let holds = |&column: &usize| {
                    matching.column_of(row) == Some(column)
                        || table.cost(row, column) + prices[column] >= dual
                };
                if !in_doubt.iter().all(holds) || should_stop(run) {
                    return false;
                }
            }
        }
        true
    })
}
