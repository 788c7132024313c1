//! Whole solves, from building the matroids to the certificate.

use criterion::Criterion;
use matrisect::{Solver, Status, Weights};
use matrisect_testkit::workloads::{self, Workload};

pub(crate) fn measure(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("engine");
    let mut solve = |name, generate: fn(usize, u64) -> Workload| {
        let workload = generate(20_000, 1);
        let weights = Weights::from(workload.weights.as_slice());
        let weights = workload.objective.is_weighted().then_some(&weights);
        group.bench_function(name, |bencher| {
            bencher.iter(|| {
                let [first, second] = workload.build();
                let solution = Solver::new()
                    .weights(weights)
                    .objective(workload.objective)
                    .solve(&first, &second);
                assert_eq!(solution.map(|solution| solution.status()), Ok(Status::Optimal));
            });
        });
    };
    solve("matching", workloads::matching);
    solve("staircase", workloads::staircase);
    solve("rainbow", workloads::rainbow);
    solve("two-forests", workloads::two_forests);
    solve("quotas", workloads::quotas);
    solve("assignment", workloads::assignment);
    solve("product-costs", workloads::product_costs);
    solve("arborescence", workloads::arborescence);
    solve("rainbow-weighted", workloads::rainbow_weighted);
    group.finish();
}
