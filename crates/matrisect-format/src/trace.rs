//! The trace file: a header and then one event a line.

use std::io::{self, Write};

use matrisect_exchange::{Sets, Trace};

use serde::Deserialize;

use super::json::{self, Version};
use super::{FormatError, VERSION, encoding};
use crate::{Event, Observer};

/// An observer that writes a trace file. It keeps the first write error for
/// [`finish`](Self::finish), and writes no more after it.
///
/// ```
/// use matrisect::format::{TraceWriter, read_trace};
/// use matrisect::{Event, Options, Solver, Uniform};
///
/// let (matroid, mut file) = (Uniform::new(3, 2), Vec::new());
/// let mut trace = TraceWriter::new(&mut file);
/// Solver::new().options(Options::new().observer(&mut trace)).solve(&matroid, &matroid)?;
/// trace.finish()?;
/// assert!(matches!(read_trace(file)?[..], [Event::Start { .. }, .., Event::Finish { .. }]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct TraceWriter<W> {
    out: W,
    written: io::Result<()>,
    lists_sets: bool,
}

/// One line of a trace that lists the sets.
#[derive(serde::Serialize)]
struct Line<'a> {
    #[serde(flatten)]
    event: &'a Event,
    #[serde(flatten)]
    sets: &'a Sets,
}

impl<W: Write> TraceWriter<W> {
    /// Writes the header to `out`, which should be buffered.
    pub fn new(mut out: W) -> Self {
        let written = writeln!(out, r#"{{"event":"trace","version":{VERSION}}}"#);
        Self { out, written, lists_sets: false }
    }

    /// Whether each event also lists its [`Sets`], as further fields.
    #[must_use]
    pub fn with_sets(self, lists_sets: bool) -> Self {
        Self { lists_sets, ..self }
    }

    /// Flushes the file.
    ///
    /// # Errors
    /// The first that `out` gave.
    pub fn finish(mut self) -> io::Result<()> {
        self.written.and_then(|()| self.out.flush())
    }
}

impl<W: Write> Observer for TraceWriter<W> {
    fn observe(&mut self, event: &Event) {
        if self.written.is_ok() {
            self.written = super::write_line(&mut self.out, event);
        }
    }

    fn wants_sets(&self) -> bool {
        self.lists_sets
    }

    fn observe_with_sets(&mut self, event: &Event, sets: &Sets) {
        if !self.lists_sets {
            self.observe(event);
        } else if self.written.is_ok() {
            self.written = super::write_line(&mut self.out, &Line { event, sets });
        }
    }
}

/// The events of a whole trace file.
///
/// # Errors
/// If the header is missing or of another version, or a line is not a known event.
pub fn read_trace(bytes: impl Into<Vec<u8>>) -> Result<Vec<Event>, FormatError> {
    read_lines(bytes.into(), |line| serde_json::from_str(line))
}

/// A whole trace file with the sets that it lists, as it is [drawn](matrisect_exchange::draw).
///
/// # Errors
/// As for [`read_trace`].
pub fn read_trace_with_sets(bytes: impl Into<Vec<u8>>) -> Result<Trace, FormatError> {
    let both = |line: &str| Ok((serde_json::from_str(line)?, serde_json::from_str(line)?));
    let mut trace = Trace::with_sets();
    for (event, sets) in read_lines(bytes.into(), both)? {
        trace.observe_with_sets(&event, &sets);
    }
    Ok(trace)
}

fn read_lines<T>(
    bytes: Vec<u8>,
    parse: impl Fn(&str) -> serde_json::Result<T>,
) -> Result<Vec<T>, FormatError> {
    let text = encoding::decode(bytes)?;
    let mut lines = text.lines().zip(1..);
    let header = lines.next().map_or("", |(line, _)| line);
    check_header(header).map_err(|error| error.located(header))?;
    let events = lines.filter(|(line, _)| !line.trim().is_empty()).map(|(line, number)| {
        parse(line).map_err(|_| FormatError {
            position: Some((number, 1)),
            ..FormatError::in_entry("", "not an event that this release knows")
        })
    });
    events.collect()
}

fn check_header(line: &str) -> Result<(), FormatError> {
    #[derive(Deserialize)]
    #[serde(expecting = "an object")]
    struct Header {
        #[serde(rename = "version")]
        _version: Version,
        event: String,
    }

    json::named("event", &json::read::<Header>(line)?.event, &["trace"], |name| name).map(drop)
}
