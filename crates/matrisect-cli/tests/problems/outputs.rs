//! The files that a command writes, and the places that they go to.

use std::fs::{self, File};
use std::io::Write;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::{Command, Stdio};

use crate::{Folder, rows, text};

const PAIRS: &str = "left,right\na,x\nb,y\n";

#[test]
fn an_answer_reads_back_with_the_same_names() {
    let names = [
        "% done",
        "#1",
        "# 2",
        "//x",
        "---",
        ":::",
        "```",
        "=A1",
        "'=A1",
        "007",
        "'007",
        "'tis",
        "a;=b",
        "a|b",
        "a\tb",
        "a,b",
        "say \"x\"",
        "two\n# lines",
        "1.50",
        "TRUE",
        "Zoë",
        "<?xml",
        "5'",
    ];
    // An apostrophe that is part of a name is itself guarded.
    let written = |name: &str| {
        format!("\"{}\"", name.replace('"', "\"\"").replace("'=", "''=").replace("'0", "''0"))
    };
    let body: String = names.iter().map(|name| format!("{0},{0}\n", written(name))).collect();
    let folder = Folder::with(format!("left,right\n{body}"));
    let mut expected = names.map(|name| format!("{name}/{name}"));
    expected.sort();
    for command in ["match in --two-sides --output out", "match out --two-sides"] {
        assert_eq!(rows(&folder.json(command), &["left", "right"]), expected, "{command}");
    }
    assert!(folder.text("out").contains("\n\"a;=b\",\"a;=b\"\n"));
    let cycle = Folder::with("u,v\na,b\nb,c\nc,a\n");
    cycle.json("pack-trees in -k 2 --output out");
    cycle.finds("pack-trees out -k 2", 3, ());
}

#[test]
fn standard_output_may_be_an_output_file() {
    let folder = Folder::with(PAIRS);
    folder.json("match in --emit-instance instance");
    for (arguments, start) in [
        ("match in --output /dev/stdout", PAIRS),
        ("match in --output out", PAIRS),
        ("solve instance --trace /dev/stdout", "{"),
    ] {
        let out = File::create(folder.path("out")).unwrap();
        assert!(folder.command(arguments).stdout(out).status().unwrap().success());
        let out = folder.text("out");
        assert!(out.starts_with(start) && out.contains("\nstatus     optimal"), "{out}");
    }
}

#[test]
fn a_closed_pipe_loses_no_other_output() {
    let (folder, (reader, writer)) = (Folder::with(PAIRS), std::io::pipe().unwrap());
    drop(reader);
    let status = folder.command("match in --output /dev/stdout --dot dot").stdout(writer).status();
    assert!(status.unwrap().success() && folder.text("dot").ends_with("}\n"));
}

#[test]
fn links_are_followed_and_files_are_respected() {
    let folder = Folder::with(PAIRS);
    fs::create_dir(folder.path("d")).unwrap();
    symlink("../out", folder.path("d/link")).unwrap();
    folder.refuses("match in --output out --dot d/../out", "two outputs");
    folder.refuses("match in --output out --dot d/link", "two outputs");
    folder.json("match in --output d/link --dot /dev/null --emit-instance /dev/null");
    assert!(folder.path("d/link").is_symlink() && folder.text("out") == PAIRS);

    let set_mode = |mode| fs::set_permissions(folder.path("out"), fs::Permissions::from_mode(mode));
    set_mode(0o640).unwrap();
    folder.json("match in --output out");
    assert_eq!(fs::metadata(folder.path("out")).unwrap().permissions().mode() & 0o777, 0o640);
    set_mode(0o444).unwrap();
    folder.refuses("match in --dot out", "read-only");
    assert_eq!(folder.text("out"), PAIRS);
}

#[test]
fn no_signal_leaves_a_file_behind() {
    for signal in ["TERM", "KILL"] {
        let folder = Folder::with("");
        let mut child = folder
            .command("match - --output out")
            .stdin(Stdio::piped())
            .stdout(Stdio::null())
            .spawn()
            .unwrap();
        // More than a pipe holds, so the command has opened its output when this returns.
        child.stdin.as_ref().unwrap().write_all(&"a,x\n".repeat(1 << 16).into_bytes()).unwrap();
        assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 1);
        let kill = format!("kill -{signal} {}", child.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        assert!(!child.wait().unwrap().success());
        assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 1);
    }
}

#[test]
fn a_named_pipe_waits_for_its_reader_until_the_time_limit() {
    let folder = Folder::with(PAIRS);
    assert!(Command::new("mkfifo").arg(folder.path("pipe")).status().unwrap().success());
    let output = folder.run("match in --output pipe --time-limit 0.2");
    assert_eq!(output.status.code(), Some(3));
    assert!(text(&output.stderr).contains("pipe: cannot write: nothing read from the pipe"));
    assert!(text(&output.stdout).starts_with("status"));

    let mut child = folder.command("match in --output pipe").stdout(Stdio::null()).spawn().unwrap();
    assert_eq!(folder.text("pipe"), PAIRS);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_long_name_is_drawn_in_short_strings() {
    let folder = Folder::with(format!("left,right\n{},x\n", "é&".repeat(9000)));
    folder.json("match in --dot dot");
    let dot = folder.text("dot");
    assert!(dot.split('"').all(|string| string.len() < 16_000));
    assert_eq!(dot.matches('é').count(), 9000);
}

#[test]
fn ctrl_c_replaces_no_file() {
    let folder = Folder::with("");
    fs::write(folder.path("out"), "earlier").unwrap();
    assert!(Command::new("mkfifo").arg(folder.path("pipe")).status().unwrap().success());
    // The answer is found, and waits behind a drawing that is more than a pipe holds.
    let pairs: String = (0..5000).map(|row| format!("a{row},b{row}\n")).collect();
    fs::write(folder.path("in"), pairs).unwrap();
    let mut command = folder.command("match in --output out --dot pipe");
    let child = command.stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
    let mut pipe = File::open(folder.path("pipe")).unwrap();
    let interrupt = format!("kill -INT {}; sleep 1", child.id());
    assert!(Command::new("sh").args(["-c", &interrupt]).status().unwrap().success());
    std::io::copy(&mut pipe, &mut std::io::sink()).unwrap();
    assert!(text(&child.wait_with_output().unwrap().stderr).contains("out is left as it was"));
    assert_eq!(folder.text("out"), "earlier");
}
