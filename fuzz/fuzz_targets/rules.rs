//! Keys and goals as text, on a small table whose names hold the marks of that text.

#![no_main]

use matrisect::problems::named::{self, Bound, Rules, Table};
use matrisect::{Error, Options, Questions, Status};
use matrisect_fuzz::Choices;

const HEADINGS: [&str; 4] = ["a", "b", "a+b", "c:d"];
const VALUES: [&str; 4] = ["x", "y", "x+b", "2.0"];
const WORDS: [&str; 18] = [
    "a",
    "b",
    "c:d",
    "+",
    ":",
    "x",
    "y",
    "2",
    "n",
    " ",
    "most",
    "max:",
    "min:",
    "minimax:",
    "maximin:",
    "rank-maximal:",
    "generous:",
    "even:",
];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let choices = &mut Choices::new(bytes);
    let rows = choices.below(9);
    let mut table = Table::new(rows);
    for heading in HEADINGS {
        table = table.column(heading, (0..rows).map(|_| choices.pick(&VALUES))).unwrap();
    }
    let numbers = Vec::from_iter((0..rows).map(|_| choices.signed(4)));
    let mut rules = Rules::new(table.numbers("n", numbers).unwrap());
    while !choices.is_spent() {
        // A refused line leaves the rules as they were.
        rules = add(rules.clone(), choices).unwrap_or(rules);
    }
    match check(rows, &rules) {
        Ok(()) | Err(Error::InvalidOption { option: Rules::OPTION | Rules::CROSSING, .. }) => {}
        Err(error) => panic!("{error}\n{rules:?}"),
    }
});

fn add(rules: Rules, choices: &mut Choices) -> Result<Rules, Error> {
    let word = |choices: &mut Choices| match choices.one_in(16) {
        true => char::from(choices.byte()).to_string(),
        false => choices.pick(&WORDS).into(),
    };
    let text = String::from_iter((0..1 + choices.below(5)).map(|_| word(choices)));
    let count = choices.pick(&[1, 2, 0, 3, usize::MAX]);
    match choices.below(10) {
        0..3 => rules.goal(&text),
        3 => Ok(rules.total(count)),
        4 => Ok(rules.size(count).seed(count as u64)),
        5 if count < 2 => rules.spanning("a", &text),
        5 => rules.forest("a", &text),
        _ => rules.limit(&text, choices.pick(&[Bound::Most, Bound::Least, Bound::Exact]), count),
    }
}

/// An answer is explained, which fails if any exchange improves it. Its instance is proved.
fn check(rows: usize, rules: &Rules) -> Result<(), Error> {
    let problem = named::select(0..rows, rules.clone());
    if let Ok(written) = problem.write_lp(&mut Vec::new()) {
        written.unwrap();
    }
    let outcome = problem.solve()?;
    let questions =
        Questions { overview: true, with: Vec::from_iter(0..rows.min(1)), without: Vec::new() };
    assert!(problem.explain(&outcome, &questions, Options::new())?.is_some());
    if outcome.status() == Status::Infeasible {
        assert!(!outcome.why().is_empty(), "{rules:?}");
        return Ok(());
    }
    let instance = problem.instance()?.build().unwrap();
    let solution = instance.solve(matrisect::Solver::new()).unwrap();
    assert_eq!(instance.verify(&solution), Ok(()), "{rules:?}");
    assert_eq!(solution.weight(), outcome.weight(), "{rules:?}");
    Ok(())
}
