//! The course of a problem command: read, solve, write.

use std::fmt::Display;
use std::io;
use std::path::{Path, PathBuf};
use std::time::Instant;

use matrisect::problems::named::{NameError, Named, Rules};
use matrisect::{Error, Options, Status};

use super::arguments::{Common, Exports};
use super::report::{Report, Seconds};
use super::source::{Source, Subject};
use super::{dot, sheet};
use crate::control::Control;
use crate::failure::{Exit, Failure, InFile};
use crate::input;
use crate::output::{self, OutputFile};
use crate::table::{self, Reader};

pub(super) struct Job {
    common: Common,
    control: Control,
    csv: Option<OutputFile>,
    dot: Option<OutputFile>,
    instance: Option<OutputFile>,
    lp: Option<OutputFile>,
    /// Files that are written, and take their places when the command ends.
    written: Vec<(OutputFile, io::Result<()>)>,
    seconds: Seconds,
    clock: Instant,
}

impl Job {
    /// Opens the output files first, so that a bad path costs no work. None of them may be the
    /// table, or one of the files `beside` it.
    pub(super) fn start(
        common: &Common,
        exports: &Exports,
        lp: Option<&Path>,
        beside: impl IntoIterator<Item = PathBuf>,
    ) -> Result<Self, Failure> {
        let inputs = Vec::from_iter(beside.into_iter().chain([common.file.clone()]));
        let inputs: Vec<_> = inputs.iter().map(PathBuf::as_path).collect();
        input::check_one_stdin(&inputs)?;
        let [csv, dot, instance] =
            [&common.output, &exports.dot, &exports.emit_instance].map(Option::as_deref);
        let [csv, dot, instance, lp] = output::create_all([csv, dot, instance, lp], &inputs)?;
        Ok(Self {
            common: common.clone(),
            csv,
            dot,
            instance,
            lp,
            control: Control::start(common.time_limit)?,
            written: Vec::new(),
            seconds: Seconds::default(),
            clock: Instant::now(),
        })
    }

    /// A failure that names the input file.
    pub(super) fn failure(&self, cause: impl Display) -> Failure {
        Failure::in_file(&self.common.file, cause)
    }

    pub(super) fn misnamed(&self, error: &NameError) -> Failure {
        self.failure(error.message("the file"))
    }

    pub(super) fn check<T>(&self, result: Result<T, Error>) -> Result<T, Failure> {
        result.map_err(|error| self.explain(error))
    }

