//! The problem commands, run as a user runs them.

mod commands;
mod demands;
mod doubts;
mod graph_formats;
mod matrices;
#[cfg(unix)]
mod outputs;
mod packed;
mod recipes;
mod rules;
mod stream;

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Output};

use serde_json::Value;

/// A folder of its own in which commands run.
struct Folder(tempfile::TempDir);

impl Folder {
    /// A folder with these bytes in the file `in`.
    fn with(input: impl AsRef<[u8]>) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        fs::write(folder.path("in"), input).unwrap();
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn text(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_matrisect"));
        command.current_dir(self.0.path()).args(arguments.split_whitespace());
        command
    }

    fn run(&self, arguments: &str) -> Output {
        self.command(arguments).output().unwrap()
    }

    #[track_caller]
    fn json(&self, arguments: &str) -> Value {
        let output = self.run(&format!("{arguments} --json"));
        assert!(output.status.success(), "{arguments}: {}", text(&output.stderr));
        serde_json::from_slice(&output.stdout).unwrap()
    }

    /// Checks that the command fails with exit 2, no result, and a message with these words.
    #[track_caller]
    fn refuses(&self, arguments: &str, words: &str) {
        let output = self.run(arguments);
        let (result, message) = (text(&output.stdout), text(&output.stderr));
        assert_eq!((output.status.code(), &*result), (Some(2), ""), "{words}: {message}");
        assert!(message.contains(words), "expected {words:?} in {message:?}");
    }

    /// Checks the size and the weight of the answer, and gives its notes.
    #[track_caller]
    fn finds(&self, arguments: &str, size: usize, weight: impl Into<Value>) -> String {
        let report = self.json(arguments);
        assert_eq!(
            (&report["size"], &report["weight"]),
            (&size.into(), &weight.into()),
            "{report}"
        );
        let notes = report["notes"].as_array().unwrap().iter();
        notes.map(|note| note.as_str().unwrap()).collect::<Vec<_>>().join("\n")
    }
}

fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into()
}

/// The answer's rows as sorted text, with the cells under `keys`.
fn rows(report: &Value, keys: &[&str]) -> Vec<String> {
    let cell = |cell: &Value| cell.as_str().map_or_else(|| cell.to_string(), String::from);
    let row = |row: &Value| keys.iter().map(|&key| cell(&row[key])).collect::<Vec<_>>().join("/");
    let mut rows: Vec<_> = report["answer"].as_array().unwrap().iter().map(row).collect();
    rows.sort();
    rows
}
