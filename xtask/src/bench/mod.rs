//! `cargo xtask bench`: plans the cells, runs and checks each, and writes the report.

mod arguments;
mod best;
mod case;
mod cliffs;
mod files;
mod instances;
mod markdown;
mod peers;
mod plan;
mod problems;
mod process;
mod python;
mod queries;
mod ratios;
mod report;
mod row;
mod rules;
mod runner;
mod suite;

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use indicatif::{ProgressBar, ProgressStyle};

use crate::workspace::{Workspace, cargo};
pub(crate) use arguments::Arguments;
use case::Case;
pub(crate) use process::launch;
use row::Row;
use runner::Runner;
use suite::Suite;

type Standalone = (Suite, &'static [&'static str], fn(&Runner<'_>) -> Result<Vec<Row>>);

/// The suites that take their own measurements, each with the names of its families.
const STANDALONE: &[Standalone] = &[
    (Suite::Best, &best::FAMILIES, best::run),
    (Suite::Cliffs, &cliffs::FAMILIES, cliffs::run),
    (Suite::Files, &files::FAMILIES, files::run),
    (Suite::Problems, &problems::FAMILIES, problems::run),
    (Suite::Rules, &rules::FAMILIES, rules::run),
    (Suite::Python, &python::FAMILIES, python::run),
];

pub(crate) fn run(arguments: &Arguments) -> Result<()> {
    ensure!(
        [arguments.cap, arguments.peer_cap].into_iter().all(|cap| cap > 0.0 && cap < 1e9),
        "a cap must be a positive number of seconds"
    );
    let standalone: Vec<_> = STANDALONE
        .iter()
        .filter(|(suite, ..)| arguments.suites.contains(suite) && arguments.algorithms.is_empty())
        .collect();
    let mut families: Vec<_> =
        standalone.iter().flat_map(|(_, names, _)| *names).copied().collect();
    let counts_queries = queries::is_wanted(arguments);
    families.extend(matrisect_sweep::Family::names().filter(|_| counts_queries));
    let cases = plan::cases(arguments, &families)?;
    let is_timed = !standalone.is_empty() || !cases.is_empty();

    let target = Workspace::load()?.target_directory;
    let out = arguments.out.clone().unwrap_or(target.join("bench"));
    fs::create_dir_all(&out).with_context(|| format!("creating {}", out.display()))?;
    let mut report = String::new();
    if is_timed {
        report += &time(arguments, &cases, &standalone, [&target, &out])?;
    }
    report += &queries::run(arguments, &out)?;
    ensure!(!report.is_empty(), "the filters leave nothing to report");
    let report = format!("# Benchmark report\n\n{report}");
    fs::write(out.join("report.md"), &report)?;
    println!("{report}Rows, report and plots are in {}", out.display());
    Ok(())
}

/// Runs the timed suites, and returns their sections of the report.
fn time(
    arguments: &Arguments,
    cases: &[Case],
    standalone: &[&Standalone],
    [target, out]: [&Path; 2],
) -> Result<String> {
    if arguments.binary.is_none() {
        let built = cargo().args(["build", "--release", "--package", "matrisect-cli"]).status()?;
        ensure!(built.success(), "the matrisect command did not build");
    }
    let mut wanted = Vec::from_iter(cases.iter().flat_map(|case| case.peers).copied());
    wanted.extend(arguments.suites.contains(&Suite::Best).then_some(peers::Peer::NetworkX));
    let set_up =
        || peers::Peers::set_up(&target.join("peers"), arguments.python.as_deref(), &wanted);
    let runner = Runner {
        arguments,
        binary: arguments.binary.clone().unwrap_or(target.join("release/matrisect")),
        scratch: out.join("instance.tmp"),
        peers: arguments.peers.then(set_up).transpose()?,
    };

    let style = ProgressStyle::with_template("{elapsed_precise} {bar:30} {pos}/{len} {msg}")?;
    let progress = ProgressBar::new(cases.len() as u64).with_style(style);
    let mut raw = csv::Writer::from_path(out.join("rows.csv"))?;
    let mut rows = Vec::new();
    let mut keep = |measured: Vec<Row>| -> Result<()> {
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
    for (suite, _, measure) in standalone {
        progress.set_message(format!("{suite:?}"));
        keep(measure(&runner)?)?;
    }
    progress.finish_and_clear();
    // It is absent if the filters left only standalone suites, and nothing in those.
    let _ = fs::remove_file(&runner.scratch);

    Ok(report::write(&rows, ratios::draw(&rows, out)?.as_slice()))
}
