//! The named weighted algorithms, through their public functions.

mod enumeration;
mod queries;
mod robustness;
mod traces;

use matrisect_oracle::{Error, Objective, Rank, Solution, Weights};
use matrisect_testkit::workloads::Workload;
use matrisect_weighted::{Options, chekuri_quanrud, chekuri_quanrud_lazy, frank, tu};

type Algorithm = fn(&dyn Rank, &dyn Rank, &Weights, Objective, Options) -> Result<Solution, Error>;

const FRANK: Algorithm = |a, b, weights, goal, options| frank(a, b, weights, goal, options);
const TU: Algorithm = tu;
const EAGER: Algorithm =
    |a, b, weights, goal, options| chekuri_quanrud(a, b, weights, goal, options);
const LAZY: Algorithm =
    |a, b, weights, goal, options| chekuri_quanrud_lazy(a, b, weights, goal, options);
const ALL: [Algorithm; 4] = [FRANK, TU, EAGER, LAZY];

const WEIGHTED: [Objective; 3] =
    [Objective::MaxWeight, Objective::MaxWeightMaxSize, Objective::MinWeightMaxSize];

/// The solution of a workload, once the verifier has accepted it.
fn solve(algorithm: Algorithm, workload: &Workload, options: Options) -> Solution {
    let ([first, second], weights) = (workload.build(), Weights::from(&workload.weights[..]));
    let solution = algorithm(&first, &second, &weights, workload.objective, options).unwrap();
    matrisect_oracle::verify(&first, &second, Some(&weights), &solution).unwrap();
    solution
}
