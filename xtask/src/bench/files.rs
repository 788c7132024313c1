//! The commands that read tables: how fast they read, and how little a stream holds.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::process::Command;

use anyhow::{Result, ensure};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde::Deserialize;

use super::process::measure;
use super::row::Row;
use super::runner::Runner;
use super::suite::Suite;

pub(super) const FAMILIES: [&str; 2] = ["edge-list-read", "stream-pass"];

#[derive(Deserialize)]
struct Printed {
    size: usize,
    passes: Option<u32>,
    seconds: Seconds,
}

#[derive(Deserialize)]
struct Seconds {
    read: f64,
    solve: f64,
}

/// The time of reading for `match`, and that of a mean pass for `stream`.
pub(super) fn run(runner: &Runner<'_>) -> Result<Vec<Row>> {
    let shrink = if runner.arguments.tiny { 100 } else { 1 };
    let cells =
        [(FAMILIES[0], "match", 1_000_000, 250_000), (FAMILIES[1], "stream", 5_000_000, 2000)];
    let mut rows = Vec::new();
    for (family, solver, edges, side) in
        cells.into_iter().filter(|cell| runner.arguments.wants_family(cell.0))
    {
        let (edges, side) = (edges / shrink, side / shrink);
        write_edges(runner, edges, side)?;
        let measured =
            measure(Command::new(&runner.binary).arg(solver).arg(&runner.scratch).arg("--json"))?;
        let Printed { size, passes, seconds } = serde_json::from_slice(&measured.stdout)?;
        let promised = if passes.is_some() { side * 17 / 30 } else { side };
        ensure!((promised..=side).contains(&size), "{solver} matched {size} of {side}");
        rows.push(Row {
            rank: side,
            solver,
            value: Some(size as i128),
            seconds: passes
                .map_or(seconds.read, |passes| (seconds.read + seconds.solve) / f64::from(passes)),
            peak_bytes: Some(measured.peak_bytes),
            ..Row::new(Suite::Files, family, edges)
        });
    }
    Ok(rows)
}

/// Random edges that hide a perfect matching, whose own edges come last.
fn write_edges(runner: &Runner<'_>, edges: usize, side: usize) -> Result<()> {
    let mut rng = ChaCha8Rng::seed_from_u64(runner.arguments.seed);
    let mut file = BufWriter::new(File::create(&runner.scratch)?);
    writeln!(file, "left,right")?;
    for _ in side..edges {
        // No edge joins the two upper halves, which leaves greedy short.
        let left = rng.random_range(0..side);
        let right = rng.random_range(0..if left < side / 2 { side } else { side / 2 });
        writeln!(file, "worker{left},task{right}")?;
    }
    (0..side).try_for_each(|left| writeln!(file, "worker{left},task{}", side - 1 - left))?;
    Ok(file.flush()?)
}
