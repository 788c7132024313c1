//! The exchange-graph primitives, from the greedy set of a rainbow forest instance.

use criterion::{BatchSize, Criterion};
use matrisect::exchange::layers::Layers;
use matrisect::exchange::reachability::Search;
use matrisect::exchange::{Probe, Run};
use matrisect::{Options, Rank};
use matrisect_testkit::workloads;

const SIZE: usize = 3000;

type Probes<'m> = [Probe<'m, dyn Rank>; 2];

pub(crate) fn measure(criterion: &mut Criterion) {
    let matroids = workloads::rainbow(SIZE, 1).build().map(|matroid| matroid as Box<dyn Rank>);
    let [first, second] = &matroids;
    let greedy =
        matrisect::unweighted::greedy(first, second, Options::new()).expect("two matroids");
    let (inside, outside): (Vec<_>, Vec<_>) =
        (0..SIZE).partition(|element| greedy.elements().contains(element));
    let start = || {
        let run = Run::start("benchmark", first, second, Options::new()).expect("two matroids");
        let mut probes = matroids.each_ref().map(|matroid| run.probe(&**matroid));
        probes.iter_mut().for_each(|probe| probe.exchange(&[], &inside));
        (run, probes)
    };

    let mut group = criterion.benchmark_group("exchange");
    let mut each = |name, step: &dyn Fn(&mut Run<'_>, &mut Probes<'_>) -> usize| {
        group.bench_function(name, |bencher| {
            bencher.iter_batched_ref(
                start,
                |(run, probes)| step(run, probes),
                BatchSize::LargeInput,
            );
        });
    };
    each("binary-search-arcs", &|_, [first, _]| {
        outside
            .iter()
            .filter_map(|&element| first.find_removable(element, inside.as_slice()))
            .count()
    });
    each("layers", &|_, [first, second]| {
        let mut layers = Layers::new(SIZE);
        layers.update(first, second, None);
        layers.count()
    });
    each("layers-and-path", &|_, [first, second]| {
        let mut layers = Layers::new(SIZE);
        layers.update(first, second, None);
        layers.next_path(first, second).expect("greedy falls short").len()
    });
    each("least-weight-categorization", &|run, [first, _]| {
        let mut search = Search::new(first, 10);
        search.categorize_by_weight(run, first);
        outside.iter().filter(|&&element| search.is_heavy(element)).count()
    });
    group.finish();
}
