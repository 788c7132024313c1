//! The course of a problem command: read, solve, write.

use std::fmt::Display;
use std::io;
use std::path::{Path, PathBuf};
use std::time::Instant;

use matrisect::problems::named::{Detail, NameError, Named, Rules};
use matrisect::{Error, Observer, Options, Status};
use matrisect_tables::{Input, ReadError, Request};

use super::arguments::{Common, Exports};
use super::dot;
use super::report::{Report, Seconds};
use super::sheet::Sheet;
use super::source::Source;
use crate::control::Control;
use crate::failure::{Exit, Failure};
use crate::input;
use crate::output::{self, OutputFile};
use crate::table::{self, Items};

pub(super) struct Job {
    common: Common,
    control: Control,
    csv: Option<OutputFile>,
    dot: Option<OutputFile>,
    instance: Option<OutputFile>,
    lp: Option<OutputFile>,
    has_crossing_rules: bool,
    /// Files that are written, and take their places when the command ends.
    drawn: Option<(OutputFile, io::Result<()>)>,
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
        if inputs.iter().filter(|path| input::is_stdin(path)).count() > 1 {
            return Err(Failure::new("only one table can come from standard input"));
        }
        let [csv, dot, instance] =
            [&common.output, &exports.dot, &exports.emit_instance].map(Option::as_deref);
        let [csv, dot, instance, lp] = output::create_all([csv, dot, instance, lp], &inputs)?;
        Ok(Self {
            common: common.clone(),
            csv,
            dot,
            instance,
            lp,
            has_crossing_rules: false,
            control: Control::start(common.time_limit)?,
            drawn: None,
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

    /// Reads the input file with `read`. `None` if a stop came first.
    pub(super) fn read<T: Send + 'static>(
        &mut self,
        read: impl FnOnce(Input<'_>, &matrisect_tables::Options) -> Result<T, ReadError>
        + Send
        + 'static,
    ) -> Result<Option<T>, Failure> {
        self.read_and(read, Ok)
    }

    /// Like [`read`](Self::read), with more work that counts as reading.
    pub(super) fn read_and<R, T: Send + 'static>(
        &mut self,
        read: impl FnOnce(Input<'_>, &matrisect_tables::Options) -> Result<R, ReadError>
        + Send
        + 'static,
        more: impl FnOnce(R) -> Result<T, Failure> + Send + 'static,
    ) -> Result<Option<T>, Failure> {
        let (path, options) = (self.common.file.clone(), self.common.reading.options());
        self.reading(move || {
            let read =
                input::open(&path).map_err(ReadError::from).and_then(|input| read(input, &options));
            more(read.map_err(|error| Failure::in_file(&path, table::explain(&error)))?)
        })
    }

    /// Reads a table that a flag names.
    pub(super) fn read_beside(
        &mut self,
        path: &Path,
        request: Request,
    ) -> Result<Option<Items>, Failure> {
        let path = path.to_owned();
        self.reading(move || Source::read_beside(&path, request))
    }

    fn reading<T: Send + 'static>(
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
    pub(super) fn run<T>(
        &mut self,
        solve: impl FnOnce(Watch<'_>) -> Result<T, Error>,
    ) -> Result<T, Failure> {
        self.control.stage("solving");
        let observer = self.control.observer().map(|observer| Box::new(observer) as _);
        let solved = solve(Watch { control: &self.control, observer });
        self.seconds.solve += self.lap();
        self.has_crossing_rules =
            matches!(solved, Err(Error::InvalidOption { option: Rules::CROSSING, .. }));
        self.check(solved)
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
        let written = self.check(problem.write_lp(&mut file))?;
        self.written.push((file, written));
        self.lap();
        Ok(())
    }

    /// Whether the last run was refused since its rules do not fit two matroids.
    pub(super) fn has_crossing_rules(&self) -> bool {
        self.has_crossing_rules
    }

    /// Ends with that `refusal`, and with the integer program if one was asked for.
    pub(super) fn hand_over(self, refusal: Failure) -> Result<Exit, Failure> {
        let advice = match self.written.is_empty() {
            true => "--emit-lp FILE writes any model without a tree rule for an integer solver",
            false => "The file of --emit-lp is written, for an integer solver",
        };
        drop(self.control);
        output::deliver(self.written, |_| Ok(()))?;
        Err(Failure::new(format_args!("{refusal}. {advice}")))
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
                let written = instance.write(&mut file);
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

    /// `style` says whether the graph has two sides, and whether it is directed.
    pub(super) fn draw(
        &mut self,
        items: &Items,
        parts: &[Vec<usize>],
        style: (bool, bool),
    ) -> Result<(), Failure> {
        let Some(mut file) = self.dot.take() else { return Ok(()) };
        if items.columns.is_empty() {
            return Err(self.failure("there is nothing to draw, since no rule names a column"));
        }
        let written = dot::write(&mut file, items, parts, style);
        self.drawn = Some((file, written));
        Ok(())
    }

    /// Ends a command that was stopped before it had read its file. No file is written.
    pub(super) fn finish_unread(self, fields: &[&'static str]) -> Result<Exit, Failure> {
        let goal = "none, since the file was not read to its end".into();
        let mut report = Report::new(goal, Status::Interrupted, Sheet::empty());
        fields.iter().for_each(|field| report.set(field, Detail::Nothing));
        self.finish(report)
    }

    pub(super) fn finish(self, report: Report<'_>) -> Result<Exit, Failure> {
        self.finish_all(vec![report], false)
    }

    /// Prints one or more reports, and puts the files in place if all of them could be written. The
    /// last one decides the exit code.
    pub(super) fn finish_all(
        mut self,
        mut reports: Vec<Report<'_>>,
        are_ranked: bool,
    ) -> Result<Exit, Failure> {
        if are_ranked {
            reports.iter_mut().zip(1..).for_each(|(report, rank)| report.set_rank(rank));
        }
        // An earlier answer is worth more than none.
        let is_answer = reports[0].is_answer;
        if !is_answer
            && reports[0].status == Status::Interrupted
            && (self.csv.is_some() || self.drawn.is_some())
        {
            output::note("no answer was written, since none was found before the stop");
        }
        self.written.extend(self.drawn.take().filter(|_| is_answer));
        if let Some(mut file) = self.csv.take().filter(|_| is_answer) {
            let written = match are_ranked {
                true => {
                    Sheet::ranked(reports.iter().map(|it| &it.sheet).collect()).write_csv(&mut file)
                }
                false => reports[0].sheet.write_csv(&mut file),
            };
            self.written.push((file, written));
        }
        let Self { common, control, written, seconds, .. } = self;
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

/// The stop signal and the progress line, for one run.
pub(super) struct Watch<'c> {
    control: &'c Control,
    observer: Option<Box<dyn Observer>>,
}

impl<'c> Watch<'c> {
    pub(super) fn control(&self) -> &'c Control {
        self.control
    }

    pub(super) fn options(&mut self) -> Options<'_> {
        let options = self.control.options();
        match &mut self.observer {
            Some(observer) => options.observer(&mut **observer),
            None => options,
        }
    }
}
