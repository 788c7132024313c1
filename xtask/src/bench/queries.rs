//! The suites that count queries. `matrisect-sweep` runs them in this process.

use std::fs;
use std::ops::RangeInclusive;
use std::path::Path;
use std::time::Duration;

use anyhow::Result;
use matrisect::{Algorithm, OracleModel};
use matrisect_sweep::{Axis, Contender, Family, Grid, Order, Point, Row, Sweep, Table};

use super::arguments::Arguments;
use super::markdown::table;
use super::suite::Suite;

/// The fewest elements for each one of an optimum. With fewer, the searches among the members hide
/// the terms in which the bounds differ.
const SPREAD: usize = 32;
const UNWEIGHTED: &[&str] =
    &["fan", "small-fans", "tail", "long-staircase", "decoys", "thick-path", "thick-tail"];
const WEIGHTED: &[&str] = &["fan", "tail", "dense-rainbow"];
const HIDDEN: &[(&[&str], &[usize])] = &[
    (&["fan", "tail", "thick-tail"], &[4096]),
    (&["rainbow", "matching", "matching-mesh", "two-forests", "staircase"], &[2000]),
    (&["corridor", "corridors", "half-greedy"], &[1000]),
    (&["rainbow-weighted"], &[1000, 4000]),
    (&["assignment", "arborescence", "budgeted-tree", "assignment-ratings"], &[1000]),
    (&["fair-selection", "two-cheap-trees", "two-forests-weighted"], &[1000]),
];
const AUTO_WITH_RANKS: &str = "auto with ranks";

/// A grid of the user's own, in place of the published sweeps.
#[derive(clap::Args)]
#[group(id = "grid")]
#[command(next_help_heading = "A sweep of your own, over every combination")]
pub(super) struct GridFlags {
    /// The numbers of elements [default: 4096]
    #[arg(long = "n", value_delimiter = ',', value_name = "N")]
    elements: Vec<usize>,
    /// The sizes of an optimum [default: 64]
    #[arg(long = "r", value_delimiter = ',', value_name = "R")]
    ranks: Vec<usize>,
    /// The values of ε [default: 0.125]
    #[arg(long = "epsilon", value_delimiter = ',', value_name = "EPSILON")]
    epsilons: Vec<f64>,
    /// The largest weights; 0 adds none [default: 0]
    #[arg(long = "weight", value_delimiter = ',', value_name = "W")]
    largest_weights: Vec<u64>,
}

pub(super) fn is_wanted(arguments: &Arguments) -> bool {
    arguments.suites.iter().any(|suite| [Suite::Sweeps, Suite::BlackBox].contains(suite))
}

/// Writes the rows and the plots to `out`, and returns the sections of the report.
pub(super) fn run(arguments: &Arguments, out: &Path) -> Result<String> {
    let mut report = String::new();
    if arguments.suites.contains(&Suite::BlackBox) {
        let counts = run_all(arguments, black_box(arguments))?;
        fs::write(out.join("black-box.csv"), counts.csv())?;
        report += &calls(counts.rows());
    }
    if arguments.suites.contains(&Suite::Sweeps) {
        let own = own_sweep(arguments);
        let is_own = own.is_some();
        let counts = run_all(arguments, own.map_or_else(|| lines(arguments), |own| vec![own]))?;
        fs::write(out.join("sweeps.csv"), counts.csv())?;
        let compared =
            if is_own { counts.clone() } else { run_all(arguments, growing(arguments))? };
        fs::write(out.join("gains.csv"), compared.csv())?;
        for (title, text) in [
            ("Queries an element", if is_own { counts.counts() } else { String::new() }),
            ("Exponents of the query counts, fitted and (proved)", counts.exponents()),
            ("How many times less each algorithm asks than the earlier one", compared.gains()),
        ] {
            if !text.is_empty() {
                report += &format!("## {title}\n\n{text}\n");
            }
        }
        report += &plots(&counts, out)?;
    }
    Ok(report)
}

