//! `matrisect draw`.

use std::io::Write;
use std::path::PathBuf;

use matrisect::exchange::{DrawError, draw};
use matrisect::families::Minor;
use matrisect::format::{Instance, read_trace_with_sets};

use crate::failure::{Exit, Failure, InFile};
use crate::input;
use crate::output::OutputFile;

const EXAMPLES: &str = "\
Example:
  matrisect solve instance.json --algorithm cunningham --trace run.jsonl --trace-sets
  matrisect draw instance.json run.jsonl -o run.html";

/// Draw the exchange graph at each step of a trace, on one HTML page
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Draw {
    /// The instance, of at most 200 elements, or - for standard input
    instance: PathBuf,
    /// What `solve --trace FILE --trace-sets` wrote for it, or - for standard input
    trace: PathBuf,
    /// Write the page to FILE
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
}

impl Draw {
    pub(crate) fn run(self) -> Result<Exit, Failure> {
        let inputs = [&*self.instance, &*self.trace];
        input::check_one_stdin(&inputs)?;
        let mut file = OutputFile::create(&self.output, &inputs)?;
        let instance = input::parse(&self.instance, |bytes| Instance::read(bytes)?.build())?;
        let trace = input::parse(&self.trace, read_trace_with_sets)?;

        // The algorithm ran on what the demands leave, and the events have the numbers there.
        let (forbidden, forced) = (instance.forbidden(), instance.forced());
        let minor = |matroid| Minor::new(matroid, forbidden, forced).in_file(&self.instance);
        let [first, second] = instance.matroids();
        let (first, second) = (minor(first)?, minor(second)?);
        let label = |number: usize| {
            let element = first.kept()[number];
            let renumbered =
                (first.kept().len() < instance.size()).then(|| format!("(was {element})"));
            instance.label(element).map(str::to_owned).or(renumbered)
        };
        let page = draw([&first, &second], &trace, label).map_err(|error| match error {
            DrawError::TooManyElements(_) => Failure::in_file(&self.instance, error),
            DrawError::NoSets => {
                Failure::in_file(&self.trace, format_args!("{error}. Solve with --trace-sets"))
            }
            _ => Failure::in_file(&self.trace, error),
        })?;
        let written = file.bytes.write_all(page.as_bytes());
        file.commit(written)?;
        Ok(Exit::Done)
    }
}
