//! The search for cliffs: every family against blocks, a graph and itself, under four shapes of
//! weights, at two sizes.

mod families;

use std::fs;

use anyhow::{Context, Result};
use matrisect::Algorithm;
use matrisect::format::Instance;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::json;

use super::row::{Outcome, Row};
use super::runner::Runner;
use super::suite::Suite;
pub(super) use families::FAMILIES;
use families::{Drawn, draw};

const WEIGHTS: [&str; 4] = ["uniform", "tied", "correlated", "heavy-tailed"];
/// The smaller size, and the factor to the larger.
const ELEMENTS: usize = 7500;
const FACTOR: usize = 4;
/// The most seconds for a run, since there are hundreds. `--cap` can only lower it.
const CAP: f64 = 5.0;
/// A time below this counts as this when growth is computed, since it is mostly noise.
const LEAST_SECONDS: f64 = 0.005;

pub(super) const HEADS: [&str; 5] = ["Cell", "Elements", "Seconds", "At a quarter", "Growth"];

/// Two rows for each cell, the smaller first.
pub(super) fn run(runner: &Runner<'_>) -> Result<Vec<Row>> {
    let mut rows = Vec::new();
    for family in FAMILIES.into_iter().filter(|family| runner.arguments.wants_family(family)) {
        let itself = Some(family).filter(|&it| it != "partition" && it != "graphic");
        for other in ["partition", "graphic"].into_iter().chain(itself) {
            for weights in WEIGHTS {
                let cell = format!("{family} × {other}, {weights}").leak();
                let small =
                    if runner.arguments.tiny { 24 } else { families::size(family, ELEMENTS) };
                for size in [small, FACTOR * small] {
                    let row = measure(runner, cell, [family, other, weights], size);
                    rows.push(row.with_context(|| format!("{cell}, {size} elements"))?);
                }
            }
        }
    }
    Ok(rows)
}

fn measure(
    runner: &Runner<'_>,
    cell: &'static str,
    [family, other, shape]: [&str; 3],
    size: usize,
) -> Result<Row> {
    let rng = &mut ChaCha8Rng::seed_from_u64(runner.arguments.seed);
    let mut drawn = [family, other].map(|family| draw(family, size, rng));
    let weights = weights(shape, &drawn, rng);
    drawn.rotate_left(runner.arguments.swap.into());
    let matroids = drawn.map(|drawn| drawn.matroid);
    let text = json!({"version": 1, "matroids": matroids, "weights": weights}).to_string();
    fs::write(&runner.scratch, &text)?;
    let blank = Row {
        largest_weight: weights.into_iter().max().unwrap_or(0),
        outcome: Outcome::Capped,
        seconds: runner.arguments.cap.min(CAP),
        ..Row::new(Suite::Cliffs, cell, size)
    };
    runner.solve(Some(&Instance::read(text.into_bytes())?.build()?), Algorithm::Auto, &blank)
}

fn weights(shape: &str, drawn: &[Drawn; 2], rng: &mut ChaCha8Rng) -> Vec<u64> {
    let size = drawn[0].places.len();
    let prices: Vec<u64> = (0..size).map(|_| rng.random_range(0..500_000)).collect();
    let weight = |element: usize| match shape {
        "uniform" => rng.random_range(1..=1_000_000),
        "tied" => rng.random_range(1..=5),
        "correlated" => {
            let price = |drawn: &Drawn| prices[drawn.places[element] % size];
            drawn.iter().map(price).sum::<u64>() + rng.random_range(1..=50_000)
        }
        _ => 1_000_000_000 / rng.random_range(1..=1_000_000),
    };
    (0..size).map(weight).collect()
}

/// One line for each cell: first those that met the cap, then by falling growth.
pub(super) fn lines(rows: &[&Row]) -> Vec<Vec<String>> {
    let growth = |[small, large]: &[&Row; 2]| {
        large.seconds.max(LEAST_SECONDS) / small.seconds.max(LEAST_SECONDS)
    };
    let mut cells = rows.as_chunks::<2>().0.to_vec();
    cells.sort_by(|one, other| {
        let finished = |cell: &[&Row; 2]| cell.map(Row::is_checked);
        finished(one).cmp(&finished(other)).then(growth(other).total_cmp(&growth(one)))
    });
    let line = |cell @ [small, large]: &[&Row; 2]| {
        let growth = match cell.map(Row::is_checked) {
            [true, true] => format!("{:.1}", growth(cell)),
            [true, false] => format!("over {:.1}", growth(cell)),
            _ => "unknown".into(),
        };
        vec![large.family.into(), large.elements.to_string(), large.time(), small.time(), growth]
    };
    cells.iter().map(line).collect()
}
