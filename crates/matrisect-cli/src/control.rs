//! The time limit, Ctrl-C and the progress line.

use std::io::{self, IsTerminal};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{LazyLock, OnceLock};
use std::thread;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use matrisect::{Event, Options, Stop};

use crate::failure::{Exit, Failure};

/// How long work runs before it shows progress.
const QUIET: Duration = Duration::from_millis(700);
const POLL: Duration = Duration::from_millis(10);
const TICK: Duration = Duration::from_millis(50);

/// One for the process, since outputs may wait for a reader before and after a command's work.
static STOP: LazyLock<Stop> = LazyLock::new(Stop::new);

static IS_CANCELLED: AtomicBool = AtomicBool::new(false);

/// Whether Ctrl-C has been pressed.
pub(crate) fn is_cancelled() -> bool {
    IS_CANCELLED.load(Ordering::SeqCst)
}

/// Does work that cannot poll the stop signal, such as reading from a pipe. `None` if it has not ended
/// within [`Stop::GRACE`] of the time at which a stop was first `seen`; it is then left behind, to end
/// with the process.
pub(crate) fn unless_stopped<T: Send + 'static>(
    work: impl FnOnce() -> T + Send + 'static,
    seen: &OnceLock<Instant>,
) -> io::Result<Option<T>> {
    let (sender, receiver) = mpsc::channel();
    thread::Builder::new().spawn(move || drop(sender.send(work())))?;
    while !STOP.is_raised() || seen.get_or_init(Instant::now).elapsed() < Stop::GRACE {
        match receiver.recv_timeout(POLL) {
            Ok(result) => return Ok(Some(result)),
            Err(RecvTimeoutError::Disconnected) => return Err(io::Error::other("internal error")),
            Err(RecvTimeoutError::Timeout) => {}
        }
    }
    Ok(None)
}

/// The `--time-limit` flag.
#[derive(Clone, Copy, Debug, Default, clap::Args)]
pub(crate) struct TimeLimit {
    /// Stop after this long, reading included, and print the best set so far
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    time_limit: Option<Duration>,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds >= 0.0);
    let seconds = seconds.ok_or("expected a number of seconds, zero or more")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

/// One command's stop signal and progress line. Drop it before printing, which clears the line.
pub(crate) struct Control {
    stop_seen: OnceLock<Instant>,
    progress: Progress,
}

impl Control {
    /// Starts the clock and takes over Ctrl-C: the first asks for a stop, and a second exits.
    pub(crate) fn start(limit: TimeLimit) -> Result<Self, Failure> {
        // Without a handler Ctrl-C still ends the process, so a failure here loses little.
        let _ = ctrlc::set_handler(|| {
            if IS_CANCELLED.swap(true, Ordering::SeqCst) {
                std::process::exit(Exit::Interrupted as i32);
            }
            STOP.raise();
        });
        match limit.time_limit {
            Some(Duration::ZERO) => STOP.raise(),
            Some(limit) => spawn(move || {
                thread::sleep(limit);
                STOP.raise();
            })?,
            None => {}
        }

        Ok(Self { stop_seen: OnceLock::new(), progress: Progress::start()? })
    }

    /// Options that poll the stop signal.
    pub(crate) fn options<'a>(&self) -> Options<'a> {
        Options::new().stop(&STOP)
    }

    /// Names the work at hand on the progress line: "solving", say.
    pub(crate) fn stage(&self, name: &'static str) {
        self.progress.stage(name);
    }

    /// An observer that keeps the progress line up to date, if there is a terminal to show it.
    pub(crate) fn observer(&self) -> Option<impl FnMut(&Event) + use<>> {
        let line = self.progress.line.clone();
        let mut held = 0;
        self.progress.is_shown.then_some(move |event: &Event| {
            held = match event {
                Event::Greedy { size, .. } | Event::Phase { size, .. } => *size,
                Event::Path { elements, .. } => held + elements.len() % 2,
                _ => return,
            };
            line.set_message(format!(": {held} elements so far"));
        })
    }

    /// Names a stage and does it [`unless_stopped`]. All stages share one grace.
    pub(crate) fn unless_stopped<T: Send + 'static>(
        &self,
        stage: &'static str,
        work: impl FnOnce() -> Result<T, Failure> + Send + 'static,
    ) -> Result<Option<T>, Failure> {
        self.stage(stage);
        let ended = unless_stopped(work, &self.stop_seen);
        ended.map_err(|error| Failure::new(format_args!("{error} while {stage}")))?.transpose()
    }
}

/// A line on standard error that appears if that is a terminal and the work takes a while.
pub(crate) struct Progress {
    line: ProgressBar,
    is_shown: bool,
}

impl Progress {
    pub(crate) fn start() -> Result<Self, Failure> {
        let (line, is_shown) = (ProgressBar::hidden(), io::stderr().is_terminal());
        if is_shown {
            let style = ProgressStyle::with_template("{spinner} {elapsed} {prefix}{wide_msg}");
            line.set_style(style.map_err(Failure::new)?);
            let line = line.clone();
            spawn(move || {
                thread::sleep(QUIET);
                if !line.is_finished() {
                    line.set_draw_target(ProgressDrawTarget::stderr());
                    line.enable_steady_tick(TICK);
                }
            })?;
        }
        Ok(Self { line, is_shown })
    }

    pub(crate) fn stage(&self, name: &'static str) {
        self.line.set_prefix(name);
        self.line.set_message("");
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.line.finish_and_clear();
    }
}

fn spawn(work: impl FnOnce() + Send + 'static) -> Result<(), Failure> {
    let spawned = thread::Builder::new().spawn(work).map(drop);
    spawned.map_err(|error| Failure::new(format_args!("cannot start a thread: {error}")))
}
