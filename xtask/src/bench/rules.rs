//! `select` with rules and goals on tables of the size that people bring, and what `--explain` adds.

use std::collections::{HashMap, HashSet};
use std::f64::consts::TAU;
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use matrisect::format::{Instance, SolutionFile};
use matrisect_testkit::applied;
use matrisect_testkit::workloads::{self, Workload};
use rand::distr::weighted::WeightedIndex;
use rand::seq::index;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::Value;

use super::instances::Problem;
use super::process::measure;
use super::row::Row;
use super::runner::Runner;
use super::suite::Suite;

pub(super) const FAMILIES: [&str; 6] = [
    "conference",
    "large-conference",
    "projects",
    "vendors",
    "explained-reviewers",
    "explained-rainbow",
];

/// A table's lines, the header first.
type Lines = Vec<String>;

const CONFERENCE: &str = "--exactly paper=3 --at-least reviewer=2 --quota reviewer=6 \
    --quota paper+institution=1 --goal even:reviewer --goal max:score";
const PROJECTS: &str = "--quota student=1 --quota project=22 --quota supervisor=55 \
    --goal most --goal rank-maximal:rank --seed 1";

pub(super) fn run(runner: &Runner<'_>) -> Result<Vec<Row>> {
    let (seed, shrink) = (runner.arguments.seed, if runner.arguments.tiny { 10 } else { 1 });
    let mut rows = Vec::new();
    for family in FAMILIES.into_iter().filter(|name| runner.arguments.wants_family(name)) {
        let (rng, size) = (&mut ChaCha8Rng::seed_from_u64(seed), 1_000_000 / shrink / shrink);
        let measured = match family {
            "conference" => {
                select(runner, family, &conference(rng, 3000 / shrink / shrink), CONFERENCE)
            }
            "large-conference" => {
                select(runner, family, &conference(rng, 22_500 / shrink / shrink), CONFERENCE)
            }
            "projects" => select(runner, family, &projects(rng, 20_000 / shrink), PROJECTS),
            "vendors" => {
                let sites = (70 / shrink).pow(2);
                let limits =
                    format!("--at-least vendor={} --quota vendor={}", sites / 7, sites * 12 / 49);
                let flags = format!("--spanning u,v {limits} --goal min:cost");
                select(runner, family, &links(rng, 70 / shrink), &flags)
            }
            "explained-reviewers" => explained(runner, family, applied::reviewers(size, seed)),
            _ => explained(runner, family, workloads::rainbow_weighted(size, seed)),
        };
        rows.extend(measured.context(family)?);
    }
    Ok(rows)
}

/// The median run of a command on the scratch file, as a row, and what it printed. For `solve` the
/// time is that of the whole process, since its own figure leaves out the explanation.
fn time(runner: &Runner<'_>, row: Row, flags: &str) -> Result<(Row, Value)> {
    let mut command = Command::new(&runner.binary);
    command.args(row.solver.split(' ')).arg(&runner.scratch).arg("--json");
    command.args(flags.split_whitespace());
    let run = |_| {
        let started = Instant::now();
        let (measured, whole) = (measure(&command)?, started.elapsed().as_secs_f64());
        let printed: Value = serde_json::from_slice(&measured.stdout)?;
        ensure!(printed["status"] == "optimal", "it ended as {}", printed["status"]);
        let solving = printed["seconds"]["solve"].as_f64().context("no time")?;
        let row = Row {
            rank: printed["size"].as_u64().context("no size")? as usize,
            value: printed["weight"].as_i64().map(i128::from),
            seconds: if row.solver == "select" { solving } else { whole },
            peak_bytes: Some(measured.peak_bytes),
            ..row.clone()
        };
        Ok((row, printed))
    };
    let mut runs = (0..runner.arguments.repeats).map(run).collect::<Result<Vec<_>>>()?;
    runs.sort_by(|one, other| one.0.seconds.total_cmp(&other.0.seconds));
    Ok(runs.swap_remove(runs.len() / 2))
}

/// The answer is checked against the goals' values that `verify` proves for the same model.
fn select(
    runner: &Runner<'_>,
    family: &'static str,
    lines: &[String],
    flags: &str,
) -> Result<Vec<Row>> {
    std::fs::write(&runner.scratch, lines.join("\n") + "\n")?;
    let row = Row { solver: "select", ..Row::new(Suite::Rules, family, lines.len() - 1) };
    let (row, printed) = time(runner, row, flags)?;

    let (path, mut command) = (runner.scratch.with_extension("json"), Command::new(&runner.binary));
    command.arg("select").arg(&runner.scratch).args(flags.split_whitespace());
    measure(command.arg("--emit-instance").arg(&path))?;
    let instance = Instance::read(std::fs::read(&path)?)?.build()?;
    std::fs::remove_file(path)?;
    let solution: SolutionFile = instance.solve(matrisect::Solver::new())?;
    instance.verify(&solution)?;
    let proved: HashMap<_, _> =
        solution.goals().map(|(name, value)| (name, value.to_i128())).collect();
    for goal in printed["goals"].as_array().context("no goals")? {
        let claimed = goal["goal"].as_str().and_then(|name| proved.get(name));
        ensure!(
            claimed.is_none_or(|value| *value == goal["value"].as_i64().map(i128::from)),
            "{goal} is not proved"
        );
    }
    let rows = solution.elements().iter().filter(|&&element| element < row.elements).count();
    ensure!(rows == row.rank, "the proved answer has {rows} rows");
    Ok(vec![row])
}

