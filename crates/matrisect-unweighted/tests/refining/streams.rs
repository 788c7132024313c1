//! The public solver for streams: its families, its sources and their faults.

use std::cell::{Cell, RefCell};
use std::convert::Infallible;
use std::hash::Hash;

use matrisect_exchange::event::Refining;
use matrisect_exchange::{Event, Trace};
use matrisect_families::stream::{Graphic, Linear, Partition};
use matrisect_oracle::stream::{StreamMatroid, from_fn};
use matrisect_oracle::{Error, Matroid, Status};
use matrisect_testkit::small::binary;
use matrisect_testkit::wide_layers::{Rooms, decoys};
use matrisect_testkit::workloads::Shape;
use matrisect_unweighted::{
    Options, Stop, StreamError, StreamSolution, solve_stream, terao_streaming,
};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

type Row = [usize; 2];

/// Judges one end of a row with no held stack of its own, and lies when `hook` says so.
struct End<'a>(usize, &'a dyn Fn() -> bool);

impl StreamMatroid<Row> for End<'_> {
    fn is_independent(&self, set: &[&Row]) -> bool {
        Partition::new(|row: &Row| &row[self.0]).is_independent(set) != (self.1)()
    }
}

/// Greedy matches 12 of 16, and the run takes 9 passes.
fn rows() -> Vec<Row> {
    let [Shape::Partition(left), Shape::Partition(right)] = decoys(4, 3).shapes else { panic!() };
    left.into_iter().zip(right).map(Row::from).collect()
}

/// Solves the matching whose pass number i, from 1, gives `pass(i)`.
fn solve<E, I: IntoIterator<Item = Result<Row, E>>>(
    mut pass: impl FnMut(usize) -> Result<I, E>,
    options: Options<'_>,
) -> Result<StreamSolution<Row>, StreamError<E>> {
    let mut passes = 0;
    let source = from_fn(|| {
        passes += 1;
        pass(passes)
    });
    solve_stream(source, &End(0, &|| false), &End(1, &|| false), options)
}

fn assert_same<D: Clone + Hash>(
    data: &[Vec<D>; 2],
    streamed: [&dyn StreamMatroid<[D; 2]>; 2],
    whole: [&dyn Matroid; 2],
) {
    let elements: Vec<_> =
        data[0].iter().zip(&data[1]).map(|(a, b)| [a.clone(), b.clone()]).collect();
    let [mut over_stream, mut in_memory] = [Trace::new(), Trace::new()];
    let options = |trace| Options::new().epsilon(0.02).observer(trace);
    let found = solve_stream(&elements[..], streamed[0], streamed[1], options(&mut over_stream));
    let expected = terao_streaming(whole[0], whole[1], options(&mut in_memory)).unwrap();
    let found = found.unwrap();
    assert!(
        found.positions().iter().map(|&at| at as usize).eq(expected.elements().iter().copied())
    );
    let steps = 1..in_memory.events().len() - 1;
    assert_eq!(over_stream.events()[steps.clone()], in_memory.events()[steps]);
    let last_pass = Refining::Pass {
        number: found.passes(),
        elements: elements.len() as u64,
        size: found.size(),
        held: found.most_held(),
    };
    assert!(over_stream.events().contains(&Event::Refining(last_pass)));
}

#[test]
fn elements_that_carry_their_data_give_the_run_that_a_ground_set_gives() {
    for seed in 0..40 {
        let rooms = Rooms { depth: 1, width: 2 + seed as usize % 19, extra: seed as usize };
        for workload in [rooms.partitions(seed), rooms.graphs(seed)] {
            let [first, second] = &workload.build();
            match workload.shapes {
                [Shape::Partition(a), Shape::Partition(b)] => {
                    let [x, y] = [0, 1].map(|side| Partition::new(move |row: &Row| &row[side]));
                    assert_same(&[a, b], [&x, &y], [first, second]);
                }
                [Shape::Graphic(a), Shape::Graphic(b)] => {
                    let graph =
                        |side: usize| Graphic::new(move |both: &[Row; 2]| both[side].each_ref());
                    assert_same(&[a, b], [&graph(0), &graph(1)], [first, second]);
                }
                _ => unreachable!(),
            }
        }
        let [first, second] = rooms.columns(seed).map(binary);
        let bits = |column: &u128| (0..64).map(|row| (column >> row & 1) as u8).collect();
        let vectors = rooms.columns(seed).map(|columns| columns.iter().map(bits).collect());
        let linear =
            |side: usize| Linear::prime(2, move |both: &[Vec<u8>; 2]| &both[side]).unwrap();
        assert_same(&vectors, [&linear(0), &linear(1)], [&first, &second]);
    }
}

#[test]
fn passes_and_questions_are_reported_as_they_happen() {
    let (asked, mut opened) = (Cell::new(0), 0);
    let count = || asked.replace(asked.get() + 1) == u64::MAX;
    let source = from_fn(|| {
        opened += 1;
        Ok::<_, Infallible>(rows().into_iter().map(Ok))
    });
    let found = solve_stream(source, &End(0, &count), &End(1, &count), Options::new()).unwrap();
    assert_eq!((found.size(), found.passes(), opened), (16, 9, 9));
    assert_eq!((found.status(), found.length()), (Status::Approximate, Some(28)));
    assert_eq!(found.queries().independence + found.queries().certificate, asked.get());
    assert!(
        found.positions().iter().map(|&at| rows()[at as usize]).eq(found.clone().into_elements())
    );
}