fn run_all(arguments: &Arguments, sweeps: Vec<Sweep>) -> Result<Table> {
    let mut counts = Table::default();
    for mut sweep in sweeps {
        sweep.families.retain(|family| arguments.wants_family(family.name()));
        sweep.seeds.clone_from(&arguments.seeds);
        sweep.time_limit = Duration::from_secs_f64(arguments.cap);
        if arguments.tiny {
            sweep.seeds.truncate(1);
            for point in &mut sweep.points {
                (point.elements, point.rank) = (4 * point.elements.isqrt(), 2 + point.rank.isqrt());
            }
        }
        if !sweep.contenders.is_empty() {
            counts.append(sweep.run_watched(|family, Point { elements, rank, .. }| {
                eprintln!("{} at n = {elements}, r = {rank}", family.name());
            })?);
        }
    }
    Ok(counts)
}

fn families(names: &[&str]) -> Vec<Family> {
    names.iter().filter_map(|name| Family::named(name)).collect()
}

/// The algorithms that were asked for, or else the papers'. `edmonds` would take most of the time.
fn algorithms(arguments: &Arguments) -> impl Iterator<Item = Algorithm> {
    Algorithm::ALL.iter().copied().filter(|algorithm| match &arguments.algorithms[..] {
        [] => ![Algorithm::Auto, Algorithm::Engine, Algorithm::Edmonds].contains(algorithm),
        names => names.iter().any(|name| name == algorithm.name()),
    })
}

fn own_sweep(arguments: &Arguments) -> Option<Sweep> {
    let flags = &arguments.grid;
    let grid = Grid {
        elements: flags.elements.clone(),
        ranks: flags.ranks.clone(),
        epsilons: flags.epsilons.clone(),
        largest_weights: flags.largest_weights.clone(),
    };
    let names = match &arguments.families[..] {
        [] => UNWEIGHTED.to_vec(),
        names => names.iter().map(String::as_str).collect(),
    };
    let contenders = algorithms(arguments).map(Contender::from);
    (grid != Grid::default()).then(|| Sweep::new(families(&names), contenders, grid.points()))
}

/// Varies r, n, ε and W one at a time.
fn lines(arguments: &Arguments) -> Vec<Sweep> {
    let named = Vec::from_iter(algorithms(arguments).map(Contender::from));
    let approximations = named.iter().filter(|contender| !contender.is_exact());
    let mut sweeps = Vec::new();
    for (names, size, largest_weight) in [(UNWEIGHTED, 8192, 0), (WEIGHTED, 2048, 1 << 10)] {
        let at = |elements, rank| Point { elements, rank, largest_weight, ..Point::default() };
        let (most, base) = (size / SPREAD, at(size / 4, size / SPREAD / 8));
        let mut points = Vec::from_iter([8, 4, 2, 1].map(|part| at(size, most / part)));
        points.extend([8, 4, 2].map(|part| at(size / part, base.rank)));
        if largest_weight > 0 {
            points.extend([20, 40].map(|bits| Point { largest_weight: 1 << bits, ..base }));
        }
        sweeps.push(Sweep::new(families(names), named.clone(), points));
        let finer = [0.25, 0.0625, 0.03125].map(|epsilon| Point { epsilon, ..base });
        sweeps.push(Sweep::new(families(names), approximations.clone().cloned(), finer));
    }
    sweeps
}

/// Doubles n and r together.
fn growing(arguments: &Arguments) -> Vec<Sweep> {
    let sweep = |(names, powers): (&[&str], RangeInclusive<u32>)| {
        let point = |elements| Point { elements, rank: elements / SPREAD, ..Point::default() };
        let points = powers.map(|power| point(1 << power));
        Sweep::new(families(names), algorithms(arguments).map(Contender::from), points)
    };
    [(UNWEIGHTED, 8..=13), (&["rainbow-weighted"], 9..=12)].map(sweep).into()
}

