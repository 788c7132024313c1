//! Other solvers, run by `peers.py` in a virtual environment of their own.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::Result;
use serde::Deserialize;

use super::row::{Outcome, Row};

/// The seconds beyond the cap that a peer gets for starting up and reading its input.
const SETUP_SECONDS: f64 = 15.0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Peer {
    Igraph,
    Scipy,
    OrTools,
    Sage,
}

impl Peer {
    pub(super) const ALL: [Self; 4] = [Self::Igraph, Self::Scipy, Self::OrTools, Self::Sage];

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Igraph => "igraph",
            Self::Scipy => "SciPy",
            Self::OrTools => "OR-Tools",
            Self::Sage => "SageMath",
        }
    }

    fn packages(self) -> &'static [&'static str] {
        match self {
            Self::Igraph => &["igraph"],
            Self::Scipy => &["scipy"],
            Self::OrTools => &["ortools"],
            Self::Sage => &[
                "passagemath-modules",
                "passagemath-graphs",
                "passagemath-repl",
                "passagemath-pari",
            ],
        }
    }
}

pub(super) struct Peers {
    python: PathBuf,
    installed: Vec<Peer>,
}

#[derive(Deserialize)]
struct Answer {
    value: i128,
    seconds: f64,
}

impl Peers {
    /// Installs what it can. The rest are shown as missing.
    pub(super) fn install(environment: &Path) -> Self {
        let succeeds = |command: &mut Command| {
            command.stdout(Stdio::null()).status().is_ok_and(|status| status.success())
        };
        let python =
            environment.join(if cfg!(windows) { "Scripts/python.exe" } else { "bin/python" });
        let ready = python.exists()
            || succeeds(Command::new("python3").args(["-m", "venv"]).arg(environment));
        let install = |peer: &Peer| {
            eprintln!("setting up {}", peer.name());
            let pip = [
                "-m",
                "pip",
                "install",
                "--quiet",
                "--disable-pip-version-check",
                "--only-binary=:all:",
            ];
            ready && succeeds(Command::new(&python).args(pip).args(peer.packages()))
        };
        Self { installed: Peer::ALL.into_iter().filter(install).collect(), python }
    }

    /// `blank` describes the cell, as a row that was capped.
    pub(super) fn solve(&self, peer: Peer, instance: &Path, blank: &Row) -> Result<Row> {
        let row = Row { solver: peer.name(), ..blank.clone() };
        if !self.installed.contains(&peer) {
            return Ok(Row { outcome: Outcome::Missing, ..row });
        }
        let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("peers.py");
        let mut child = Command::new(&self.python)
            .arg(script)
            .arg(peer.name())
            .arg(instance)
            .stdout(Stdio::piped())
            .spawn()?;
        let started = Instant::now();
        while child.try_wait()?.is_none() {
            if started.elapsed().as_secs_f64() > blank.seconds + SETUP_SECONDS {
                child.kill()?;
                child.wait()?;
                return Ok(row);
            }
            std::thread::sleep(Duration::from_millis(50));
        }
        Ok(match serde_json::from_slice(&child.wait_with_output()?.stdout) {
            Ok(Answer { value, seconds }) => {
                Row { outcome: Outcome::Checked, value: Some(value), seconds, ..row }
            }
            Err(_) => Row { outcome: Outcome::Failed, ..row },
        })
    }
}
