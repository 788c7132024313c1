//! `matrisect verify`.

use std::collections::HashSet;
use std::path::PathBuf;

use matrisect::format::{BuiltInstance, Instance, SolutionFile};
use matrisect::{Decimal, Element, Status};

use crate::control::Progress;
use crate::failure::{Exit, Failure, InFile};
use crate::{input, output, summary};

const EXAMPLES: &str = "\
Examples:
  matrisect verify instance.json solution.json
  matrisect solve instance.json --json | matrisect verify instance.json -";

/// Check that a solution is feasible and that its certificate proves what it claims
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Verify {
    /// The instance, or - for standard input
    instance: PathBuf,
    /// The solution from any solver, or the lines of --best, or - for standard input
    solution: PathBuf,
}

impl Verify {
    pub(crate) fn run(self) -> Result<Exit, Failure> {
        input::check_one_stdin(&[&self.instance, &self.solution])?;
        // The solution comes first, so that no progress line competes with a solver in a pipe.
        let solution = input::read(&self.solution)?;
        let progress = Progress::start()?;
        progress.stage("verifying");
        let instance = input::parse(&self.instance, |bytes| Instance::read(bytes)?.build())?;
        let (mut verdicts, mut earlier) = (String::new(), Earlier::default());
        let answers = answers(&solution);
        for &(line, text) in &answers {
            let place = if answers.len() > 1 { format!("line {line}: ") } else { String::new() };
            let solution = SolutionFile::read(text).map_err(|error| format!("{place}{error}"));
            let solution = solution.in_file(&self.solution)?;
            let verdict = instance.verify(&solution).map_err(|reason| reason.to_string());
            if let Err(reason) = verdict.and_then(|()| earlier.admit(&solution, &instance)) {
                drop(progress);
                let name = input::name(&self.solution);
                output::note(format_args!("rejected: {name}: {place}{reason}"));
                return Ok(Exit::Rejected);
            }
            verdicts += &accepted(&solution, &instance);
        }
        drop(progress);
        output::print(|out| out.write_all(verdicts.as_bytes()))?;
        Ok(Exit::Done)
    }
}

/// The answers of a file, each after its line number: one a line, as `--best` writes them, or else
/// the whole file.
fn answers(file: &[u8]) -> Vec<(usize, &[u8])> {
    let lines = file.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii);
    let lines = (1..).zip(lines).filter(|(_, line)| !line.is_empty());
    let is_object = |(_, line): (usize, &[u8])| line.starts_with(b"{") && line.ends_with(b"}");
    let is_list = lines.clone().nth(1).is_some() && lines.clone().take(2).all(is_object);
    if is_list { lines.collect() } else { vec![(1, file)] }
}

/// The answers so far, which the next must not repeat or beat.
#[derive(Default)]
struct Earlier {
    sets: HashSet<Vec<Element>>,
    last_gain: Option<Decimal>,
}

impl Earlier {
    fn admit(&mut self, solution: &SolutionFile, instance: &BuiltInstance) -> Result<(), String> {
        let (objective, elements) = (solution.objective(), solution.elements());
        if !self.sets.insert(elements.to_vec()) {
            return Err("an earlier answer has the same set".into());
        }
        if solution.status() == Status::Optimal {
            let gain = match instance.weights().filter(|_| objective.is_weighted()) {
                Some(weights) => &weights.total(elements) * &objective.sign().into(),
                None => elements.len().into(),
            };
            if self.last_gain.replace(gain.clone()).is_some_and(|last| last < gain) {
                return Err("it is better than the answer before it".into());
            }
        }
        Ok(())
    }
}

fn accepted(solution: &SolutionFile, instance: &BuiltInstance) -> String {
    let goal = summary::goal(solution);
    if let Some(collision) = solution.obstacle() {
        return format!("verified: infeasible ({goal}): {collision}\n");
    }
    let claim = match (solution.status(), solution.bound()) {
        (Status::Optimal, _) => "optimal".into(),
        (_, Some(bound)) => format!("feasible, with a proved bound of {bound}"),
        (_, None) => "feasible, with no claim of being best".into(),
    };
    let mut text = format!("verified: {claim} ({goal}), size {}", solution.elements().len());
    if let Some(weights) = instance.weights() {
        text += &format!(", weight {}", weights.total(solution.elements()));
    }
    for (name, value) in instance.proved_goals(solution) {
        text +=
            &format!("\nverified: the best value of {} is {value}", crate::table::printable(name));
    }
    if solution.objective() != instance.objective() {
        text += &format!("\nnote: the instance's own objective is {}", instance.objective());
    }
    text + "\n"
}