fn explained(runner: &Runner<'_>, family: &'static str, workload: Workload) -> Result<Vec<Row>> {
    let Problem { matroids: [first, second], weights, objective } = workload.into();
    let row = |solver| Row { solver, ..Row::new(Suite::Rules, family, weights.len()) };
    let instance = Instance::new(first, second).with_objective(objective);
    let mut file = Vec::new();
    instance.with_weights(matrisect::Weights::from(&weights[..])).write(&mut file)?;
    std::fs::write(&runner.scratch, file)?;
    let (plain, _) = time(runner, row("solve"), "")?;
    let (told, printed) = time(runner, row("solve --explain"), "")?;
    let certain = printed["explanation"]["always"].as_array().context("no explanation")?.len();
    ensure!(certain <= plain.rank && told.value == plain.value, "the explained answer differs");
    Ok(vec![plain, told])
}

/// A bell-shaped number around 0 with deviation 1.
fn noise(rng: &mut ChaCha8Rng) -> f64 {
    (0..12).map(|_| rng.random::<f64>()).sum::<f64>() - 6.0
}

/// Each paper has a hundred bids from reviewers near its topic. Some topics are crowded, some
/// institutions large, and some reviewers score well everywhere.
fn conference(rng: &mut ChaCha8Rng, papers: usize) -> Lines {
    let count = papers * 2 / 3;
    let people: Vec<_> = (0..count)
        .map(|_| {
            (((count / 8).max(9) as f64 * rng.random::<f64>().powi(2)) as usize, 400.0 * noise(rng))
        })
        .collect();
    let (mut lines, reach) = (vec!["paper,reviewer,institution,score".into()], (count / 8).max(10));
    for paper in 0..papers {
        let topic: f64 = rng.random();
        let centre = (count as f64 * (topic + 0.1 * (TAU * topic).sin())) as usize;
        for place in index::sample(rng, 2 * reach, (2 * reach).min(100)) {
            let person = (centre + count + place - reach) % count;
            let ((institution, fame), distance) = (people[person], place.abs_diff(reach) as f64);
            let score = 7000.0 - 24000.0 * distance / count as f64 + fame + 600.0 * noise(rng);
            lines.push(format!("P{paper},R{person},I{institution},{score:.0}"));
        }
    }
    lines
}

/// Each student ranks five projects of unequal appeal. A supervisor has three projects.
fn projects(rng: &mut ChaCha8Rng, students: usize) -> Lines {
    let appeals = Vec::from_iter((0..students * 3 / 50).map(|_| (0.8 * noise(rng)).exp()));
    let draw = WeightedIndex::new(appeals).expect("the appeals are positive");
    let mut lines = vec!["student,project,supervisor,rank".into()];
    for student in 0..students {
        let mut seen = HashSet::new();
        let wishes = (0..12).map(|_| rng.sample(&draw)).filter(|&wish| seen.insert(wish));
        let line = |(wish, rank)| format!("S{student},P{wish},T{},{rank}", wish / 3);
        lines.extend(wishes.zip(1..=5).map(line));
    }
    lines
}

/// Links between near sites of a shaken grid, from five vendors of rising prices.
fn links(rng: &mut ChaCha8Rng, side: usize) -> Lines {
    let sites = Vec::from_iter((0..side * side).map(|site| [site / side, site % side]));
    let places = Vec::from_iter(
        sites.iter().map(|site| site.map(|at| at as f64 + 1.5 * rng.random::<f64>())),
    );
    let mut lines = vec!["u,v,vendor,cost".into()];
    for (u, &[x, y]) in sites.iter().enumerate() {
        let later = (u + 1..sites.len()).take(2 * side + 2);
        for v in later.filter(|&v| sites[v][0] <= x + 2 && sites[v][1].abs_diff(y) <= 2) {
            let length = (places[u][0] - places[v][0]).hypot(places[u][1] - places[v][1]);
            let (vendor, rebate) =
                (rng.random_range(0..5), if (x + 3 * y) % 7 == 0 { 0.3 } else { 1.0 });
            let cost = 1000.0 * length * f64::from(4 + vendor) * rebate + 1.0;
            lines.push(format!("s{u},s{v},V{vendor},{cost:.0}"));
        }
    }
    lines
}