    /// Reads the input file, and does `more` work that counts as reading. `None` if a stop came first.
    pub(super) fn read<T: Send + 'static>(
        &mut self,
        (subject, reader): (Subject, Reader),
        more: impl FnOnce(Source) -> Result<T, Failure> + Send + 'static,
    ) -> Result<Option<T>, Failure> {
        let (path, options) = (self.common.file.clone(), self.common.reading.options());
        self.reading(move || {
            let items = reader.read(&path, &options).map_err(|error| table::explain(&error));
            more(Source { items: items.in_file(&path)?, path, subject, options })
        })
    }

    pub(super) fn reading<T: Send + 'static>(
        &mut self,
        work: impl FnOnce() -> Result<T, Failure> + Send + 'static,
    ) -> Result<Option<T>, Failure> {
        let read = self.control.unless_stopped("reading", work);
        self.seconds.read += self.lap();
        read
    }

    /// The seconds since the last call.
    fn lap(&mut self) -> f64 {
        std::mem::replace(&mut self.clock, Instant::now()).elapsed().as_secs_f64()
    }

    /// Runs a solver with the stop signal and the progress line.
    pub(super) fn run<T>(&mut self, solve: impl FnOnce(&Control, Options<'_>) -> T) -> T {
        self.control.stage("solving");
        let (options, mut progress) = (self.control.options(), self.control.observer());
        let options = progress.iter_mut().fold(options, |all, own| all.observer(own));
        let solved = solve(&self.control, options);
        self.seconds.solve += self.lap();
        solved
    }

    fn explain(&self, error: Error) -> Failure {
        match error {
            Error::MissingWeights { .. } => self.failure(format_args!(
                "{error}, and no column of them was read; pass --weight COLUMN"
            )),
            Error::UnsupportedObjective { .. } => Failure::new(error),
            Error::TooManyElements { .. } => self.failure(format_args!(
                "{error}; there is one element for each edge in each of the forests"
            )),
            Error::InvalidOption { option: Rules::OPTION | Rules::CROSSING, reason } => {
                self.failure(reason)
            }
            Error::InvalidOption { option: "best", reason } => {
                Failure::new(format_args!("--best: {reason}"))
            }
            _ => self.failure(error),
        }
    }

    pub(super) fn write_lp<S, L>(&mut self, problem: &Named<S, L>) -> Result<(), Failure> {
        let Some(mut file) = self.lp.take() else { return Ok(()) };
        let written = self.check(problem.write_lp(&mut file.bytes))?;
        self.written.push((file, written));
        self.lap();
        Ok(())
    }

    /// Ends with the `refusal` of rules that do not fit two matroids, and with the integer program if
    /// one was asked for.
    pub(super) fn hand_over(self, refusal: &str) -> Result<Exit, Failure> {
        let advice = match self.written.is_empty() {
            true => "--emit-lp FILE writes any model without a tree rule for an integer solver",
            false => "The file of --emit-lp is written, for an integer solver",
        };
        drop(self.control);
        output::deliver(self.written, |_| Ok(()))?;
        Err(Failure::in_file(&self.common.file, format_args!("{refusal}. {advice}")))
    }

    /// Writes a problem whose answer has this `status`.
    pub(super) fn write_instance<S, L>(
        &mut self,
        problem: &Named<S, L>,
        status: Status,
    ) -> Result<(), Failure> {
        let Some(mut file) = self.instance.take() else { return Ok(()) };
        match problem.instance() {
            Ok(instance) => {
                let written = instance.write(&mut file.bytes);
                self.written.push((file, written));
            }
            Err(error) if status == Status::Infeasible => {
                output::note(format_args!("no instance was written: {error}"));
            }
            Err(error) => return Err(self.explain(error)),
        }
        self.lap();
        Ok(())
    }

    /// Draws the answer of a `report`, if it has one.
    pub(super) fn draw(
        &mut self,
        Source { items, subject, .. }: &Source,
        report: &Report<'_>,
        parts: &[Vec<usize>],
    ) -> Result<(), Failure> {
        if self.dot.is_some() && items.columns.is_empty() {
            return Err(self.failure("there is nothing to draw, since no rule names a column"));
        } else if let Some(mut file) = self.dot.take_if(|_| report.is_answer) {
            let written = dot::write(&mut file.bytes, items, parts, subject.link);
            self.written.push((file, written));
        }
        Ok(())
    }

    /// Ends a command that was stopped before it had read its file. No file is written.
    pub(super) fn finish_unread(self, fields: &[&'static str]) -> Result<Exit, Failure> {
        self.finish(&[Report::unread(fields)])
    }

    /// Prints one or more reports, and puts the files in place if all of them could be written. The
    /// last one decides the exit code.
    pub(super) fn finish(self, reports: &[Report<'_>]) -> Result<Exit, Failure> {
        let Self { common, control, csv, dot, mut written, seconds, .. } = self;
        // An earlier answer is worth more than none.
        let (first, is_asked) = (&reports[0], csv.is_some() || dot.is_some());
        if !first.is_answer && first.status == Status::Interrupted && is_asked {
            output::note("no answer was written, since none was found before the stop");
        } else if let Some(mut file) = csv.filter(|_| first.is_answer) {
            let sheets = Vec::from_iter(reports.iter().map(|report| (&report.answer, report.rank)));
            let result = sheet::write_csv(&mut file.bytes, &sheets);
            written.push((file, result));
        }
        drop(control);
        output::deliver(written, |out| {
            reports.iter().try_for_each(|report| match common.json {
                true => report.write_json(out, seconds),
                false => report.write_text(out),
            })
        })?;
        Ok(reports.last().map_or(Exit::Done, |report| report.status.into()))
    }
}
