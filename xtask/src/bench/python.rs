//! The Python package beside SciPy, laprust, lap, NetworkX and SageMath, each timed around the Python call.

use std::collections::BTreeMap;
use std::process::Stdio;

use anyhow::{Result, ensure};
use serde::Deserialize;

use super::peers::Peer;
use super::row::Row;
use super::runner::Runner;
use super::suite::Suite;
use crate::python::Environment;
use crate::workspace::Workspace;

/// `bench.py` has the instances.
pub(super) const FAMILIES: [&str; 16] = [
    "table-dense",
    "table-points",
    "table-shifted",
    "table-ratings",
    "table-wide",
    "table-tall",
    "table-overlaps",
    "table-8",
    "table-30",
    "table-100",
    "tracker-8",
    "tracker-20",
    "tracker-200",
    "networkx-arborescence",
    "sage-binary",
    "sage-ternary",
];

/// What the script prints, once it has found that all gave the same value.
#[derive(Deserialize)]
struct Printed {
    elements: usize,
    size: usize,
    ours: f64,
    /// The seconds of each peer.
    peers: BTreeMap<String, f64>,
}

pub(super) fn run(runner: &Runner<'_>) -> Result<Vec<Row>> {
    let (arguments, workspace) = (runner.arguments, Workspace::load()?);
    let profile = if arguments.tiny { "dev" } else { "release" };
    let (environment, mut rows) = (Environment::with_package(&workspace, profile)?, Vec::new());
    for family in FAMILIES.into_iter().filter(|family| arguments.wants_family(family)) {
        let mut script = environment.python();
        script.args(["crates/matrisect-python/bench.py", family]);
        script.arg(format!("--seed={}", arguments.seed)).args(arguments.tiny.then_some("--tiny"));
        let output = script.stderr(Stdio::inherit()).output()?;
        ensure!(output.status.success(), "{family} ended with {}", output.status);
        let printed: Printed = serde_json::from_slice(&output.stdout)?;
        let timed = |peer: Peer| Some((peer.name(), *printed.peers.get(peer.name())?));
        let timed = [("matrisect", printed.ours)]
            .into_iter()
            .chain(Peer::ALL.into_iter().filter_map(timed));
        rows.extend(timed.map(|(solver, seconds)| Row {
            rank: printed.size,
            solver,
            seconds,
            ..Row::new(Suite::Python, family, printed.elements)
        }));
    }
    Ok(rows)
}
