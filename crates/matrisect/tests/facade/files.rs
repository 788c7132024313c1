//! Files that must be read, and read alike.

use matrisect::format::{Description, Instance, SolutionFile, read_trace};
use matrisect::{Decimal, Event, Objective, Solver, Status, Weights};

// These were written for version 1, and never change. The trace has one event of each kind.
const INSTANCE: &str = include_str!("../fixtures/instance-v1.json");
const SOLUTION: &str = include_str!("../fixtures/solution-v1.json");
const TRACE: &str = include_str!("../fixtures/trace-v1.jsonl");

fn rewritten(instance: &Instance) -> Instance {
    let mut file = Vec::new();
    instance.write(&mut file).unwrap();
    Instance::read(file).unwrap()
}

#[test]
fn the_version_1_instance_and_solution_still_open() {
    let instance = Instance::read(INSTANCE).unwrap().build().unwrap();
    let recorded = SolutionFile::read(SOLUTION).unwrap();
    instance.verify(&recorded).unwrap();
    assert_eq!((recorded.status(), recorded.algorithm()), (Status::Optimal, "auto"));
    assert_eq!(instance.solve(Solver::new()).unwrap().weight(), recorded.weight());
    assert_eq!(instance.label(50), Some("é \"2\""));

    // Two from most parts; one from the partition, the dual and the truncation.
    assert_eq!(instance.matroids()[0].rank(&(0..51).collect::<Vec<_>>()), 2 * 14 + 3);
}

/// Written by the second release: demands, infinite weights, a size limit, later answers, an
/// obstacle, weights that it rounded, and long numbers in quotes.
#[test]
fn solutions_with_the_later_fields_of_version_1_still_open() {
    let instance = Instance::read(include_str!("../fixtures/demanding-instance-v1.json")).unwrap();
    assert_eq!(rewritten(&instance), instance);
    let (instance, mut statuses) = (instance.build().unwrap(), Vec::new());
    for line in include_str!("../fixtures/demanding-solutions-v1.jsonl").lines() {
        let recorded = SolutionFile::read(line).unwrap();
        assert_eq!(instance.verify(&recorded), Ok(()), "{line}");
        statuses.push(recorded.status());
        let mut again = Vec::new();
        recorded.write(&mut again).unwrap();
        let again = String::from_utf8(again).unwrap();
        for field in ["at_most", "among", "obstacle", "rounding", "cover", "split"] {
            assert_eq!(again.contains(field), line.contains(field), "{field} in {line}");
        }
    }
    assert!(
        [Status::Optimal, Status::Approximate, Status::Infeasible]
            .iter()
            .all(|s| statuses.contains(s))
    );
}

#[test]
fn the_version_1_trace_still_opens() {
    let events = read_trace(TRACE).unwrap();
    assert_eq!(events.len(), TRACE.lines().count() - 1);
    assert!(matches!(events[..], [Event::Start { .. }, .., Event::Finish { .. }]));
    assert!(read_trace(TRACE.replacen("\"version\":1", "\"version\":2", 1)).is_err());
    let broken = read_trace(TRACE.replacen("\"start\"", "\"begin\"", 1)).unwrap_err();
    assert_eq!(broken.position(), Some((2, 1)));
}

#[test]
fn what_is_written_reads_back_the_same() {
    let read = Instance::read(INSTANCE).unwrap();
    assert_eq!(rewritten(&read), read);

    let made = Instance::new(
        Description::linear_prime(5, vec![vec![1, 300], vec![-2, 0]]),
        Description::truncation(Description::linear_real(vec![vec![0.1], vec![1e-300]], None), 1),
    )
    .with_weights(
        Weights::new(["1e-900", "-12.5e900"].map(|text| text.parse::<Decimal>().unwrap())).unwrap(),
    )
    .with_objective(Objective::MinWeightMaxSize)
    .with_labels(["]}\\\"", "\n"]);
    assert_eq!(rewritten(&made), made);
}

#[test]
fn encodings_and_line_ends_make_no_difference() {
    let expected = Instance::read(INSTANCE).unwrap();
    for ending in ["\n", "\r\n", "\r", "\t"] {
        let plain = INSTANCE.replace('\n', ending);
        let marked = format!("\u{feff}{plain}");
        let utf16 = |bytes: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(bytes).collect();
        let texts = [plain.into_bytes(), marked.clone().into_bytes()];
        for file in [utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)].into_iter().chain(texts) {
            assert_eq!(Instance::read(file).unwrap(), expected);
        }
    }
}

#[test]
fn fields_come_in_any_order_and_numbers_in_any_form() {
    let text = r#" { "labels" : [ 1.50 , "\u0062" ] , "weights" : null, "matroids" : [
        { "edges" : [ [ 0.0 , 1e1 ] , [-0, 4294967295] ] , "type" : "graphic" } ,
        { "rank" : 1, "\u0074ype" : "uniform" , "size" : 2 } ] , "version" : 1.0 } "#;
    let edges = Description::graphic(vec![[0, 10], [0, 4294967295]]);
    let expected = Instance::new(edges, Description::uniform(2, 1)).with_labels(["1.50", "b"]);
    assert_eq!(Instance::read(text).unwrap(), expected);
}

#[test]
fn brackets_in_strings_are_not_structure_at_any_offset() {
    for padding in 0..140 {
        let labels = [" ".repeat(padding) + "]]}\\", "[".repeat(70) + "\""];
        let pairs = Description::transversal(vec![vec![7; padding], vec![]]);
        let instance = Instance::new(pairs, Description::uniform(2, 1)).with_labels(labels);
        assert_eq!(rewritten(&instance), instance);
    }
}

#[test]
fn matrix_entries_are_exact() {
    let rank = |field: &str, columns: &str| {
        let matroid = format!(r#"{{"type": "linear", "field": {field}, "columns": {columns}}}"#);
        let text = format!(r#"{{"version": 1, "matroids": [{matroid}, {matroid}]}}"#);
        Instance::read(text).unwrap().build().unwrap().matroids()[0].rank(&[0, 1])
    };
    // 10^60 is 1 modulo 7.
    assert_eq!(rank("7", "[[1, 2], [1e60, -5]]"), 1);
    assert_eq!(rank("7", "[[1, 2], [1e61, -5]]"), 2);
    assert_eq!(rank("9223372036854775783", "[[1, 2], [9223372036854775784, 2]]"), 1);
    assert_eq!(rank("\"rational\"", r#"[[3, 1000], [0.1, "100/3"]]"#), 1);
    assert_eq!(rank("\"rational\"", "[[1, 1], [1, 1.00000000000000000000001]]"), 2);
}

#[test]
fn large_matroids_are_built_in_their_order() {
    let size = 1 << 16;
    let blocks = |count| Description::partition((0..size).map(|element| element % count).collect());
    let built = Instance::new(blocks(5), blocks(9)).build().unwrap();
    let all: Vec<_> = (0..size).collect();
    assert_eq!(built.matroids().map(|matroid| matroid.rank(&all)), [5, 9]);

    let faulty = Description::partition_with_capacities(vec![1; size], vec![1]);
    let error = Instance::new(blocks(5), faulty).build().unwrap_err();
    assert_eq!((error.path(), error.position()), ("matroids[1].block_of[0]", None));
}