/// A plot for each kind of algorithm, along the first parameter that varies.
fn plots(counts: &Table, out: &Path) -> Result<String> {
    let kind_of = |contender: &Contender, row: &Row| match contender.is_exact() {
        _ if row.largest_weight > 0 => "weighted",
        true => "exact",
        false => "approximate",
    };
    let mut links = String::new();
    for (kind, title) in [
        ("exact", "Exact algorithms"),
        ("approximate", "Approximations"),
        ("weighted", "Algorithms with weights"),
    ] {
        let part = counts.filter(|contender, row| {
            kind_of(contender, row) == kind && contender.name() != Algorithm::Greedy.name()
        });
        let mut pictures = Axis::ALL.into_iter().map(|axis| part.plot(title, axis));
        if let Some(picture) = pictures.find(|picture| !picture.is_empty()) {
            fs::write(out.join(format!("queries-{kind}.svg")), picture)?;
            links += &format!("![{title}](queries-{kind}.svg)\n\n");
        }
    }
    Ok(links)
}

/// `auto` behind each kind of oracle, and the exact named algorithms.
fn black_box(arguments: &Arguments) -> Vec<Sweep> {
    let named = algorithms(arguments).filter(|&algorithm| algorithm != Algorithm::Auto);
    let mut contenders = Vec::from_iter(named.map(Contender::from).filter(Contender::is_exact));
    if arguments.wants_algorithm(Algorithm::Auto) {
        contenders.push(Algorithm::Auto.into());
        contenders.push(Contender::behind(AUTO_WITH_RANKS, Algorithm::Auto, OracleModel::Rank));
    }
    let sweep = |&(names, sizes): &(&[&str], &[usize])| {
        let grid = Grid { elements: sizes.to_vec(), ..Grid::default() };
        let mut sweep = Sweep::new(families(names), contenders.clone(), grid.points());
        sweep.orders = vec![Order::Given, Order::Shuffled];
        sweep
    };
    HIDDEN.iter().map(sweep).collect()
}

/// A user pays for every call, so these counts include the certificate's.
fn calls(rows: &[Row]) -> String {
    let line = |rows: &[Row]| {
        let span = |name: &str| {
            let each = |row: &Row| {
                row.queries.map_or(f64::INFINITY, |queries| (queries + row.certificate) as f64)
                    / row.elements as f64
            };
            let counts = rows.iter().filter(|row| row.contender == name).map(each);
            Some((counts.clone().reduce(f64::min)?, counts.reduce(f64::max)?))
        };
        let range = |(least, most): (f64, f64)| format!("{least:.1} to {most:.1}");
        let best = |has_ranks: bool| {
            let may_run = |algorithm: &&Algorithm| {
                **algorithm != Algorithm::Auto && (has_ranks || !algorithm.needs_ranks())
            };
            let spans = Algorithm::ALL.iter().filter(may_run);
            let spans = spans.filter_map(|algorithm| Some((span(algorithm.name())?, algorithm)));
            let (span, algorithm) =
                spans.min_by(|(one, _), (other, _)| one.1.total_cmp(&other.1))?;
            Some(format!("{}, `{algorithm}`", range(span)))
        };
        let auto = |name| span(name).map(range);
        let counts = [auto(Algorithm::Auto.name()), best(false), auto(AUTO_WITH_RANKS), best(true)];
        let place = [format!("`{}`", rows[0].family), rows[0].point.elements.to_string()];
        place.into_iter().chain(counts.map(Option::unwrap_or_default)).collect()
    };
    let instances =
        rows.chunk_by(|one, other| (&one.family, one.point) == (&other.family, other.point));
    let heads =
        ["Instance", "n", "`auto`", "Best named", "`auto` with ranks", "Best named with ranks"];
    table("Calls an element behind a black box", &heads, instances.map(line).collect())
}
