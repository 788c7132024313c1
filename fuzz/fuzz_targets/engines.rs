//! Every engine on one instance. Each answer must verify, and all must have the same value.

#![no_main]

use matrisect::format::SolutionFile;
use matrisect::{Algorithm, Decimal, Objective, OracleModel, Solution, Solver, Status};
use matrisect_fuzz::{Choices, Problem, shaped, written};

/// A black box is too slow beyond this.
const MOST_HIDDEN: usize = 48;

type Engine = (Algorithm, OracleModel);

/// A classical method where one applies, the general engine, and the textbook algorithms.
const NATIVE: [Engine; 4] = [
    (Algorithm::Auto, OracleModel::Native),
    (Algorithm::Engine, OracleModel::Native),
    (Algorithm::Frank, OracleModel::Native),
    (Algorithm::Cunningham, OracleModel::Native),
];
const HIDDEN: [Engine; 2] =
    [(Algorithm::Auto, OracleModel::Independence), (Algorithm::Auto, OracleModel::Rank)];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let choices = &mut Choices::new(bytes);
    let objective = choices.pick(Objective::ALL);
    let (is_limited, limit) = (choices.one_in(6), choices.below(32));
    let at_most = is_limited.then_some(limit);
    let problem = shaped(choices);
    if let Err(fault) = compare(&problem, objective, at_most) {
        panic!("{fault}\n{objective:?}, at most {at_most:?}\n{}", problem.text);
    }
});

fn compare(problem: &Problem, objective: Objective, at_most: Option<usize>) -> Result<(), String> {
    let solve = |engine @ (algorithm, oracle): Engine, start: Option<&Solution<Decimal>>| {
        let solver = Solver::new().algorithm(algorithm).oracle(oracle).objective(objective);
        let solved = problem.instance.solve(solver.at_most(at_most).warm_start(start));
        let file = solved.map_err(|error| format!("{engine:?}: {error}"))?;
        check(problem, &file).map(|()| file).map_err(|fault| format!("{engine:?}: {fault}"))
    };
    let hidden = HIDDEN.iter().filter(|_| problem.instance.size() <= MOST_HIDDEN);
    let engines = NATIVE.iter().chain(hidden).filter(|(algorithm, _)| algorithm.solves(objective));
    let mut answers = Vec::new();
    for &engine in engines {
        answers.push((engine, solve(engine, None)?));
    }
    let earlier = answers[0].1.to_warm_start();
    answers.push((NATIVE[1], solve(NATIVE[1], Some(&earlier))?));

    let values = Vec::from_iter(answers.iter().map(|(engine, file)| (engine, value(file))));
    match values.iter().all(|(_, value)| *value == values[0].1) {
        true => Ok(()),
        false => Err(format!("the optima differ: {values:?}")),
    }
}

fn check(problem: &Problem, file: &SolutionFile) -> Result<(), String> {
    let text = written(|out| file.write(out));
    if file.status() != Status::Optimal {
        return Err(format!("no optimum is claimed\n{text}"));
    }
    let read = SolutionFile::read(text.as_str()).map_err(|error| format!("{error}\n{text}"))?;
    problem.instance.verify(&read).map(drop).map_err(|rejection| format!("{rejection}\n{text}"))
}

/// The size and the weight, each if the objective fixes it.
fn value(file: &SolutionFile) -> (Option<usize>, Option<&Decimal>) {
    let objective = file.objective();
    let size = (objective != Objective::MaxWeight).then(|| file.elements().len());
    (size, file.weight().filter(|_| objective.is_weighted()))
}
