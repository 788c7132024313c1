//! The timed suites' part of the report, in Markdown.

use clap::ValueEnum;

use super::cliffs;
use super::markdown::{number, table};
use super::peers::Peer;
use super::ratios::Ratio;
use super::row::{Outcome, Row, grouped};
use super::suite::Suite;

pub(super) fn write(rows: &[Row], plots: &[String]) -> String {
    let of = |suite| rows.iter().filter(move |row| row.suite == suite);
    let unit = of(Suite::Speed).find(|row| {
        row.family == "matching" && row.solver == Peer::Igraph.name() && row.is_checked()
    });
    let unit = unit.map(|row| row.seconds);
    let mut report = String::new();
    if let Some(unit) = unit {
        report += &format!("U, igraph's time on `matching` in this run, is {unit:.3} s.\n\n");
    }
    for &suite in Suite::value_variants() {
        let Some(title) = suite.title() else { continue };
        let heads = [
            "Instance",
            "Elements",
            "Solver",
            "Seconds",
            "Over the best peer",
            "In U",
            "Peak MB",
            "Bytes an element",
            "Growth from a tenth",
            "Peers: seconds (ours over theirs)",
        ];
        report += &table(title, &heads, times(&Vec::from_iter(of(suite)), unit));
    }
    let cells = cliffs::lines(&Vec::from_iter(of(Suite::Cliffs)));
    report += &table("Cliffs, worst first", &cliffs::HEADS, cells);
    report + &plots.iter().map(|plot| format!("![{plot}]({plot})\n\n")).collect::<String>()
}

fn times(rows: &[&Row], unit: Option<f64>) -> Vec<Vec<String>> {
    let ours = rows.iter().copied().filter(|row| !Peer::ran(row));
    let line = |((family, solver), sizes): ((&str, &str), Vec<&Row>)| {
        let (smaller, row) = (sizes[0], sizes[sizes.len() - 1]);
        let seconds = row.is_checked().then_some(row.seconds);
        let against = |peer: &&Row| {
            let ratio = match (seconds, peer.outcome) {
                (Some(seconds), Outcome::Checked) => format!(
                    " ({:.*})",
                    if seconds * 100.0 < peer.seconds { 5 } else { 2 },
                    seconds / peer.seconds
                ),
                _ => String::new(),
            };
            format!("{} {}{ratio}", peer.solver, peer.time())
        };
        let peers: Vec<_> = rows
            .iter()
            .filter(|peer| peer.family == family && Peer::ran(peer))
            .map(against)
            .collect();
        vec![
            family.into(),
            row.elements.to_string(),
            solver.into(),
            row.time(),
            Ratio::of(row, rows).map(|ratio| ratio.to_string()).unwrap_or_default(),
            number(seconds.zip(unit).map(|(seconds, unit)| seconds / unit)),
            row.peak_bytes.map(|bytes| (bytes / 1_000_000).to_string()).unwrap_or_default(),
            row.peak_bytes
                .map(|bytes| (bytes / row.elements.max(1) as u64).to_string())
                .unwrap_or_default(),
            seconds
                .filter(|_| sizes.len() > 1 && smaller.is_checked())
                .map(|seconds| format!("{:.1}", seconds / smaller.seconds))
                .unwrap_or_default(),
            peers.join(", "),
        ]
    };
    grouped(ours, |row| (row.family, row.solver)).into_iter().map(line).collect()
}
