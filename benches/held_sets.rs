//! The operations of each family's held set, on a base.

use criterion::Criterion;
use matrisect::families::linear::{Column, Linear};
use matrisect::families::{Dual, Laminar, Sparsity, Transversal, Union};
use matrisect::oracle::{HeldSet, hold};
use matrisect::{Graphic, Matroid, Partition};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

const SIZE: usize = 6000;

pub(crate) fn measure(criterion: &mut Criterion) {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let mut numbers =
        |count, below| (0..count).map(|_| rng.random_range(0..below)).collect::<Vec<usize>>();
    let [edges, denser] =
        [3, 6].map(|share| numbers(2 * SIZE, SIZE / share).as_chunks::<2>().0.to_vec());
    let elements: Vec<_> = (0..SIZE).collect();
    let sets = [(8, 4), (64, 24)]
        .into_iter()
        .flat_map(|(width, most)| elements.chunks(width).map(move |set| (set, most)));
    let cells: Vec<_> = numbers(600 * 200, 1 << 30).into_iter().map(|cell| cell as i64).collect();
    let linear =
        |prime| Linear::prime(prime, cells.chunks(200).map(Column::dense)).expect("a prime field");

    operations(criterion, "partition", &Partition::new(numbers(SIZE, SIZE / 3)));
    operations(criterion, "graphic", &Graphic::new(&edges));
    operations(criterion, "laminar", &Laminar::new(SIZE, sets).expect("nested sets"));
    operations(criterion, "transversal", &Transversal::new(&edges).expect("within the limits"));
    operations(criterion, "sparsity", &Sparsity::new(&denser, 2, 3).expect("l is below 2k"));
    operations(criterion, "dual", &Dual::new(Graphic::new(&edges)));
    operations(
        criterion,
        "union",
        &Union::new([&denser; 2].map(Graphic::new)).expect("one ground set"),
    );
    operations(criterion, "binary", &linear(2));
    operations(criterion, "prime-field", &linear(998_244_353));
}

fn greedy_base(matroid: &dyn Matroid) -> Box<dyn HeldSet + '_> {
    let mut held = hold(matroid);
    (0..matroid.size()).for_each(|element| _ = held.try_insert(element));
    held
}

fn operations(criterion: &mut Criterion, name: &str, matroid: &dyn Matroid) {
    let mut group = criterion.benchmark_group(name);
    group.bench_function("greedy", |bencher| bencher.iter(|| greedy_base(matroid)));
    let (mut held, mut found) = (greedy_base(matroid), Vec::new());
    let (inside, outside): (Vec<_>, Vec<_>) =
        (0..matroid.size()).partition(|&element| held.contains(element));
    let mut each = |name, elements: &[usize], ask: fn(&mut dyn HeldSet, usize, &mut Vec<usize>)| {
        let mut turns = elements.iter().cycle();
        group.bench_function(name, |bencher| {
            bencher.iter(|| {
                found.clear();
                turns.next().inspect(|&&element| ask(held.as_mut(), element, &mut found));
                found.len()
            });
        });
    };
    each("can-insert", &outside, |held, element, _| assert!(!held.can_insert(element)));
    each("circuit", &outside, |held, element, found| held.circuit(element, found));
    each("cocircuit", &inside, |held, element, found| held.cocircuit(element, found));
    each("circuit-exchange-and-back", &outside, |held, element, found| {
        held.circuit(element, found);
        if let Some(&other) = found.first() {
            held.exchange(&[other], &[element]);
            held.exchange(&[element], &[other]);
        }
    });
    group.finish();
}
