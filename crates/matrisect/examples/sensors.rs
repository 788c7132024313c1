//! The cheapest sensors that determine a state, with at most one on each mount: a real linear
//! matroid against a partition matroid. Run it with `--features real`.

use matrisect::families::linear::Linear;
use matrisect::{Objective, Partition, Solver, Weights};
use nalgebra::{DMatrix, DVector};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // Each column is what one sensor reads, as a linear function of the state.
    #[rustfmt::skip]
    let readings = DMatrix::from_row_slice(3, 6, &[
        1.0, 0.0, 0.5, 0.0, 2.0, 0.3,
        0.0, 1.0, 0.5, 0.0, 2.0, 0.0,
        0.0, 0.0, 0.0, 1.0, 0.0, 0.9,
    ]);
    let mounts = Partition::new([0, 0, 1, 1, 2, 2]);
    let prices = Weights::new([1.2, 1.5, 0.8, 4.0, 0.9, 2.5])?;

    let solver = Solver::new().weights(&prices).objective(Objective::MinWeightMaxSize);
    let solution = solver.solve(&Linear::from_matrix(&readings)?, &mounts)?;
    let chosen = solution.elements();
    println!("sensors {chosen:?}, for {}", prices.total(chosen));

    let state = DVector::from_vec(vec![3.0, -1.0, 2.0]);
    let observation = readings.select_columns(chosen).transpose();
    let measured = &observation * &state;
    let recovered = observation.lu().solve(&measured).ok_or("the state is not determined")?;
    println!("the state that they show: {:.3?}", recovered.as_slice());
    assert!(chosen == [0, 2, 5] && (recovered - state).norm() < 1e-9);
    Ok(())
}
