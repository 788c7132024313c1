//! Stops, and output that cannot be written.

use serde_json::json;

use crate::{Folder, INSTANCE, Ran};

#[test]
fn a_time_limit_gives_a_set_and_a_bound_that_verify() {
    let folder = Folder::new();
    for (objective, optimum) in [("max-size", 2.0), ("max-weight", 0.4)] {
        let ran = folder
            .run(&format!("solve instance.json --time-limit 0 --json --objective {objective}"));
        let solution = ran.json(3);
        assert_eq!(solution["status"], "interrupted");
        assert!(solution["bound"].as_f64().unwrap() >= optimum);
        assert_eq!(folder.feed("verify instance.json -", &ran.stdout).code, 0);
    }
    folder.run("solve instance.json --time-limit 1e300 --json").json(0);
}

#[test]
fn a_time_limit_ends_a_wait_for_input() {
    let folder = Folder::new();
    folder.write("run.jsonl", "earlier");
    let mut child =
        folder.command("solve - --time-limit 0.01 --json --trace run.jsonl").spawn().unwrap();
    let _kept_open = child.stdin.take();
    let solution = Ran::from(child.wait_with_output().unwrap()).json(3);
    assert_eq!((&solution["elements"], &solution["bound"]), (&json!([]), &json!(null)));
    assert_eq!(folder.read("run.jsonl"), "earlier");
}

#[cfg(unix)]
#[test]
fn ctrl_c_ends_a_wait_for_input() {
    use std::io::Write;

    let folder = Folder::new();
    let mut child = folder.command("solve - --json").spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    // More than a pipe holds, so the command has started reading when this returns.
    input.write_all(&vec![b' '; 1 << 21]).unwrap();
    let interrupt = format!("kill -INT {}", child.id());
    assert!(std::process::Command::new("sh").args(["-c", &interrupt]).status().unwrap().success());
    assert_eq!(Ran::from(child.wait_with_output().unwrap()).json(3)["status"], "interrupted");
}

#[test]
fn a_closed_pipe_is_a_quiet_end() {
    let folder = Folder::new();
    for arguments in ["solve instance.json", "solve instance.json --json", "completions bash"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let ran = Ran::from(folder.command(arguments).stdout(writer).output().unwrap());
        assert_eq!((ran.code, &*ran.stderr), (0, ""));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error_that_loses_no_other_output() {
    let folder = Folder::new();
    let full = || std::fs::File::options().write(true).open("/dev/full").unwrap();
    let mut command = folder.command("solve instance.json --trace run.jsonl");
    Ran::from(command.stdout(full()).output().unwrap())
        .assert_failed(2, "cannot write to standard output");
    assert!(folder.read("run.jsonl").contains("finish"));
    assert_eq!(command.stderr(full()).output().unwrap().status.code(), Some(2));

    let ran = folder.run("solve instance.json --trace /dev/full");
    assert!(ran.code == 2 && ran.stderr.contains("/dev/full: cannot write"), "{}", ran.stderr);
    assert!(ran.stdout.contains("optimal"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_size_that_memory_cannot_hold_is_refused() {
    let folder = Folder::new();
    let uniform = json!({"type": "uniform", "size": 50_000_000, "rank": 3});
    folder.write("huge.json", &json!({"version": 1, "matroids": [uniform, uniform]}).to_string());
    let capped = r#"ulimit -v 2000000 && exec "$0" solve huge.json"#;
    let mut shell = std::process::Command::new("sh");
    shell.args(["-c", capped, env!("CARGO_BIN_EXE_matrisect")]).current_dir(folder.0.path());
    Ran::from(shell.output().unwrap()).assert_failed(2, "out of memory");
}

#[test]
fn no_input_is_overwritten_and_a_failure_leaves_an_old_output() {
    let folder = Folder::new();
    folder.run("solve instance.json --trace ./instance.json").assert_failed(2, "is an input");
    #[cfg(unix)]
    {
        let path = |name| folder.0.path().join(name);
        std::os::unix::fs::symlink(path("instance.json"), path("link")).unwrap();
        folder.run("solve instance.json --trace link").assert_failed(2, "is an input");
        let input = std::fs::File::open(path("instance.json")).unwrap();
        let output = folder.command("solve - --trace instance.json").stdin(input).output();
        Ran::from(output.unwrap()).assert_failed(2, "is an input");
        std::fs::remove_file(path("link")).unwrap();
    }
    assert_eq!(folder.read("instance.json"), INSTANCE);

    folder.write("run.jsonl", "earlier");
    folder.feed("solve - --trace run.jsonl", "{").assert_failed(2, "ends too early");
    assert_eq!(folder.read("run.jsonl"), "earlier");
    assert_eq!(std::fs::read_dir(folder.0.path()).unwrap().count(), 2);
}
