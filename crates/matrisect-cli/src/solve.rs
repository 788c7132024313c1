//! `matrisect solve`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use matrisect::format::{
    BestFiles, BuiltInstance, Instance, SolutionFile, SolveError, TraceWriter,
};
use matrisect::problems::named::Told;
use matrisect::{
    Algorithm, Decimal, Error, Objective, Observer, Options, OracleModel, Parameter, Questions,
    Solution, Solver, Status,
};

use crate::control::{Control, TimeLimit};
use crate::details::{Legend, Shown};
use crate::failure::{Exit, Failure, InFile};
use crate::output::{self, OutputFile};
use crate::table::quoted;
use crate::{input, names, summary};

const EXAMPLES: &str = "\
Examples:
  matrisect solve instance.json
  matrisect solve instance.json --objective min-weight-max-size --json > solution.json
  matrisect solve instance.json --algorithm blikstad-approx --epsilon 0.05 --oracle independence
  matrisect solve instance.json --best 10
  matrisect solve instance.json --time-limit 60 --trace run.jsonl

An instance:
  {\"version\": 1, \"weights\": [3, 4.5, -1], \"matroids\": [
    {\"type\": \"graphic\", \"edges\": [[0, 1], [1, 2], [0, 2]]},
    {\"type\": \"partition\", \"block_of\": [0, 0, 1]}]}";

/// The papers' parameters, by the names of `--param`.
pub const PARAMETERS: &[(&str, Parameter)] = &[
    ("heavy-degree", Parameter::HeavyDegree),
    ("samples", Parameter::Samples),
    ("approximation-distance", Parameter::ApproximationDistance),
    ("long-path-distance", Parameter::LongPathDistance),
    ("refine-gap", Parameter::RefineGap),
    ("adjustments", Parameter::Adjustments),
    ("buffer-size", Parameter::BufferSize),
];

/// Find the best set that is independent in both matroids of an instance file
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Solve {
    /// The instance, or - for standard input
    file: PathBuf,
    /// What "best" means [default: the file's; else max-weight with weights, max-size without]
    #[arg(long, value_parser = names::objective())]
    objective: Option<Objective>,
    /// The algorithm
    #[arg(long, default_value_t, value_parser = names::one_of(Algorithm::ALL, Algorithm::name))]
    algorithm: Algorithm,
    /// The share of the optimum that an approximation may give up, between 0 and 1 [default: 0.1]
    #[arg(long, value_name = "E", value_parser = names::epsilon, allow_negative_numbers = true)]
    epsilon: Option<f64>,
    /// The seed of the randomized algorithms
    #[arg(long, value_name = "S", default_value_t, allow_negative_numbers = true)]
    seed: u64,
    /// Allow only sets of at most K elements
    #[arg(long, value_name = "K", allow_negative_numbers = true)]
    at_most: Option<usize>,
    /// Print the K best different sets in order, or all if there are fewer; with --json, one a line
    #[arg(long, value_name = "K", value_parser = names::positive, allow_negative_numbers = true)]
    best: Option<usize>,
    /// Hide both matroids behind one kind of question, and count every call
    #[arg(long, default_value_t, value_parser = names::one_of(OracleModel::ALL, OracleModel::name))]
    oracle: OracleModel,
    #[command(flatten)]
    time_limit: TimeLimit,
    /// Stop after N calls of the oracles in all, with the best set so far; implies --oracle
    #[arg(long, value_name = "N", conflicts_with = "best", allow_negative_numbers = true)]
    max_queries: Option<u64>,
    /// Print no certificate
    #[arg(long)]
    no_certificate: bool,
    /// Write the run's events to FILE, one JSON object a line
    #[arg(long, value_name = "FILE")]
    trace: Option<PathBuf>,
    /// Let the events of the trace also list their elements, for `matrisect draw`
    #[arg(long, requires = "trace")]
    trace_sets: bool,
    #[arg(long, value_name = "NAME=VALUE", value_parser = parameter, help = parameter_help())]
    param: Vec<(Parameter, usize)>,
    /// Start from the set and the split of this solution file; the weights may have changed
    #[arg(long, value_name = "SOLUTION")]
    warm_start: Option<PathBuf>,
    /// Say which elements are in every best set, and which capacities matter
    #[arg(long, conflicts_with = "best")]
    explain: bool,
    /// Say what the best set with this element loses, and what changes; by its number or its label
    #[arg(long, value_name = "ELEMENT", conflicts_with = "best")]
    with: Option<String>,
    /// The same for the best set without it
    #[arg(long, value_name = "ELEMENT", conflicts_with = "best")]
    without: Option<String>,
    /// Print the solution file instead of a summary
    #[arg(long)]
    json: bool,
    /// In the solution file, write numbers as strings where jq or JavaScript would round them
    #[arg(long, requires = "json")]
    quote_long_numbers: bool,
}

/// An instance that is ready to be solved.
struct Ready {
    instance: BuiltInstance,
    earlier: Option<Solution<Decimal>>,
    read_time: Duration,
}

fn parameter_names() -> String {
    PARAMETERS.iter().map(|&(name, _)| name).collect::<Vec<_>>().join(", ")
}

fn parameter_help() -> String {
    format!("Set a paper's parameter by hand; may be repeated [names: {}]", parameter_names())
}

fn parameter(text: &str) -> Result<(Parameter, usize), String> {
    let (name, value) = text.split_once('=').ok_or("expected NAME=VALUE")?;
    let known = PARAMETERS.iter().find(|&&(known, _)| known == name);
    let &(_, parameter) = known.ok_or_else(|| format!("the names are {}", parameter_names()))?;
    let value = value.parse().ok().filter(|&value| value > 0);
    Ok((parameter, value.ok_or("the value must be a positive whole number")?))
}

impl Solve {
    pub(crate) fn run(self) -> Result<Exit, Failure> {
        let inputs: Vec<&Path> =
            [Some(&*self.file), self.warm_start.as_deref()].into_iter().flatten().collect();
        input::check_one_stdin(&inputs)?;
        let create = |path: &PathBuf| OutputFile::create(path, &inputs);
        let mut trace_file = self.trace.as_ref().map(create).transpose()?;
        let mut trace = trace_file
            .as_mut()
            .map(|file| TraceWriter::new(&mut file.bytes).with_sets(self.trace_sets));

        let control = Control::start(self.time_limit)?;
        let ready = self.prepare(&control)?;
        let observer = trace.as_mut().map(|trace| trace as _);
        let (mut first, later) = match &ready {
            Ok(ready) => self.answer(ready, &control, observer)?,
            Err(unstarted) => (SolutionFile::clone(unstarted), None),
        };
        let instance = ready.as_ref().ok().map(|ready| &ready.instance);
        let told = instance.map_or(Ok(None), |instance| self.tell(instance, &first, &control))?;
        if let Some(told) = told.as_ref().filter(|_| self.json) {
            let explanation =
                serde_json::value::to_raw_value(&Shown(&told.detail(), Legend::default()));
            first = first.with_explanation(explanation.map_err(Failure::new)?);
        }
        drop(control);

        let traced = trace.map_or(Ok(()), TraceWriter::finish);
        // The trace and the answer are both written, whatever becomes of the other. A run that never
        // began has no trace to put in the place of an earlier one.
        let traced =
            trace_file.filter(|_| ready.is_ok()).map_or(Ok(()), |file| file.commit(traced));
        let mut ended = Ok(first.status());
        output::print(|out| {
            self.write(out, &first, || {
                summary::first(&first, instance, self.oracle, told.as_ref())
            })?;
            let Some((mut later, instance)) = later.zip(instance) else { return Ok(()) };
            for position in 2..=self.best.unwrap_or(0) {
                // A reader sees each answer as soon as it is found.
                out.flush()?;
                match later.next() {
                    Some(Ok(next)) => {
                        self.write(out, &next, || summary::later(position, &next, instance))?
                    }
                    Some(Err(error)) => ended = Err(error),
                    None if later.status() == Status::Interrupted => {
                        ended = Ok(Status::Interrupted);
                        output::note(format_args!("interrupted after answer {}", position - 1));
                        break;
                    }
                    None if ended.as_ref().is_ok_and(|&it| it != Status::Infeasible)
                        && !self.json =>
                    {
                        return writeln!(out, "there is no other set");
                    }
                    None => break,
                }
            }
            Ok(())
        })?;
        traced?;
        Ok(ended.map_err(|error| self.explain(error))?.into())
    }

    fn write(
        &self,
        out: &mut dyn Write,
        solution: &SolutionFile,
        summary: impl FnOnce() -> String,
    ) -> io::Result<()> {
        match (self.json, self.quote_long_numbers) {
            (true, true) => solution.write_quoted(out),
            (true, false) => solution.write(out),
            (false, _) => out.write_all(summary().as_bytes()),
        }
    }

    /// Reads and builds the instance, or gives the answer of a stop that came first.
    fn prepare(&self, control: &Control) -> Result<Result<Ready, SolutionFile>, Failure> {
        let started = Instant::now();
        let (file, warm_start) = (self.file.clone(), self.warm_start.clone());
        let read = control.unless_stopped("reading", move || {
            let instance = input::parse(&file, Instance::read)?;
            let earlier =
                warm_start.map(|path| input::parse(&path, SolutionFile::read)).transpose()?;
            Ok((instance, earlier.as_ref().map(SolutionFile::to_warm_start)))
        })?;
        let read_time = started.elapsed();
        let unstarted = SolutionFile::unstarted(self.solver(), read.as_ref().map(|read| &read.0))
            .with_read_time(read_time);
        let Some((instance, earlier)) = read else { return Ok(Err(unstarted)) };

        let file = self.file.clone();
        let build = move || instance.build().in_file(&file);
        let built = control.unless_stopped("building the matroids", build)?;
        Ok(built.map(|instance| Ready { instance, earlier, read_time }).ok_or(unstarted))
    }

    /// The best answer, and with `--best` the later ones.
    fn answer<'i>(
        &self,
        Ready { instance, earlier, read_time }: &'i Ready,
        control: &Control,
        trace: Option<&mut dyn Observer>,
    ) -> Result<(SolutionFile, Option<BestFiles<'i>>), Failure> {
        control.stage("solving");
        let mut progress = control.observer();
        let mut observers: Vec<&mut dyn Observer> = Vec::new();
        observers.extend(progress.as_mut().map(|progress| progress as &mut dyn Observer));
        observers.extend(trace.map(|trace| trace as &mut dyn Observer));
        let options = self.options(control);
        let options = if observers.is_empty() { options } else { options.observer(&mut observers) };
        let solver = self.solver().warm_start(earlier).options(options);
        let (first, later) = match self.best {
            None => (instance.solve(solver), None),
            Some(_) => {
                let mut answers = instance.best(solver);
                (answers.next().expect("there is always a first answer"), Some(answers))
            }
        };
        Ok((first.map_err(|error| self.explain(error))?.with_read_time(*read_time), later))
    }

    /// The answers to the user's questions, if there are any and `best` is an optimum.
    fn tell(
        &self,
        instance: &BuiltInstance,
        best: &SolutionFile,
        control: &Control,
    ) -> Result<Option<Told>, Failure> {
        let element = |text: &String| {
            let labelled =
                || (0..instance.size()).find(|&element| instance.label(element) == Some(text));
            let unknown = || format!("no element is called {}", quoted(text));
            text.parse().ok().or_else(labelled).ok_or_else(unknown).in_file(&self.file)
        };
        let [with, without] = [&self.with, &self.without]
            .map(|asked| asked.iter().map(element).collect::<Result<_, _>>());
        let questions = Questions { overview: self.explain, with: with?, without: without? };
        if questions == Questions::default() {
            return Ok(None);
        }
        control.stage("explaining");
        let explain = || control.options().unless_stopped(|_| instance.explain(best, &questions));
        let Some(facts) = (best.status() == Status::Optimal).then(explain).flatten() else {
            output::note(
                "there is no explanation, since only an optimum has one and a stop ends it",
            );
            return Ok(None);
        };
        let facts = facts.in_file(&self.file)?;
        let name = |element| summary::name(instance, element);
        Ok(Some(Told::new(facts, best.elements().len(), "element", &name)))
    }

    fn solver<'a>(&self) -> Solver<'a> {
        Solver::new()
            .objective(self.objective)
            .algorithm(self.algorithm)
            .at_most(self.at_most)
            .oracle(self.oracle)
            .max_queries(self.max_queries)
    }

    fn options<'a>(&self, control: &Control) -> Options<'a> {
        let options = control.options().seed(self.seed).certificate(!self.no_certificate);
        let options = self.epsilon.into_iter().fold(options, Options::epsilon);
        self.param.iter().fold(options, |options, &(name, value)| options.parameter(name, value))
    }

    /// Names the file or the flag that a solver's error is about.
    fn explain(&self, error: SolveError) -> Failure {
        match (&error, &self.warm_start) {
            (SolveError::Solver(Error::UnsupportedObjective { .. }), _) => {
                Failure::new(format_args!("{error}. Change --objective or --algorithm"))
            }
            (SolveError::Solver(Error::InvalidOption { option: "algorithm", .. }), _) => {
                Failure::new(format_args!("--{error}"))
            }
            (
                SolveError::Solver(
                    Error::OutOfRange { .. }
                    | Error::Repeated { .. }
                    | Error::Dependent { .. }
                    | Error::InvalidOption { option: "warm split", .. },
                ),
                Some(warm_start),
            ) => Failure::in_file(warm_start, error),
            _ => Failure::in_file(&self.file, error),
        }
    }
}
