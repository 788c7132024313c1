//! The commands for named problems, each beside what its time is held against.

use std::collections::{HashMap, HashSet};
use std::fs::File;
use std::io::{BufWriter, Write};
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};
use matrisect::Weights;
use matrisect::format::Instance;
use matrisect_testkit::applied;
use matrisect_testkit::workloads::{Shape, Workload};
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde::Deserialize;

use super::instances::Problem;
use super::process::measure;
use super::row::Row;
use super::runner::Runner;
use super::suite::Suite;

pub(super) const FAMILIES: [&str; 3] = ["three-arborescences", "reviewers", "fair-selection"];

#[derive(Deserialize)]
struct Printed {
    status: String,
    size: usize,
    weight: i64,
    /// Empty from `solve`.
    #[serde(default)]
    answer: Vec<Chosen>,
    seconds: Seconds,
}

#[derive(Deserialize)]
struct Chosen {
    line: usize,
    #[serde(default)]
    tree: usize,
}

impl Chosen {
    fn item(&self) -> usize {
        self.line - 2
    }
}

#[derive(Deserialize)]
struct Seconds {
    solve: f64,
}

/// One family's table, and the rows measured on it so far.
struct Bench<'r> {
    runner: &'r Runner<'r>,
    family: &'static str,
    elements: usize,
    rows: Vec<Row>,
}

type Measure = fn(&mut Bench<'_>) -> Result<()>;

pub(super) fn run(runner: &Runner<'_>) -> Result<Vec<Row>> {
    let shrink = if runner.arguments.tiny { 100 } else { 1 };
    let cells: [(_, Measure); 3] =
        [(100_000, arborescences), (1_000_000, reviewers), (1_000_000, fair_selection)];
    let mut rows = Vec::new();
    for (family, (elements, measure)) in FAMILIES.into_iter().zip(cells) {
        if runner.arguments.wants_family(family) {
            let mut bench = Bench { runner, family, elements: elements / shrink, rows };
            measure(&mut bench).context(family)?;
            rows = bench.rows;
        }
    }
    Ok(rows)
}

impl Bench<'_> {
    fn write_table(&mut self, header: &str, pairs: &[[usize; 2]], weights: &[i64]) -> Result<()> {
        let mut file = BufWriter::new(File::create(&self.runner.scratch)?);
        writeln!(file, "{header}")?;
        for ([first, second], weight) in pairs.iter().zip(weights) {
            writeln!(file, "n{first},n{second},{weight}")?;
        }
        self.elements = pairs.len();
        Ok(file.flush()?)
    }

    /// Solves `workload` as an instance file, and leaves it as a table. Returns its optimum, its
    /// pairs, and the capacity that all blocks of each side have.
    fn solve_and_tabulate(
        &mut self,
        workload: Workload,
        header: &str,
    ) -> Result<(i64, Vec<[usize; 2]>, [usize; 2])> {
        let [Shape::Quotas(first, left), Shape::Quotas(second, right)] = &workload.shapes else {
            bail!("the workload is not two sets of quotas")
        };
        let pairs: Vec<_> = first.iter().zip(second).map(|(&one, &other)| [one, other]).collect();
        let capacities = [left[0], right[0]];
        let Problem { matroids: [first, second], weights, objective } = workload.into();
        let instance = Instance::new(first, second).with_objective(objective);
        let mut file = BufWriter::new(File::create(&self.runner.scratch)?);
        instance.with_weights(Weights::from(&weights[..])).write(&mut file)?;
        file.flush()?;
        self.elements = pairs.len();
        let optimum = self.time("solve", "")?.weight;
        self.write_table(header, &pairs, &weights)?;
        Ok((optimum, pairs, capacities))
    }

    /// Runs the command that `solver` starts with, and records the median of its times.
    fn time(&mut self, solver: &'static str, flags: &str) -> Result<Printed> {
        let mut command = Command::new(&self.runner.binary);
        command.args(solver.split(' ').take(1)).arg(&self.runner.scratch).arg("--json");
        command.args(flags.split_whitespace());
        let mut runs = Vec::new();
        for _ in 0..self.runner.arguments.repeats.max(1) {
            let measured = measure(&command)?;
            runs.push((serde_json::from_slice::<Printed>(&measured.stdout)?, measured.peak_bytes));
        }
        runs.sort_by(|one, other| one.0.seconds.solve.total_cmp(&other.0.seconds.solve));
        let (printed, peak_bytes) = runs.swap_remove(runs.len() / 2);
        ensure!(printed.status == "optimal", "{solver} ended as {}", printed.status);
        self.rows.push(Row {
            rank: printed.size,
            solver,
            value: Some(printed.weight.into()),
            seconds: printed.seconds.solve,
            peak_bytes: Some(peak_bytes),
            ..Row::new(Suite::Problems, self.family, self.elements)
        });
        Ok(printed)
    }
}