#[test]
fn equal_rows_are_different_elements_and_no_rows_are_fine() {
    let two_of_each = Partition::new(|row: &Row| row).with_capacities(|_| 2);
    let solve =
        |rows: &[Row]| solve_stream(rows, &two_of_each, &two_of_each, Options::new()).unwrap();
    assert_eq!(solve(&[[1, 1]; 5]).positions(), [0, 1]);
    assert_eq!((solve(&[]).size(), solve(&[]).passes(), solve(&[]).length()), (0, 1, Some(0)));
}

#[test]
fn a_change_in_any_pass_is_noticed() {
    type Change = fn(&mut Vec<Row>);
    let changes: [(Change, &str); 5] = [
        (|rows| rows.truncate(27), "has 27 elements, and the first had 28"),
        (|rows| rows.clear(), "has 0 elements, and the first had 28"),
        (|rows| rows.insert(0, [50, 50]), "has more than the 28 elements of the first"),
        (|rows| rows[27][1] = 99, "has other elements than the first, or another order"),
        (|rows| rows.swap(0, 20), "has other elements than the first, or another order"),
    ];
    for (changed, (change, symptom)) in (2..=9).flat_map(|pass| changes.map(|one| (pass, one))) {
        let pass = |number| {
            let mut rows = rows();
            if number == changed {
                change(&mut rows);
            }
            Ok::<_, Infallible>(rows.into_iter().map(Ok))
        };
        let message = solve(pass, Options::new()).unwrap_err().to_string();
        assert_eq!(message, format!("the stream changed between passes: pass {changed} {symptom}"));
    }
}

#[test]
fn a_pass_that_would_never_end_is_cut_off() {
    let pass = |number| {
        let length = if number == 3 { usize::MAX } else { 28 };
        Ok::<_, Infallible>(rows().into_iter().cycle().take(length).map(Ok))
    };
    assert!(matches!(solve(pass, Options::new()), Err(StreamError::Changed { pass: 3, .. })));
}

#[test]
fn a_failure_names_its_pass_and_its_place() {
    for failing in 1..=9 {
        let unopened =
            |number| if number == failing { Err("gone") } else { Ok(rows().into_iter().map(Ok)) };
        let message = solve(unopened, Options::new()).unwrap_err().to_string();
        assert_eq!(message, format!("pass {failing} failed after 0 elements: gone"));
        let torn = |number| {
            let read =
                move |(at, row)| if (number, at) == (failing, 25) { Err("torn") } else { Ok(row) };
            Ok(rows().into_iter().enumerate().map(read))
        };
        let message = solve(torn, Options::new()).unwrap_err().to_string();
        assert_eq!(message, format!("pass {failing} failed after 25 elements: torn"));
    }
}

#[test]
fn a_stop_ends_the_reading_at_once_and_keeps_what_was_gained() {
    // Three of the paths are found before the others.
    let mut rows = rows();
    rows.extend(
        (50..53).flat_map(|vertex| [[vertex; 2], [vertex, vertex + 9], [vertex + 9, vertex]]),
    );
    let mut sizes = Vec::new();
    for moment in 1..=8 * rows.len() {
        let (stop, read) = (Stop::new(), Cell::new(0));
        let watch = |&row: &Row| {
            if read.replace(read.get() + 1) + 1 == moment {
                stop.raise();
            }
            Ok::<_, Infallible>(row)
        };
        let found = solve(|_| Ok(rows.iter().map(watch)), Options::new().stop(&stop)).unwrap();
        assert_eq!((found.status(), read.get()), (Status::Interrupted, moment));
        assert_eq!(found.length().is_some(), moment > rows.len());
        let set: Vec<_> = found.elements().iter().collect();
        assert!([0, 1].iter().all(|&side| End(side, &|| false).is_independent(&set)));
        sizes.push(found.size());
    }
    assert!(sizes.is_sorted() && sizes.last() == Some(&18), "{sizes:?}");
}

#[test]
fn liars_end_in_an_answer_or_a_typed_error() {
    let (rows, mut caught) = (rows(), 0);
    for seed in 0..400 {
        let rng = RefCell::new(ChaCha8Rng::seed_from_u64(seed));
        let lie = || rng.borrow_mut().random_bool([0.5, 0.1, 0.02, 0.005][seed as usize % 4]);
        match solve_stream(&rows[..], &End(0, &lie), &End(1, &lie), Options::new().epsilon(1e-9)) {
            Ok(found) => assert!(found.passes() <= 4 * rows.len()),
            Err(StreamError::Solver(Error::Inconsistent { .. })) => caught += 1,
            Err(error) => panic!("{error}"),
        }
    }
    assert!(caught > 100, "only {caught} liars were caught");
}
