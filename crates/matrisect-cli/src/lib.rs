//! The `matrisect` command, for its binary and for the Python package. It is no stable interface.

mod control;
mod details;
mod draw;
mod failure;
mod input;
mod memory;
mod names;
mod output;
mod problems;
mod solve;
mod summary;
mod table;
mod verify;

use std::ffi::OsString;

use clap::{CommandFactory, Parser};

use failure::{Exit, Failure};
pub use memory::OrExit;
pub use solve::PARAMETERS;

const AFTER_HELP: &str = "\
Examples:
  matrisect solve instance.json
  matrisect solve instance.json --json > solution.json
  matrisect verify instance.json solution.json
  matrisect match pairs.csv

Exit codes:
  0  solved, or verified
  1  verify rejected the solution
  2  bad input or usage, or output that cannot be written
  3  time limit or Ctrl-C; the best set so far is printed
  4  no set meets the demands; the ones that collide are printed";

/// Matroid intersection, with a certificate for every answer
#[derive(Debug, Parser)]
#[command(name = "matrisect", version, after_help = AFTER_HELP)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Debug, clap::Subcommand)]
enum Command {
    Solve(solve::Solve),
    Verify(verify::Verify),
    Draw(draw::Draw),
    #[command(flatten)]
    Problem(Box<problems::Command>),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(matrisect completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

/// Runs a command line, which begins with the program's name, and returns its exit code. It takes
/// over Ctrl-C and may end the process, so it is for one call in a process of its own.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    memory::exit_when_exhausted();
    let ended = match Arguments::parse_from(arguments).command {
        Command::Solve(command) => command.run(),
        Command::Verify(command) => command.run(),
        Command::Draw(command) => command.run(),
        Command::Problem(command) => command.run(),
        Command::Completions { shell } => print_completions(shell),
    };
    let exit = ended.unwrap_or_else(|failure| {
        output::note(format_args!("error: {}", failure.message));
        failure.exit
    });
    exit as u8
}

fn print_completions(shell: clap_complete::Shell) -> Result<Exit, Failure> {
    // The generator panics if its writer fails, so it gets one that cannot.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "matrisect", &mut script);
    output::print(|out| out.write_all(&script))?;
    Ok(Exit::Done)
}
