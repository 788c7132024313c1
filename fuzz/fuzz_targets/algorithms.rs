//! Every algorithm, with any options, against enumeration. On a ground set too large for that, the
//! certificate is the judge.

#![no_main]

use matrisect::format::SolutionFile;
use matrisect::{
    Algorithm, Decimal, Event, Matroid, Objective, Options, OracleModel, Parameter, Solver, Status,
    Stop,
};
use matrisect_fuzz::{Choices, Claim, ENUMERABLE, Problem, written};

const PARAMETERS: [Parameter; 7] = [
    Parameter::HeavyDegree,
    Parameter::Samples,
    Parameter::ApproximationDistance,
    Parameter::LongPathDistance,
    Parameter::RefineGap,
    Parameter::Adjustments,
    Parameter::BufferSize,
];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // The settings have bytes of their own, so that they stay when the problem changes.
    let (settings, rest) = bytes.split_at(bytes.len().min(96));
    let choices = &mut Choices::new(rest);
    let most = if choices.one_in(8) { 32 } else { ENUMERABLE };
    let size = most - choices.below(most + 1);
    let problem = Problem::draw(choices, size);
    for settings in settings.chunks(24) {
        check(&problem, &Settings::draw(&mut Choices::new(settings), &problem));
    }
});

#[derive(Debug)]
struct Settings {
    algorithm: Algorithm,
    objective: Objective,
    oracle: OracleModel,
    at_most: Option<usize>,
    /// ε in thousandths.
    epsilon: i64,
    seed: u64,
    certificate: bool,
    /// The event at which the run is stopped.
    stop_at: Option<usize>,
    parameters: Vec<(Parameter, usize)>,
    warm_start: Vec<usize>,
}

impl Settings {
    fn draw(choices: &mut Choices, problem: &Problem) -> Self {
        let size = problem.instance.size();
        let algorithm =
            if choices.one_in(4) { Algorithm::Engine } else { choices.pick(Algorithm::ALL) };
        let solved = Objective::ALL.iter().copied().filter(|&it| algorithm.solves(it));
        let mut settings = Self {
            algorithm,
            objective: choices.pick(&solved.collect::<Vec<_>>()),
            oracle: choices.pick(OracleModel::ALL),
            at_most: choices.one_in(4).then(|| choices.below(size + 2)),
            epsilon: choices.pick(&[100, 500, 250, 999, 10]),
            seed: choices.byte().into(),
            certificate: !choices.one_in(8),
            stop_at: choices.one_in(6).then(|| choices.below(12)),
            parameters: (0..choices.below(4))
                .map(|_| (choices.pick(&PARAMETERS), 1 + choices.below(5)))
                .collect(),
            warm_start: Vec::new(),
        };
        for _ in 0..if size > 0 && choices.one_in(4) { 5 } else { 0 } {
            let (start, element) = (&mut settings.warm_start, choices.below(size));
            let larger = [start.as_slice(), &[element]].concat();
            if !start.contains(&element)
                && larger.len() <= settings.at_most.unwrap_or(size)
                && problem.instance.matroids().iter().all(|it| it.is_independent(&larger))
            {
                *start = larger;
            }
        }
        settings
    }

    /// The share of the optimum that the algorithm promises, in 3000ths.
    fn share(&self) -> i64 {
        use Algorithm::*;
        let has_gap = self.parameters.iter().any(|&(name, _)| name == Parameter::RefineGap);
        match self.algorithm {
            Greedy => 1500,
            // A gap set by hand takes the place of ε, which leaves what the greedy start promises.
            Terao | TeraoRank | TeraoStreaming if has_gap => 1500,
            Terao | TeraoRank | TeraoStreaming => 2000 - 3 * self.epsilon,
            CunninghamApprox | ClsswRankApprox | ClsswApprox | BbmnApprox | BlikstadApprox
            | ChekuriQuanrud | ChekuriQuanrudLazy => 3000 - 3 * self.epsilon,
            _ => 3000,
        }
    }

    fn solve(&self, problem: &Problem) -> Result<SolutionFile, String> {
        let (stop, mut events) = (Stop::new(), 0);
        let mut observer = |_: &Event| {
            if self.stop_at == Some(events) {
                stop.raise();
            }
            events += 1;
        };
        let options = Options::new()
            .epsilon(self.epsilon as f64 / 1000.0)
            .seed(self.seed)
            .certificate(self.certificate)
            .warm_start(&self.warm_start)
            .stop(&stop)
            .observer(&mut observer);
        let options =
            self.parameters.iter().fold(options, |all, &(name, value)| all.parameter(name, value));
        let solver = Solver::new()
            .algorithm(self.algorithm)
            .objective(self.objective)
            .oracle(self.oracle)
            .at_most(self.at_most);
        problem.instance.solve(solver.options(options)).map_err(|error| error.to_string())
    }
}

fn check(problem: &Problem, settings: &Settings) {
    if let Err(fault) = judge(problem, settings) {
        panic!("{fault}\n{settings:?}\n{}", problem.text);
    }
}

fn judge(problem: &Problem, settings: &Settings) -> Result<(), String> {
    let file = settings.solve(problem)?;
    let text = written(|out| file.write(out));
    let fail = |fault: &dyn std::fmt::Display| format!("{fault}\n{text}");
    if settings.certificate {
        let read = SolutionFile::read(text.as_str()).map_err(|error| fail(&error))?;
        problem.instance.verify(&read).map_err(|rejection| fail(&rejection))?;
    }
    if let Some(judge) = &problem.judge {
        judge.check(&Claim::from(&file)).map_err(|fault| fail(&fault))?;
    }
    if file.status() == Status::Interrupted {
        return settings.stop_at.map(drop).ok_or_else(|| fail(&"nothing stopped the run"));
    }
    if settings.share() == 3000 && file.status() != Status::Optimal {
        return Err(fail(&"an exact algorithm claims no optimum"));
    }
    if let Some(judge) = problem.judge.as_ref().filter(|_| settings.share() < 3000) {
        let (_, best) = judge.optimum(settings.objective, settings.at_most);
        let weight = file.weight().filter(|_| settings.objective.is_weighted());
        let value = weight.cloned().unwrap_or(file.elements().len().into());
        if &value * &Decimal::from(3000) < &best * &Decimal::from(settings.share()) {
            return Err(fail(&format_args!("the guarantee fails against the optimum {best}")));
        }
    }
    Ok(())
}