/// Three arborescences of a digraph with ten arcs a vertex, split into the trees.
fn arborescences(bench: &mut Bench<'_>) -> Result<()> {
    let (rng, vertices) =
        (&mut ChaCha8Rng::seed_from_u64(bench.runner.arguments.seed), bench.elements / 10);
    let heads = (1..vertices).flat_map(|head| [head; 3]);
    let mut arcs = Vec::from_iter(heads.map(|head| [rng.random_range(0..head), head]));
    arcs.resize_with(bench.elements, || [0, 1].map(|least| rng.random_range(least..vertices)));
    arcs.shuffle(rng);
    let costs = Vec::from_iter(arcs.iter().map(|_| rng.random_range(1..=1_000_000)));
    bench.write_table("from,to,cost", &arcs, &costs)?;

    let answer = bench.time("arborescence -k 3", "--root n0 -k 3")?.answer;
    let distinct: HashSet<_> = answer.iter().map(Chosen::item).collect();
    ensure!(
        [distinct.len(), answer.len()] == [3 * (vertices - 1); 2],
        "arcs are missing or shared"
    );
    for tree in 1..=3 {
        let mut children = vec![Vec::new(); vertices];
        for [from, to] in answer.iter().filter(|arc| arc.tree == tree).map(|arc| arcs[arc.item()]) {
            children[from].push(to);
        }
        let (mut waiting, mut reached) = (vec![0], HashSet::from([0]));
        while let Some(vertex) = waiting.pop() {
            waiting.extend(children[vertex].iter().filter(|&&child| reached.insert(child)));
        }
        ensure!(reached.len() == vertices, "tree {tree} does not reach every vertex");
    }
    Ok(())
}

fn reviewers(bench: &mut Bench<'_>) -> Result<()> {
    let workload = applied::reviewers(bench.elements, bench.runner.arguments.seed);
    let objective = workload.objective;
    let (optimum, _, [left, right]) = bench.solve_and_tabulate(workload, "left,right,cost")?;
    let flags = format!(
        "--two-sides --left-capacity {left} --right-capacity {right} --objective {objective}"
    );
    ensure!(bench.time("match", &flags)?.weight == optimum, "match and solve disagree");
    Ok(())
}

/// The upper quotas fill every group. Under half the total they leave the weakest groups empty, so
/// there the lower quotas bind.
fn fair_selection(bench: &mut Bench<'_>) -> Result<()> {
    let workload = applied::fair_selection(bench.elements, bench.runner.arguments.seed);
    let (optimum, rows, most) = bench.solve_and_tabulate(workload, "team,city,score")?;
    let least = most.map(|quota| quota * 2 / 5);
    let upper = format!("--weight score --quota team={} --quota city={}", most[0], most[1]);
    let both = format!("{upper} --at-least team={} --at-least city={}", least[0], least[1]);
    for (solver, flags) in [("select", &upper), ("select --at-least", &both)] {
        ensure!(bench.time(solver, flags)?.weight == optimum, "{solver} and solve disagree");
    }

    let total = format!("--total {}", rows.len() / 20);
    let free = bench.time("select --total", &format!("{upper} {total}"))?;
    let bound = bench.time("select --total --at-least", &format!("{both} {total}"))?;
    ensure!(bound.weight < free.weight && bound.size == free.size, "the lower quotas do not bind");
    for column in 0..2 {
        let mut counts: HashMap<_, usize> = rows.iter().map(|row| (row[column], 0)).collect();
        bound
            .answer
            .iter()
            .for_each(|row| *counts.entry(rows[row.item()][column]).or_default() += 1);
        let quotas = least[column]..=most[column];
        ensure!(counts.values().all(|count| quotas.contains(count)), "a quota is not met");
    }
    Ok(())
}
