//! `solve --best`: many answers beside one cold solve, and beside NetworkX's iterator.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use matrisect::format::{BuiltInstance, Description, Instance, SolutionFile};
use matrisect::{Objective, Weights};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde::Deserialize;

use super::peers::Peer;
use super::process::measure;
use super::row::Row;
use super::runner::Runner;
use super::suite::Suite;

pub(super) const FAMILIES: [&str; 3] =
    ["best-assignments", "best-near-points", "best-arborescences"];

/// The cold solves have names of their own, so that no peer's list of answers is held against them.
const COLD: [&str; 3] = ["one-assignment", "one-near-points", "one-arborescence"];

const LARGEST_COST: i64 = 1_000_000;
const COLD_SOLVES: usize = 5;
/// One answer in so many has its certificate checked, which costs far more than finding it.
const VERIFIED_SHARE: usize = 50;

#[derive(Deserialize)]
struct Printed {
    size: usize,
    weight: i128,
    seconds: Seconds,
}

#[derive(Deserialize)]
struct Seconds {
    solve: f64,
}

/// The sum of `seconds.solve` over the answers, and the least of a few cold solves. Neither
/// includes writing the certificates out.
pub(super) fn run(runner: &Runner<'_>) -> Result<Vec<Row>> {
    let cells = FAMILIES.into_iter().zip(COLD).zip([(100, 1000), (100, 1000), (30, 100)]);
    let mut rows = Vec::new();
    for ((family, cold), (side, count)) in
        cells.filter(|cell| runner.arguments.wants_family(cell.0.0))
    {
        let (side, count) = if runner.arguments.tiny { (8, 10) } else { (side, count) };
        let instance = write_instance(runner, family, side)?;
        for (family, solver, count, repeats) in
            [(cold, "cold solve", None, COLD_SOLVES), (family, "--best", Some(count), 1)]
        {
            let runs = (0..repeats).map(|_| solve(runner, &instance, count));
            let runs = runs.collect::<Result<Vec<_>>>()?.into_iter();
            let last = runs
                .min_by(|a, b| a.seconds.solve.total_cmp(&b.seconds.solve))
                .context("no run")?;
            rows.push(Row {
                rank: last.size,
                largest_weight: LARGEST_COST as u64,
                solver,
                value: Some(last.weight),
                seconds: last.seconds.solve,
                ..Row::new(Suite::Best, family, instance.size())
            });
        }
        // The peer lists a hundred, whatever the size.
        if let Some(peers) = runner.peers.as_ref().filter(|_| family == FAMILIES[2] && count == 100)
        {
            let ours = rows.last().context("no row")?.clone();
            let cap = Row { seconds: runner.arguments.peer_cap.max(600.0), ..ours.clone() };
            let theirs = peers.start(Peer::NetworkX, &runner.scratch)?.solve(&cap);
            ensure!(!theirs.is_checked() || theirs.value == ours.value, "NetworkX differs");
            rows.push(theirs);
        }
    }
    Ok(rows)
}

/// The last answer, with the seconds of all.
fn solve(runner: &Runner<'_>, instance: &BuiltInstance, count: Option<usize>) -> Result<Printed> {
    let mut command = Command::new(&runner.binary);
    command.arg("solve").arg(&runner.scratch).arg("--json");
    let printed = measure(command.args(count.map(|count| format!("--best={count}"))))?.stdout;
    let lines = Vec::from_iter(printed.trim_ascii().split(|&byte| byte == b'\n'));
    ensure!(lines.len() == count.unwrap_or(1), "there are {} answers", lines.len());
    let mut answers = Vec::<Printed>::new();
    for (index, line) in lines.into_iter().enumerate() {
        let answer: Printed = serde_json::from_slice(line)?;
        if index % VERIFIED_SHARE == 0 {
            instance.verify(&SolutionFile::read(line)?)?;
        }
        answers.push(answer);
    }
    ensure!(answers.is_sorted_by_key(|answer| answer.weight), "the answers are out of order");
    let solve = answers.iter().map(|answer| answer.seconds.solve).sum();
    Ok(Printed { seconds: Seconds { solve }, ..answers.pop().context("no answer")? })
}

fn write_instance(runner: &Runner<'_>, family: &str, side: usize) -> Result<BuiltInstance> {
    let (rng, is_digraph) =
        (&mut ChaCha8Rng::seed_from_u64(runner.arguments.seed), family == FAMILIES[2]);
    let pairs = (0..side).flat_map(|tail| (0..side).map(move |head| [tail, head]));
    let pairs = Vec::from_iter(pairs.filter(|[tail, head]| !is_digraph || tail != head));
    let points = Vec::from_iter((0..2 * side).map(|_| [rng.random::<f64>(), rng.random()]));
    let cost = |&[tail, head]: &[usize; 2]| {
        let ([x, y], [u, v]) = (points[tail], points[side + head]);
        match family == FAMILIES[1] {
            true => ((x - u).hypot(y - v) * LARGEST_COST as f64 / 2.0) as i64,
            false => rng.random_range(1..=LARGEST_COST),
        }
    };
    let costs: Weights = pairs.iter().map(cost).collect();
    let [tails, heads] =
        [0, 1].map(|end| Description::partition(pairs.iter().map(|pair| pair[end]).collect()));
    let first = if is_digraph { Description::graphic(pairs) } else { tails };
    let instance =
        Instance::new(first, heads).with_weights(costs).with_objective(Objective::MinWeightMaxSize);
    let mut file = BufWriter::new(File::create(&runner.scratch)?);
    instance.write(&mut file)?;
    file.flush()?;
    Ok(instance.build()?)
}
