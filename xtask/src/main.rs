//! Development tasks, run as `cargo xtask`.

mod bench;
mod python;
mod tidy;
mod workspace;

use std::ffi::OsString;

use anyhow::Result;
use clap::Parser;

use workspace::Workspace;

#[derive(Parser)]
#[command(name = "cargo xtask", about = "Development tasks")]
enum Task {
    /// Measure time, queries and memory, check every answer, and write a report
    Bench(Box<bench::Arguments>),
    /// Build the Python package, and run its tests, ruff, mypy and stubtest
    Python,
    /// Check which crate depends on which, and what each package holds
    Tidy,
    #[command(hide = true)]
    Measure {
        #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
        command: Vec<OsString>,
    },
}

fn main() -> Result<()> {
    match Task::parse() {
        Task::Bench(arguments) => bench::run(&arguments),
        Task::Python => python::run(&Workspace::load()?),
        Task::Tidy => tidy::run(&Workspace::load()?),
        Task::Measure { command } => bench::launch(&command),
    }
}
