//! A matroid of your own needs one function. Here it says which one-hour jobs can all meet their
//! deadlines, and the best schedule takes at most one job from each customer.

use matrisect::{Element, Matroid, Partition, Solver, Weights, verify};

struct Deadlines(Vec<usize>);

impl Matroid for Deadlines {
    fn size(&self) -> usize {
        self.0.len()
    }

    fn is_independent(&self, jobs: &[Element]) -> bool {
        let mut deadlines: Vec<_> = jobs.iter().map(|&job| self.0[job]).collect();
        deadlines.sort_unstable();
        deadlines.into_iter().zip(1..).all(|(deadline, finished)| finished <= deadline)
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let on_time = Deadlines(vec![1, 3, 1, 2, 2, 3]);
    let customers = Partition::new([0, 0, 1, 2, 2, 3]);
    let fees = Weights::from([90, 70, 80, 40, 60, 20]);

    let solution = Solver::new().weights(&fees).solve(&on_time, &customers)?;
    verify(&on_time, &customers, Some(&fees), &solution)?;

    let mut schedule = solution.elements().to_vec();
    schedule.sort_by_key(|&job| on_time.0[job]);
    println!("jobs in order: {schedule:?}, for fees of {}", fees.total(&schedule));
    println!("questions asked: {}", solution.queries().independence);
    assert_eq!(schedule, [2, 4, 1]);
    Ok(())
}
