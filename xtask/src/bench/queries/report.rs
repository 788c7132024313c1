//! The tables of query counts.

use matrisect::{Algorithm, OracleModel};

use super::bounds::{Bound, baseline, exponent, needs_ranks};
use crate::bench::markdown::{number, table};
use crate::bench::row::{Row, grouped};
use crate::bench::suite::{Axis, Suite};

pub(in crate::bench) fn write(rows: &[Row]) -> String {
    let of = |suite| Vec::from_iter(rows.iter().filter(|row| row.suite == suite));
    let swept = of(Suite::Sweeps);
    [exponents(&swept), crossings(&swept), black_box(&of(Suite::BlackBox))].concat()
}

pub(super) fn per_element(row: &Row) -> Option<f64> {
    Some(row.queries? as f64 / row.elements as f64)
}

/// One algorithm's rows along `axis`, on the family where it ends with the most queries an element.
/// A bound is about the worst case.
pub(super) fn hardest<'r>(rows: &[&'r Row], axis: Axis) -> Vec<&'r Row> {
    let curves = grouped(rows.iter().copied().filter(|row| row.axis == axis), |row| row.family);
    let end =
        |curve: &[&Row]| curve.last().and_then(|row| per_element(row)).unwrap_or(f64::INFINITY);
    let hardest = curves.into_iter().max_by(|one, other| end(&one.1).total_cmp(&end(&other.1)));
    hardest.map(|(_, curve)| curve).unwrap_or_default()
}

fn exponents(rows: &[&Row]) -> String {
    let line = |(name, rows): (&str, Vec<&Row>)| {
        let algorithm = Algorithm::from_name(name)?;
        let bound = Bound::of(algorithm)?;
        let fit = |axis, proved: Option<f64>| {
            let points = hardest(&rows, axis).into_iter();
            let fitted =
                exponent(points.filter_map(|row| Some((row.position(), row.queries? as f64))));
            let proved =
                fitted.and(proved).map(|it| format!(" ({})", (it * 100.0).round() / 100.0));
            number(fitted) + &proved.unwrap_or_default()
        };
        // The smallest of the growing instances have a rank of 2, where a bound says nothing.
        let varied = rows.iter().filter(|row| row.axis != Axis::Both);
        let shares = varied.filter_map(|row| Some(row.queries? as f64 / bound.at(algorithm, row)));
        let capped = rows.iter().filter(|row| !row.is_checked()).count();
        Some(vec![
            format!("`{name}`"),
            fit(Axis::Rank, Some(bound.rank)),
            hardest(&rows, Axis::Rank)
                .first()
                .map(|row| format!("`{}`", row.family))
                .unwrap_or_default(),
            fit(Axis::Elements, Some(bound.elements)),
            fit(Axis::Epsilon, Some(bound.accuracy)),
            fit(Axis::Weight, None),
            shares.reduce(f64::max).map(|most| format!("{most:.3}")).unwrap_or_default(),
            if capped > 0 { format!("{capped} of {}", rows.len()) } else { String::new() },
        ])
    };
    let heads = ["Algorithm", "r", "On", "n", "1/ε", "log W", "Queries over bound", "Capped cells"];
    let lines = grouped(rows.iter().copied(), |row| row.solver).into_iter().filter_map(line);
    table("Exponents of the query counts, fitted and (proved)", &heads, lines.collect())
}

/// For each algorithm and family, the size from which on it asks less than its baseline.
fn crossings(rows: &[&Row]) -> String {
    let grown = || rows.iter().copied().filter(|row| row.axis == Axis::Both);
    let families = grouped(grown(), |row| row.family);
    let line = |(name, _): (&str, Vec<&Row>)| {
        let rival = baseline(Algorithm::from_name(name)?)?.name();
        let cell = |(_, rows): &(&str, Vec<&Row>)| {
            let of = |solver| rows.iter().filter(move |row| row.solver == solver).rev();
            let gains = of(name).zip(of(rival)).filter_map(|(ours, theirs)| {
                Some((ours.elements, theirs.queries? as f64 / ours.queries? as f64))
            });
            let gains: Vec<_> = gains.collect();
            match (gains.first(), gains.iter().take_while(|&&(_, gain)| gain > 1.0).last()) {
                (None, _) => String::new(),
                (Some((_, gain)), None) => format!("never ({gain:.2})"),
                (Some((_, gain)), Some((size, _))) => format!("{size} ({gain:.2})"),
            }
        };
        let names = [name, rival].map(|name| format!("`{name}`"));
        Some(names.into_iter().chain(families.iter().map(cell)).collect())
    };
    let heads = ["Algorithm", "Against"].into_iter().chain(families.iter().map(|&(name, _)| name));
    let lines = grouped(grown(), |row| row.solver).into_iter().filter_map(line);
    let title = "The elements from which each algorithm wins, and (its gain at the largest size)";
    table(title, &Vec::from_iter(heads), lines.collect())
}

fn black_box(rows: &[&Row]) -> String {
    let line = |((family, elements), rows): ((&str, usize), Vec<&Row>)| {
        let is_auto = |row: &&&Row| row.solver == Algorithm::Auto.name();
        let auto = |oracle: OracleModel| {
            let row = rows.iter().filter(is_auto).find(|row| row.oracle == oracle.name())?;
            Some(per_element(row).map_or(row.time(), |calls| format!("{calls:.1}")))
        };
        let best = |has_ranks: bool| {
            let may_run = |row: &&&Row| {
                has_ranks || !Algorithm::from_name(row.solver).is_some_and(needs_ranks)
            };
            let named = rows.iter().filter(|row| !is_auto(row) && row.is_checked()).filter(may_run);
            let row = named.min_by_key(|row| row.queries)?;
            Some(format!("{:.1}, `{}`", per_element(row)?, row.solver))
        };
        let counts =
            [auto(OracleModel::Independence), best(false), auto(OracleModel::Rank), best(true)];
        [format!("`{family}`"), elements.to_string()]
            .into_iter()
            .chain(counts.map(Option::unwrap_or_default))
            .collect()
    };
    let heads = [
        "Instance",
        "Elements",
        "`auto`",
        "Best named",
        "`auto` with ranks",
        "Best named with ranks",
    ];
    let lines =
        grouped(rows.iter().copied(), |row| (row.family, row.elements)).into_iter().map(line);
    table("Calls an element behind a black box", &heads, lines.collect())
}
