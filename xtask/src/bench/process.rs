//! Running a command and learning its peak memory.

use std::ffi::OsString;
use std::io::Write;
use std::process::Command;

use anyhow::{Context, Result, bail};
use wait4::Wait4;

/// What the `matrisect` command printed, and the most memory that it held.
pub(super) struct Measured {
    pub(super) stdout: Vec<u8>,
    pub(super) peak_bytes: u64,
}

/// Runs `command` through a fresh copy of this program. A child's peak starts from its parent's,
/// and this process holds whole instances.
pub(super) fn measure(command: &Command) -> Result<Measured> {
    let mut launcher = Command::new(std::env::current_exe()?);
    let output =
        launcher.arg("measure").arg(command.get_program()).args(command.get_args()).output()?;
    let stderr = String::from_utf8_lossy(&output.stderr);
    match (output.status.code(), stderr.lines().last().map(str::parse)) {
        // Exit 3 is the time limit.
        (Some(0 | 3), Some(Ok(peak_bytes))) => Ok(Measured { stdout: output.stdout, peak_bytes }),
        _ => bail!("{command:?} failed with {}: {stderr}", output.status),
    }
}

/// The launcher: runs the command, prints its peak in bytes as the last line of stderr, and exits
/// as it did.
pub(crate) fn launch(command: &[OsString]) -> Result<()> {
    let (program, arguments) = command.split_first().context("no command")?;
    let ended = Command::new(program).args(arguments).spawn()?.wait4()?;
    writeln!(std::io::stderr(), "{}", ended.rusage.maxrss)?;
    std::process::exit(ended.status.code().unwrap_or(1))
}
