//! `matrisect verify`.

use std::path::PathBuf;

use matrisect::Status;
use matrisect::format::{Instance, SolutionFile};

use crate::control::Progress;
use crate::failure::{Exit, Failure};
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
    /// The solution, from any solver, or - for standard input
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
        let solution = SolutionFile::read(solution)
            .map_err(|error| Failure::in_file(&self.solution, error))?;
        let verdict = instance.verify(&solution);
        drop(progress);

        if let Err(reason) = verdict {
            output::note(format_args!("rejected: {}: {reason}", input::name(&self.solution)));
            return Ok(Exit::Rejected);
        }
        let claim = match (solution.status(), solution.bound()) {
            (Status::Optimal, _) => "optimal".into(),
            (_, Some(bound)) => format!("feasible, with a proved bound of {bound}"),
            (_, None) => "feasible, with no claim of being best".into(),
        };
        let weight = instance.weights().map(|weights| weights.total(solution.elements()));
        output::print(|out| {
            write!(
                out,
                "verified: {claim} ({}), size {}",
                summary::goal(&solution),
                solution.elements().len()
            )?;
            weight.map_or(Ok(()), |weight| write!(out, ", weight {weight}"))?;
            writeln!(out)?;
            if solution.objective() != instance.objective() {
                writeln!(out, "note: the instance's own objective is {}", instance.objective())?;
            }
            Ok(())
        })?;
        Ok(Exit::Done)
    }
}
