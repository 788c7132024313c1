//! `cargo xtask bench`: plans the cells, runs and checks each, and writes the report.

mod bounds;
mod files;
mod instances;
mod peers;
mod plan;
mod plots;
mod process;
mod report;
mod row;
mod runner;

use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use indicatif::{ProgressBar, ProgressStyle};

use crate::{Workspace, cargo};
use plan::Suite;
pub(crate) use process::launch;
use runner::Runner;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The suites to run
    #[arg(
        long = "suite",
        value_delimiter = ',',
        default_value = "speed,hard,families,sweeps,black-box,files"
    )]
    suites: Vec<Suite>,
    /// Only these instance families
    #[arg(long = "family", value_delimiter = ',')]
    families: Vec<String>,
    /// Only these algorithms
    #[arg(long = "algorithm", value_delimiter = ',')]
    algorithms: Vec<String>,
    /// Also run igraph, SciPy, OR-Tools and SageMath, installed in a virtual environment under target/
    #[arg(long)]
    peers: bool,
    /// The seconds after which a cell is stopped and shown as capped [default: 2 in sweeps, else 60]
    #[arg(long)]
    cap: Option<f64>,
    /// How often to run each timed cell; the median counts
    #[arg(long, default_value_t = 1, value_parser = clap::value_parser!(u8).range(1..))]
    repeats: u8,
    /// The seed of the instances
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Shuffle the elements of the partition and graphic instances
    #[arg(long)]
    shuffle: bool,
    /// Swap the two matroids
    #[arg(long)]
    swap: bool,
    /// Tiny instances, to test the benchmark itself
    #[arg(long)]
    tiny: bool,
    /// Measure this matrisect command instead of building one
    #[arg(long)]
    binary: Option<PathBuf>,
    /// Where to write rows.csv, report.md and the plots [default: target/bench]
    #[arg(long)]
    out: Option<PathBuf>,
}

impl Arguments {
    fn wants_family(&self, name: &str) -> bool {
        self.families.is_empty() || self.families.iter().any(|family| family == name)
    }
}

pub(crate) fn run(arguments: &Arguments) -> Result<()> {
    ensure!(
        arguments.cap.is_none_or(|cap| cap > 0.0 && cap < 1e9),
        "--cap must be a positive number of seconds"
    );
    let cases = plan::cases(arguments)?;
    let with_files = arguments.suites.contains(&Suite::Files) && arguments.algorithms.is_empty();
    ensure!(with_files || !cases.is_empty(), "the filters leave nothing to run");

    let workspace = Workspace::load()?;
    let target = &workspace.target_directory;
    let out = arguments.out.clone().unwrap_or(target.join("bench"));
    fs::create_dir_all(&out).with_context(|| format!("creating {}", out.display()))?;
    if arguments.binary.is_none() {
        let built = cargo().args(["build", "--release", "--package", "matrisect-cli"]).status()?;
        ensure!(built.success(), "the matrisect command did not build");
    }
    let runner = Runner {
        arguments,
        binary: arguments.binary.clone().unwrap_or(target.join("release/matrisect")),
        scratch: out.join("instance.tmp"),
        peers: arguments.peers.then(|| peers::Peers::install(&target.join("peers"))),
    };

    let style = ProgressStyle::with_template("{elapsed_precise} {bar:30} {pos}/{len} {msg}")?;
    let progress = ProgressBar::new(cases.len() as u64).with_style(style);
    let mut raw = csv::Writer::from_path(out.join("rows.csv"))?;
    let mut rows = Vec::new();
    let mut keep = |measured: Vec<row::Row>| -> Result<()> {
        measured.iter().try_for_each(|row| raw.serialize(row))?;
        rows.extend(measured);
        Ok(raw.flush()?)
    };
    for (done, case) in cases.iter().enumerate() {
        if progress.is_hidden() {
            eprintln!("{}/{} {case}", done + 1, cases.len());
        }
        progress.set_message(case.to_string());
        keep(runner.run(case).with_context(|| case.to_string())?)?;
        progress.inc(1);
    }
    if with_files {
        progress.set_message("files");
        keep(files::run(&runner)?)?;
    }
    progress.finish_and_clear();
    // It is absent if the filters left only the files suite, and nothing in that.
    let _ = fs::remove_file(&runner.scratch);

    let report = report::write(&rows, &plots::draw(&rows, &out)?);
    fs::write(out.join("report.md"), &report)?;
    println!("{report}Rows, report and plots are in {}", out.display());
    Ok(())
}
