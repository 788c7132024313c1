//! `matrisect stream`.

use std::fs;
use std::io::{self, IsTerminal};
use std::ops::ControlFlow;
use std::path::Path;

use matrisect::Event;
use matrisect::exchange::event::Refining;
use matrisect::families::stream::Partition;
use matrisect::oracle::stream::Source;
use matrisect::problems::named::Detail;
use matrisect::unweighted::{StreamError, solve_stream};
use matrisect_tables::{Account, Input, List, ReadError, Request, Row, count};

use super::arguments::{Common, Exports, Sides};
use super::job::Job;
use super::matching::PAIRS;
use super::report::Report;
use super::sheet::{Cell, Column, Sheet};
use crate::control::Control;
use crate::failure::{Exit, Failure};
use crate::{input, names, output, table};

const AFTER_HELP: &str = "\
FILE lists pairs: left, right. It is read several times, at most 4/E + 3, so it must be a regular
file that does not change meanwhile. The matching has at least 2/3 - E of the largest size.

Examples:
  matrisect stream clicks.csv
  matrisect stream clicks.csv --epsilon 0.02 --output pairs.csv";

/// Find a large matching in a file of pairs that is never held in memory
#[derive(Debug, clap::Args)]
#[command(after_help = AFTER_HELP)]
pub(crate) struct Stream {
    /// How far below two thirds of the largest size the matching may fall
    #[arg(long, value_name = "E", default_value_t = 0.1, value_parser = names::epsilon)]
    #[arg(allow_negative_numbers = true)]
    epsilon: f64,
    #[command(flatten)]
    sides: Sides,
    #[command(flatten)]
    common: Common,
}

/// Pairs carry their names, since a table of all names could be as large as the file.
type Pair = [String; 2];

/// The pairs in a file, which is opened anew for each pass.
struct Pairs<'a> {
    path: &'a Path,
    options: matrisect_tables::Options,
    request: Request,
    /// The headings that the first pass found, and how it read the file.
    first: Option<(Vec<Option<String>>, Account)>,
}

impl Source for Pairs<'_> {
    type Item = Pair;
    type Error = ReadError;

    fn replay(&mut self, visit: &mut dyn FnMut(&Pair) -> ControlFlow<()>) -> Result<(), ReadError> {
        if input::is_stdin(self.path) || !fs::metadata(self.path)?.is_file() {
            return Err(ReadError::new(
                "stream reads its input several times, so that must be a regular file; \
                 save it to one, or use match",
            ));
        }
        let mut list = List::open(Input::open(self.path)?, &self.options, &self.request)?;
        let (mut row, mut pair) = (Row::default(), Pair::default());
        let mut check = self.first.is_none().then(|| list.name_check());
        while list.read(&mut row)? {
            for (role, name) in pair.iter_mut().enumerate() {
                name.clear();
                name.push_str(&list.name(&row, role)?);
            }
            check.iter_mut().for_each(|check| check.push([&pair[0], &pair[1]]));
            if visit(&pair).is_break() {
                break;
            }
        }
        if let Some(check) = check {
            check.finish()?;
            self.first = Some((list.headings(), list.account()));
        }
        Ok(())
    }
}

impl Stream {
    pub(super) fn run(self) -> Result<Exit, Failure> {
        let mut job = Job::start(&self.common, &Exports::default(), None, [])?;
        let (path, options) = (&self.common.file, self.common.reading.options());
        let mut pairs = Pairs { path, options, request: self.sides.request(), first: None };
        let [left, right] = [0, 1].map(|side| Partition::new(move |pair: &Pair| &*pair[side]));
        let solved = job.run(|control, _| {
            control.stage("pass 1");
            let mut progress = |event: &Event| show_pass(control, event);
            let options = control.options().epsilon(self.epsilon).observer(&mut progress);
            solve_stream(&mut pairs, &left, &right, options)
        });
        let matching = solved.map_err(|error| job.failure(explain(error)))?;

        let (headings, reading) = pairs.first.unzip();
        let named = PAIRS.roles.iter().zip(headings.unwrap_or_else(|| vec![None, None]));
        let sheet = Sheet {
            columns: named.map(|(key, heading)| Column::new(key, heading.as_deref())).collect(),
            len: matching.size(),
            row: Box::new(|row| matching.elements()[row].iter().map(|it| Cell::Name(it)).collect()),
            lines: Vec::new(),
        };
        let goal = format!("a matching with at least 2/3 - {} of the largest size", self.epsilon);
        let mut report = Report::new(goal, matching.status(), sheet);
        let (passes, held) = (matching.passes(), matching.most_held());
        report.extent = count(matching.size(), "pair");
        report.notes.push(format!("passes: {passes}, most pairs held at once: {held}"));
        report.set("passes", Detail::Count(passes as _));
        report.set("most_held", Detail::Count(held as _));
        report.reading = reading;
        job.finish(&[report])
    }
}

/// A terminal gets its progress line renamed, and a log gets a line for each pass.
fn show_pass(control: &Control, event: &Event) {
    let Event::Refining(Refining::Pass { number, elements, size, .. }) = *event else { return };
    let done = format!("pass {number}: {elements} rows, {} so far", count(size, "pair"));
    if io::stderr().is_terminal() {
        // The line keeps its text for good, and there are few passes.
        control.stage(format!("pass {} (after {done})", number + 1).leak());
    } else {
        output::note(done);
    }
}

fn explain(error: StreamError<ReadError>) -> String {
    const CHANGED: &str = "the file changed between passes";
    match error {
        StreamError::Source { pass: 1, error, .. } => table::explain(&error),
        StreamError::Source { pass, error, .. } if error.is_io() => {
            format!("pass {pass}: {error}")
        }
        StreamError::Source { pass, error, .. } => {
            format!("{CHANGED}: in pass {pass}, {}", table::explain(&error))
        }
        StreamError::Changed { pass, expected, .. } => format!(
            "{CHANGED}: pass {pass} did not find the same {expected} rows as the first; \
             run again on a copy"
        ),
        _ => error.to_string(),
    }
}

#[cfg(test)]
mod tests {
    use matrisect::Options;

    use super::*;

    /// The message when the file is rewritten after each pass.
    fn message_after(rewritten: &str) -> String {
        let file = tempfile::NamedTempFile::new().unwrap();
        fs::write(&file, "a,x\na,y\nb,x\n").unwrap();
        let (path, options) = (file.path(), matrisect_tables::Options::new());
        let pairs = Pairs { path, options, request: Request::pairs(), first: None };
        let mut rewrite = |event: &Event| {
            if matches!(event, Event::Refining(Refining::Pass { .. })) {
                fs::write(&file, rewritten).unwrap();
            }
        };
        let [left, right] = [0, 1].map(|side| Partition::new(move |pair: &Pair| &*pair[side]));
        let options = Options::new().observer(&mut rewrite);
        explain(solve_stream(pairs, &left, &right, options).unwrap_err())
    }

    #[test]
    fn a_file_that_changes_between_passes_is_refused() {
        for rewritten in ["a,x\na,y\nb,z\n", "a,x\na,y\n", "a,x\na,y\nb,x\nc,z\n", "a,x\na,y\nb"] {
            assert!(message_after(rewritten).starts_with("the file changed between passes"));
        }
    }
}
