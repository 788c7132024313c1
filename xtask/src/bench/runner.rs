//! Runs the cells of one case through the `matrisect` command, and checks each answer.

use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use matrisect::format::{BuiltInstance, Instance, SolutionFile};
use matrisect::{Algorithm, Solver, Status};
use matrisect_sweep::guarantee;

use super::arguments::Arguments;
use super::case::Case;
use super::instances::Problem;
use super::peers::Peers;
use super::process::measure;
use super::row::{Outcome, Row};

/// The longest run of ours, and of a peer, that is repeated.
const MOST_REPEATED_SECONDS: [f64; 2] = [10.0, 3.0];

pub(super) struct Runner<'a> {
    pub(super) arguments: &'a Arguments,
    pub(super) binary: PathBuf,
    /// Where the current instance is written.
    pub(super) scratch: PathBuf,
    pub(super) peers: Option<Peers>,
}

impl Runner<'_> {
    pub(super) fn run(&self, case: &Case) -> Result<Vec<Row>> {
        let problem = case.problem(self.arguments);
        let largest_weight =
            problem.weights.iter().map(|weight| weight.unsigned_abs()).max().unwrap_or(0);
        let instance = self.write(problem)?;
        let mut blank = Row {
            largest_weight,
            outcome: Outcome::Capped,
            seconds: self.arguments.cap,
            ..Row::new(case.suite, case.family, instance.size())
        };
        let mut optimum = None;
        if case.algorithms != [Algorithm::Auto] {
            let best = instance.solve(Solver::new())?;
            (blank.rank, optimum) = (best.elements().len(), Some(value_of(&best)?));
        }

        // A peer gets its input ready before anything is timed.
        let start = |peers: &Peers| -> Result<Vec<_>> {
            case.peers.iter().map(|&peer| peers.start(peer, &self.scratch)).collect()
        };
        let mut peers = self.peers.as_ref().map(start).transpose()?.unwrap_or_default();
        let peer_blank = Row { seconds: self.arguments.peer_cap, ..blank.clone() };
        let mut cells = vec![Vec::new(); case.algorithms.len() + peers.len()];
        let is_quick =
            |runs: &[Row], most| runs.iter().all(|run| run.is_checked() && run.seconds < most);
        // The solvers take turns, so that a slow spell of the machine falls on all of them.
        for _ in 0..self.arguments.repeats {
            let (ours, theirs) = cells.split_at_mut(case.algorithms.len());
            for (&algorithm, runs) in case.algorithms.iter().zip(ours) {
                if is_quick(runs, MOST_REPEATED_SECONDS[0]) {
                    // Runs are deterministic, so one certificate speaks for them all.
                    let verifier = runs.is_empty().then_some(&instance);
                    let row = self.solve(verifier, algorithm, &blank).context(algorithm.name())?;
                    check_value(&row, guarantee(algorithm, blank.epsilon), &mut optimum)?;
                    runs.push(row);
                }
            }
            for (peer, runs) in peers.iter_mut().zip(theirs) {
                if is_quick(runs, MOST_REPEATED_SECONDS[1]) {
                    let row = peer.solve(&peer_blank);
                    check_value(&row, 1.0, &mut optimum)?;
                    runs.push(row);
                }
            }
        }
        Ok(cells.into_iter().map(median).collect())
    }

    fn write(
        &self,
        Problem { matroids: [first, second], weights, objective }: Problem,
    ) -> Result<BuiltInstance> {
        let mut instance = Instance::new(first, second).with_objective(objective);
        if !weights.is_empty() {
            instance = instance.with_weights(matrisect::Weights::from(weights));
        }
        let mut file = BufWriter::new(File::create(&self.scratch)?);
        instance.write(&mut file)?;
        file.flush()?;
        drop(instance);
        Ok(Instance::read(fs::read(&self.scratch)?)?.build()?)
    }

    /// `blank` describes the cell, as a row that was capped.
    pub(super) fn solve(
        &self,
        verifier: Option<&BuiltInstance>,
        algorithm: Algorithm,
        blank: &Row,
    ) -> Result<Row> {
        let mut command = Command::new(&self.binary);
        command.arg("solve").arg(&self.scratch).args(["--json", "--algorithm", algorithm.name()]);
        command.args(["--time-limit", &blank.seconds.to_string()]);
        if !is_exact(algorithm) && algorithm != Algorithm::Greedy {
            command.args(["--epsilon", &blank.epsilon.to_string()]);
        }
        let measured = measure(&command)?;
        let solution = SolutionFile::read(measured.stdout)?;
        let row = Row {
            solver: algorithm.name(),
            peak_bytes: Some(measured.peak_bytes),
            ..blank.clone()
        };
        if solution.status() == Status::Interrupted {
            return Ok(row);
        }
        verifier.map(|instance| instance.verify(&solution)).transpose()?;
        ensure!(
            solution.status() == Status::Optimal || !is_exact(algorithm),
            "an exact answer is not proved"
        );
        let queries = solution.queries();
        Ok(Row {
            outcome: Outcome::Checked,
            rank: if blank.rank > 0 { blank.rank } else { solution.elements().len() },
            value: Some(value_of(&solution)?),
            queries: Some(queries.independence + queries.rank + queries.searches),
            seconds: solution.solve_seconds(),
            ..row
        })
    }
}

pub(super) fn is_exact(algorithm: Algorithm) -> bool {
    guarantee(algorithm, 0.5) == 1.0
}

fn value_of(solution: &SolutionFile) -> Result<i128> {
    Ok(match solution.weight() {
        Some(weight) => weight.to_string().parse()?,
        None => solution.elements().len() as i128,
    })
}

/// Holds a row to its `share` of the optimum. The first exact answer sets the optimum.
fn check_value(row: &Row, share: f64, optimum: &mut Option<i128>) -> Result<()> {
    let Some(value) = row.value else { return Ok(()) };
    let optimum = *optimum.get_or_insert(value);
    let good = value == optimum
        || (share < 1.0 && value < optimum && value as f64 >= share * optimum as f64);
    ensure!(good, "{} found {value}, but the optimum is {optimum}", row.solver);
    Ok(())
}

fn median(mut runs: Vec<Row>) -> Row {
    runs.sort_by(|one, other| one.seconds.total_cmp(&other.seconds));
    runs.swap_remove(runs.len() / 2)
}
