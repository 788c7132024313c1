//! Problems over names, and their sentences.

use matrisect::problems::named::{self, Detail, Limits, Obstacle};
use matrisect::{Objective, Status};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::SEEDS;

#[test]
fn any_hashable_label_will_do_on_any_thread() {
    #[derive(Debug, PartialEq, Eq, Hash)]
    enum Carrier {
        Amber,
    }

    let links = [((0, 0), (0, 1)), ((0, 1), (1, 1))];
    let problem =
        named::rainbow(links, [Carrier::Amber, Carrier::Amber]).weights([1_u8, 2]).unwrap();
    let outcome = std::thread::spawn(move || problem.solve().unwrap()).join().unwrap();
    assert!(outcome.pairs().eq([(&(0, 1), &(1, 1))]));
    let why = "joining 3 groups ({(0, 0)}, {(0, 1)}, {(1, 1)}) takes 2 edges, but the edges \
               between them have only 1 colour (Amber)";
    assert_eq!(outcome.why(), [why]);
    assert!(matches!(outcome.obstacle(), Some(Obstacle::FewColours(few)) if few.colours() == [0]));
}

#[test]
fn names_that_cannot_be_used_say_why() {
    let pairs = || named::matching([("Iris", 1), ("Jon", 2), ("Jon", 2)]).called("worker", "task");
    let errors = [
        pairs().capacities(Limits::default().with("Irsi", 2), 1).unwrap_err(),
        pairs().capacities(1, Limits::each(2).with(1, 3).with(1, 4)).unwrap_err(),
        pairs().force([("Iris", 2)]).unwrap_err(),
        pairs().force([("Jon", 2)]).unwrap_err(),
    ];
    let expected = [
        r#"the worker "Irsi" is not in the problem; did you mean "Iris"?"#,
        r#"the limits 3 and 4 for the task "1" contradict each other"#,
        r#"the pair "Iris" - "2" is not in the problem"#,
        r#"the pair "Jon" - "2" is in the problem 2 times, so pick one"#,
    ];
    assert_eq!(errors.map(|error| error.to_string()), expected);
    assert_eq!(pairs().forbid([("Jon", 2)]).unwrap().solve().unwrap().chosen(), [0]);
    assert!(pairs().forbid_above(1).is_err());
    assert!(named::arborescence([(1, 2)]).trees(2).solve().is_err());
}

#[test]
fn forced_items_are_named_when_they_collide_or_cost_a_pair() {
    let pairs = || named::matching([("a", "x"), ("a", "y"), ("b", "x")]);
    let outcome = pairs().forced([0]).solve().unwrap();
    assert_eq!(outcome.why(), ["with nothing forced there is an answer with 2 pairs"]);
    let outcome = pairs().forced([0, 1]).solve().unwrap();
    assert_eq!(outcome.why(), ["no matching has the 2 forced pairs (a - x, a - y) together"]);
    assert_eq!(outcome.detail("obstacle").unwrap().get("forced"), Some(&Detail::Items(vec![0, 1])));

    let edges = named::pack_trees([("a", "b"), ("b", "c")], 1).force([("b", "a")]).unwrap();
    let outcome = edges.forbid([("a", "b")]).unwrap().solve().unwrap();
    assert_eq!(outcome.why(), ["the edge a - b is both forced and forbidden"]);
}

#[test]
fn under_a_cost_limit_the_weight_is_the_cost_and_the_saving_a_detail() {
    let pairs = named::matching([("a", "x"), ("a", "y"), ("b", "x"), ("c", "z")]);
    let problem = pairs.weights([1.0, 4.0, 4.0, f64::INFINITY]).unwrap();
    let problem = problem.cost_limit(Some(5.into()));
    let outcome = problem.solve().unwrap();
    assert_eq!((outcome.chosen(), outcome.weight()), (&[0][..], Some(&1.into())));
    assert_eq!(outcome.detail("saving"), Some(&Detail::Number(4.into())));
    let refused = problem.forced([0, 1]).solve().unwrap();
    assert_eq!((refused.status(), refused.weight()), (Status::Infeasible, None));
}

/// Under `MaxWeight` the cover and the reasons come from another matching than the answer.
#[test]
fn the_cover_of_a_table_is_as_large_as_a_largest_matching() {
    for seed in 0..SEEDS {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        let [rows, columns] = [(); 2].map(|()| rng.random_range(1..6));
        let cells = (0..rows).flat_map(|row| (0..columns).map(move |column| (row, column)));
        let cells: Vec<(usize, usize)> =
            cells.filter(|&(row, _)| row == 0 || rng.random_bool(0.8)).collect();
        let costs: Vec<_> =
            cells.iter().map(|_| f64::from(rng.random_range(-20..99)) / 4.0).collect();
        let capacity = 1 + usize::from(seed % 4 == 0);
        let problem =
            named::matching(cells.clone()).weights(&costs).unwrap().forbid_above(20).unwrap();
        let problem = problem.capacities(capacity, 1).unwrap();
        let largest = problem.clone().objective(Objective::MaxSize).solve().unwrap().chosen().len();
        for &objective in Objective::ALL {
            let table = problem.clone().objective(objective).solve().unwrap();
            assert_eq!((table.status(), table.largest()), (Status::Optimal, Some(largest)));
            assert!(table.chosen().iter().all(|&cell| costs[cell] <= 20.0));

            let cover = table.detail("vertex_cover").unwrap();
            let [left, right, missed] =
                ["left", "right", "pairs"].map(|key| match cover.get(key) {
                    Some(Detail::Names { numbers, .. } | Detail::Items(numbers)) => &numbers[..],
                    _ => &[],
                });
            assert_eq!(capacity * left.len() + right.len() + missed.len(), largest);
            let (lefts, rights) = table.labels();
            for (cell, (row, column)) in
                cells.iter().enumerate().filter(|&(cell, _)| costs[cell] <= 20.0)
            {
                let is_covered = left.iter().any(|&it| lefts[it] == *row)
                    || right.iter().any(|&it| rights[it] == *column);
                assert!(is_covered || missed.contains(&cell));
            }
        }
    }
}
