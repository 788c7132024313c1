//! The `matrisect` command.

use std::process::ExitCode;

use matrisect_cli::OrExit;

/// It reuses the pages that reading freed, which saves a solve many page faults. Huge pages are
/// off, since they would add tens of megabytes to a small run or a stream.
#[global_allocator]
static ALLOCATOR: OrExit<mimalloc::MiMalloc> = OrExit(mimalloc::MiMalloc);

fn main() -> ExitCode {
    matrisect_cli::run(std::env::args_os()).into()
}
