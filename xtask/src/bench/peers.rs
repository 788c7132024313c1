//! Other solvers, run by `peers.py`.

use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use anyhow::{Context, Result};
use serde::Deserialize;

use super::row::{Outcome, Row};

/// The time that a peer gets for starting up and building its input.
const SETUP: Duration = Duration::from_secs(120);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Peer {
    Igraph,
    Scipy,
    OrTools,
    Lap,
    Laprust,
    Lemon,
    Sage,
    NetworkX,
}

impl Peer {
    pub(super) const ALL: [Self; 8] = [
        Self::Igraph,
        Self::Scipy,
        Self::OrTools,
        Self::Lap,
        Self::Laprust,
        Self::Lemon,
        Self::Sage,
        Self::NetworkX,
    ];

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Igraph => "igraph",
            Self::Scipy => "SciPy",
            Self::OrTools => "OR-Tools",
            Self::Lap => "lap",
            Self::Laprust => "laprust",
            Self::Lemon => "LEMON",
            Self::Sage => "SageMath",
            Self::NetworkX => "NetworkX",
        }
    }

    pub(super) fn ran(row: &Row) -> bool {
        Self::ALL.iter().any(|peer| peer.name() == row.solver)
    }

    /// The first is also the name of a module, with `_` for `-`.
    fn packages(self) -> &'static [&'static str] {
        match self {
            Self::Igraph => &["igraph"],
            Self::Scipy => &["scipy"],
            Self::OrTools => &["ortools"],
            Self::Lap => &["lap"],
            Self::Laprust => &["laprust"],
            Self::Lemon => &[],
            Self::NetworkX => &["networkx"],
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
    lemon: PathBuf,
    available: Vec<Peer>,
}

fn succeeds(command: &mut Command) -> bool {
    command.stdout(Stdio::null()).status().is_ok_and(|status| status.success())
}

fn source(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(name)
}

impl Peers {
    /// Sets up in `folder` what it can of the `wanted` peers; the rest are shown as missing. Into
    /// a `given` interpreter it installs nothing.
    pub(super) fn set_up(folder: &Path, given: Option<&Path>, wanted: &[Peer]) -> Result<Self> {
        std::fs::create_dir_all(folder)?;
        let own = folder.join(if cfg!(windows) { "Scripts/python.exe" } else { "bin/python" });
        let has_python = given.is_some()
            || own.exists()
            || succeeds(Command::new("python3").args(["-m", "venv"]).arg(folder));
        let (python, lemon) = (given.map_or(own, Path::to_path_buf), folder.join("lemon"));
        let set_up = |peer: &Peer| {
            eprintln!("setting up {}", peer.name());
            let Some(module) = peer.packages().first() else {
                let mut compiler = Command::new("g++");
                compiler.args(["-std=c++17", "-O2", "-w"]).arg(source("lemon.cpp"));
                return succeeds(compiler.arg("-o").arg(&lemon).arg("-llemon"));
            };
            let mut command = Command::new(&python);
            if given.is_some() {
                let import = format!("import {}", module.replace('-', "_"));
                return succeeds(command.args(["-c", &import]).stderr(Stdio::null()));
            }
            command.args(["-m", "pip", "install", "--quiet", "--disable-pip-version-check"]);
            succeeds(command.arg("--only-binary=:all:").args(peer.packages()))
        };
        let wanted = Peer::ALL.into_iter().filter(|peer| has_python && wanted.contains(peer));
        Ok(Self { available: wanted.filter(set_up).collect(), python, lemon })
    }

    /// Returns once the peer has built its input, or has failed to.
    pub(super) fn start(&self, peer: Peer, instance: &Path) -> Result<Session> {
        if !self.available.contains(&peer) {
            return Ok(Session { peer, process: Err(Outcome::Missing) });
        }
        let mut command = Command::new(&self.python);
        command.arg("-B").arg(source("peers.py")).arg(peer.name()).arg(instance);
        command.args((peer == Peer::Lemon).then_some(&self.lemon));
        let mut child = (command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn())
            .with_context(|| format!("running {}", self.python.display()))?;
        let printed = BufReader::new(child.stdout.take().context("no pipe")?).lines();
        let (sender, lines) = mpsc::channel();
        std::thread::spawn(move || {
            printed.map_while(Result::ok).try_for_each(|line| sender.send(line))
        });
        let process = Process { child, lines };
        let is_ready = process.lines.recv_timeout(SETUP).is_ok();
        Ok(Session { peer, process: is_ready.then_some(process).ok_or(Outcome::Failed) })
    }
}

/// A peer that holds one instance, and solves it as often as it is asked.
pub(super) struct Session {
    peer: Peer,
    process: Result<Process, Outcome>,
}

struct Process {
    child: Child,
    lines: Receiver<String>,
}

#[derive(Deserialize)]
struct Answer {
    value: i128,
    seconds: f64,
}

impl Session {
    /// `blank` describes the cell, as a row that was capped.
    pub(super) fn solve(&mut self, blank: &Row) -> Row {
        let row = Row { solver: self.peer.name(), ..blank.clone() };
        match self
            .process
            .as_mut()
            .map_err(|why| *why)
            .and_then(|process| process.ask(blank.seconds))
        {
            Ok(Answer { value, seconds }) => {
                Row { outcome: Outcome::Checked, value: Some(value), seconds, ..row }
            }
            Err(outcome) => {
                self.process = Err(outcome);
                Row { outcome, ..row }
            }
        }
    }
}

impl Process {
    fn ask(&mut self, cap: f64) -> Result<Answer, Outcome> {
        let input = self.child.stdin.as_mut().ok_or(Outcome::Failed)?;
        writeln!(input).map_err(|_| Outcome::Failed)?;
        match self.lines.recv_timeout(Duration::from_secs_f64(cap)) {
            Ok(line) => serde_json::from_str(&line).map_err(|_| Outcome::Failed),
            Err(RecvTimeoutError::Timeout) => Err(Outcome::Capped),
            Err(RecvTimeoutError::Disconnected) => Err(Outcome::Failed),
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        // Either fails only if the process has ended already.
        let _ = (self.child.kill(), self.child.wait());
    }
}
