//! `solve`, `verify` and `completions`, run as a user would run them.

mod demands;
mod draw;
mod endings;
mod solve;
mod verify;

use std::io::Write;
use std::process::{Command, Output, Stdio};

use serde_json::Value;

/// Element 0 is the heaviest set, and blocks the largest ones.
const INSTANCE: &str = r#"{"version": 1, "weights": [0.4, 0.1, 0.2, -1],
    "labels": ["ax", "ay", "bx", "cx"], "matroids": [
    {"type": "partition", "block_of": [0, 0, 1, 2]},
    {"type": "graphic", "edges": [[0, 1], [1, 2], [0, 1], [1, 0]]}]}"#;

struct Ran {
    code: i32,
    stdout: String,
    stderr: String,
}

impl From<Output> for Ran {
    fn from(output: Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        let code = output.status.code().expect("no signal ends the command");
        Self { code, stdout: text(output.stdout), stderr: text(output.stderr) }
    }
}

impl Ran {
    #[track_caller]
    fn json(&self, code: i32) -> Value {
        assert_eq!((self.code, &*self.stderr), (code, ""));
        serde_json::from_str(&self.stdout).unwrap()
    }

    #[track_caller]
    fn assert_failed(&self, code: i32, message: &str) {
        assert_eq!((self.code, &*self.stdout), (code, ""), "{}", self.stderr);
        assert!(self.stderr.contains(message), "{}", self.stderr);
    }
}

/// A scratch folder that holds `instance.json`, and in which commands run.
struct Folder(tempfile::TempDir);

impl Folder {
    fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        folder.write("instance.json", INSTANCE);
        folder
    }

    fn write(&self, name: &str, text: &str) {
        std::fs::write(self.0.path().join(name), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_matrisect"));
        command.args(arguments.split(' ')).current_dir(self.0.path());
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    fn run(&self, arguments: &str) -> Ran {
        self.feed(arguments, "")
    }

    fn feed(&self, arguments: &str, input: &str) -> Ran {
        let mut child = self.command(arguments).spawn().unwrap();
        // The command may refuse its arguments before it reads.
        let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
        child.wait_with_output().unwrap().into()
    }
}
