//! `matrisect solve`.

use std::path::{Path, PathBuf};
use std::time::Instant;

use matrisect::format::{BuiltInstance, Instance, SolutionFile, SolveError, TraceWriter};
use matrisect::{
    Algorithm, Element, Error, Event, Objective, Observer, Options, OracleModel, Parameter, Solver,
};

use crate::control::{Control, TimeLimit};
use crate::failure::{Exit, Failure};
use crate::output::{self, OutputFile};
use crate::{input, names, summary};

const EXAMPLES: &str = "\
Examples:
  matrisect solve instance.json
  matrisect solve instance.json --objective min-weight-max-size --json > solution.json
  matrisect solve instance.json --algorithm blikstad-approx --epsilon 0.05 --oracle independence
  matrisect solve instance.json --time-limit 60 --trace run.jsonl

An instance:
  {\"version\": 1, \"weights\": [3, 4.5, -1], \"matroids\": [
    {\"type\": \"graphic\", \"edges\": [[0, 1], [1, 2], [0, 2]]},
    {\"type\": \"partition\", \"block_of\": [0, 0, 1]}]}";

const PARAMETERS: &[(&str, Parameter)] = &[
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
    /// Hide both matroids behind one kind of question, and count every call
    #[arg(long, default_value_t, value_parser = names::one_of(OracleModel::ALL, OracleModel::name))]
    oracle: OracleModel,
    #[command(flatten)]
    time_limit: TimeLimit,
    /// Neither check nor print a certificate
    #[arg(long)]
    no_certificate: bool,
    /// Write the run's events to FILE, one JSON object a line
    #[arg(long, value_name = "FILE")]
    trace: Option<PathBuf>,
    #[arg(long, value_name = "NAME=VALUE", value_parser = parameter, help = parameter_help())]
    param: Vec<(Parameter, usize)>,
    /// Start the search for a largest set from the elements of this solution file
    #[arg(long, value_name = "SOLUTION")]
    warm_start: Option<PathBuf>,
    /// Print the solution file instead of a summary
    #[arg(long)]
    json: bool,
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
        let mut trace = trace_file.as_mut().map(TraceWriter::new);

        let control = Control::start(self.time_limit)?;
        let (solution, instance) = self.answer(&control, trace.as_mut().map(|trace| trace as _))?;
        drop(control);

        let traced = trace.map_or(Ok(()), TraceWriter::finish);
        // The trace and the answer are both written, whatever becomes of the other.
        let traced = trace_file.map_or(Ok(()), |file| file.commit(traced));
        output::print(|out| match self.json {
            true => solution.write(out),
            false => summary::write(out, &solution, instance.as_ref()),
        })?;
        traced?;
        Ok(solution.status().into())
    }

    /// The solution, and the instance unless a stop came before it was built.
    fn answer(
        &self,
        control: &Control,
        trace: Option<&mut dyn Observer>,
    ) -> Result<(SolutionFile, Option<BuiltInstance>), Failure> {
        let started = Instant::now();
        let (file, warm_start) = (self.file.clone(), self.warm_start.clone());
        let read = control.unless_stopped("reading", move || {
            let instance = input::parse(&file, Instance::read)?;
            let earlier =
                warm_start.map(|path| input::parse(&path, SolutionFile::read)).transpose()?;
            Ok((instance, earlier.map(|earlier| earlier.elements().to_vec()).unwrap_or_default()))
        })?;
        let read_time = started.elapsed();
        let unstarted = SolutionFile::unstarted(&self.solver(), read.as_ref().map(|read| &read.0))
            .with_read_time(read_time);
        let Some((instance, warm_start)) = read else { return Ok((unstarted, None)) };

        let file = self.file.clone();
        let build = move || instance.build().map_err(|error| Failure::in_file(&file, error));
        let Some(instance) = control.unless_stopped("building the matroids", build)? else {
            return Ok((unstarted, None));
        };
        let objective = self.objective.unwrap_or(instance.objective());
        if self.warm_start.is_some() && objective.is_weighted() {
            return Err(Failure::new(format_args!(
                "--warm-start is for max-size, not {objective}"
            )));
        }

        control.stage("solving");
        let mut progress = control.observer();
        let mut observers: Vec<&mut dyn Observer> = Vec::new();
        observers.extend(progress.as_mut().map(|progress| progress as &mut dyn Observer));
        observers.extend(trace.map(|trace| trace as &mut dyn Observer));
        let observed = !observers.is_empty();
        let mut observer =
            |event: &Event| observers.iter_mut().for_each(|each| each.observe(event));
        let options = self.options(control, &warm_start);
        let options = if observed { options.observer(&mut observer) } else { options };
        let solution = instance.solve(self.solver().options(options));
        Ok((
            solution.map_err(|error| self.explain(error))?.with_read_time(read_time),
            Some(instance),
        ))
    }

    fn solver<'a>(&self) -> Solver<'a> {
        Solver::new()
            .objective(self.objective)
            .algorithm(self.algorithm)
            .at_most(self.at_most)
            .oracle(self.oracle)
    }

    fn options<'a>(&self, control: &Control, warm_start: &'a [Element]) -> Options<'a> {
        let options = control
            .options()
            .seed(self.seed)
            .certificate(!self.no_certificate)
            .warm_start(warm_start);
        let options = self.epsilon.into_iter().fold(options, Options::epsilon);
        self.param.iter().fold(options, |options, &(name, value)| options.parameter(name, value))
    }

    /// Names the file or the flag that a solver's error is about.
    fn explain(&self, error: SolveError) -> Failure {
        match (&error, &self.warm_start) {
            (SolveError::Solver(Error::UnsupportedObjective { .. }), _) => {
                Failure::new(format_args!("{error}. Change --objective or --algorithm"))
            }
            (
                SolveError::Solver(
                    Error::OutOfRange { .. } | Error::Repeated { .. } | Error::Dependent { .. },
                ),
                Some(warm_start),
            ) => Failure::in_file(warm_start, error),
            _ => Failure::in_file(&self.file, error),
        }
    }
}
