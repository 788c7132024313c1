//! Sweeps with known answers.

use matrisect::oracle::Queries;
use matrisect::{Algorithm, Error, Matroid, Options, Solution, Uniform, unweighted};
use matrisect_sweep::{Axis, Contender, Family, Grid, Order, Sweep};

/// Edmonds' answer, at a stated cost of n r^(3/2).
fn pretender(
    first: &dyn Matroid,
    second: &dyn Matroid,
    options: Options,
) -> Result<Solution, Error> {
    let (found, mut queries) = (unweighted::edmonds(first, second, options)?, Queries::default());
    queries.independence = (first.size() as f64 * (found.size() as f64).powf(1.5)) as u64;
    Ok(found.with_queries(queries))
}

fn uniform() -> Family {
    Family::of_matroids("a <b> & \"c\"", |n, r, _| {
        [Box::new(Uniform::new(n, r)), Box::new(Uniform::new(n, n))]
    })
}

#[test]
fn an_outside_algorithm_is_fitted_and_listed_beside_the_others() {
    let grid = Grid { elements: vec![64, 128], ranks: vec![4, 16], ..Grid::default() };
    let contenders =
        [Contender::new("mine", pretender), Algorithm::Cunningham.into(), Algorithm::Frank.into()];
    let table = Sweep::new([uniform()], contenders, grid.points()).run().unwrap();
    assert_eq!((table.rows().len(), table.csv().lines().count()), (4 * 3 * 3 * 2, 73));
    let fitted = |axis| table.exponent("mine", uniform().name(), Order::Shuffled, axis);
    assert!(
        (fitted(Axis::Rank).unwrap() - 1.5).abs() < 1e-9
            && (fitted(Axis::Elements).unwrap() - 1.0).abs() < 1e-9
    );
    assert_eq!((fitted(Axis::Epsilon), table.plot("none", Axis::Epsilon)), (None, String::new()));
    assert!(table.exponents().contains("| 1.50 | 1.50 | 1.50 | 1.00 |"), "{}", table.exponents());
    assert!(
        table.counts().contains("| 128 | 16 | 0.125 | `mine` | 64.0 | 64.0 | 64.0 |"),
        "{}",
        table.counts()
    );
    let plot = table.plot("<title>", Axis::Rank);
    assert!(plot.contains("mine") && !plot.contains("<b>") && !plot.contains("<title>"));
}

#[test]
fn a_wrong_answer_or_a_bad_point_ends_the_sweep() {
    let points = |ranks| Grid { elements: vec![100], ranks, ..Grid::default() }.points();
    let run = |contender, ranks| Sweep::new(Family::named("fan"), [contender], points(ranks)).run();
    let greedy = Contender::new("boastful", unweighted::greedy);
    assert!(
        run(greedy.clone(), vec![8])
            .unwrap_err()
            .to_string()
            .ends_with("it found 4, but the optimum is 8")
    );
    assert!(run(greedy.clone().approximate(|_| 0.5), vec![8]).is_ok());
    assert!(run(greedy, vec![1]).unwrap_err().to_string().contains("at least 4"));
}

#[test]
fn every_family_runs_at_the_least_sizes() {
    let grid = Grid {
        elements: vec![8, 70],
        ranks: vec![4],
        largest_weights: vec![0, u64::MAX],
        ..Grid::default()
    };
    let mut sweep = Sweep::new(
        Family::names().filter_map(Family::named),
        [Algorithm::Auto.into()],
        grid.points(),
    );
    sweep.seeds = vec![1];
    assert!(sweep.run().unwrap().rows().iter().all(|row| row.queries.is_some()));
}

#[test]
fn a_gain_is_told_from_one_that_needs_the_order() {
    let points = Grid { elements: vec![8192], ranks: vec![64], ..Grid::default() }.points();
    let families = ["tail", "thick-tail"].into_iter().filter_map(Family::named);
    let contenders = [Algorithm::Cunningham, Algorithm::BlikstadDeterministic].map(Contender::from);
    let gains = Sweep::new(families, contenders, points).run().unwrap().gains();
    let line = |family| gains.lines().find(|line| line.contains(family)).expect(&gains);
    assert!(
        line("`tail`").contains("| given, trapped |")
            && line("`thick-tail`").contains("every order"),
        "{gains}"
    );
}
