//! Running every contender on every instance.

use std::time::{Duration, Instant};

use matrisect::oracle::verify_certificate;
use matrisect::{Options, Solution, Solver, Status};

use crate::family::Instance;
use crate::{Contender, Family, Order, Point, Row, Table};

/// Why a sweep ended early.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{place}: {cause}")]
#[non_exhaustive]
pub struct SweepError {
    /// The contender, the family, the point, the order and the seed, as far as they matter.
    pub place: String,
    /// What went wrong there.
    pub cause: String,
}

/// What to measure. Each contender runs on every family, point, order and seed whose objective it
/// solves.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Sweep {
    /// The instances.
    pub families: Vec<Family>,
    /// The algorithms.
    pub contenders: Vec<Contender>,
    /// The parameters.
    pub points: Vec<Point>,
    /// The orders of the elements; all of them at first.
    pub orders: Vec<Order>,
    /// The seeds of the instances, the orders and the algorithms; 1, 2 and 3 at first.
    pub seeds: Vec<u64>,
    /// The time after which a run is stopped, and has no count; a minute at first.
    pub time_limit: Duration,
}

impl Sweep {
    /// A sweep in every order, with three seeds.
    pub fn new(
        families: impl IntoIterator<Item = Family>,
        contenders: impl IntoIterator<Item = Contender>,
        points: impl IntoIterator<Item = Point>,
    ) -> Self {
        Self {
            families: families.into_iter().collect(),
            contenders: contenders.into_iter().collect(),
            points: points.into_iter().collect(),
            orders: Order::ALL.to_vec(),
            seeds: vec![1, 2, 3],
            time_limit: Duration::from_secs(60),
        }
    }

    /// Runs it.
    ///
    /// # Errors
    /// If a point has r below 4 or above n / 2, a contender fails, or an answer is rejected by
    /// `verify` or falls short of its guarantee.
    pub fn run(&self) -> Result<Table, SweepError> {
        self.run_watched(|_, _| {})
    }

    /// Like [`run`](Self::run), and tells `watch` of each family and point before it begins.
    ///
    /// # Errors
    /// As for [`run`](Self::run).
    pub fn run_watched(&self, mut watch: impl FnMut(&Family, Point)) -> Result<Table, SweepError> {
        for &Point { elements: n, rank: r, .. } in &self.points {
            if !(4..=n / 2).contains(&r) {
                let cause = "r must be at least 4, and at most half of n".into();
                return Err(SweepError { place: format!("n = {n}, r = {r}"), cause });
            }
        }
        let mut rows = Vec::new();
        for family in &self.families {
            for &point in &self.points {
                watch(family, point);
                for &order in &self.orders {
                    for &seed in &self.seeds {
                        self.run_instance(family, point, order, seed, &mut rows)?;
                    }
                }
            }
        }
        Ok(Table { rows, contenders: self.contenders.clone() })
    }

    fn run_instance(
        &self,
        family: &Family,
        point: Point,
        order: Order,
        seed: u64,
        rows: &mut Vec<Row>,
    ) -> Result<(), SweepError> {
        let failure = |who: &str, cause: String| {
            let (family, order) = (family.name(), order.name());
            let place = format!("{who} on {family} at {point:?}, {order} order, seed {seed}");
            SweepError { place, cause }
        };
        let setting_up =
            |error: matrisect::Error| failure("finding the optimum", error.to_string());
        let Some(instance) = family.instance(point, order, seed).map_err(setting_up)? else {
            return Ok(());
        };
        let Instance { matroids: [first, second], weights, objective, start } = &instance;
        let solver = Solver::new().weights(objective.is_weighted().then_some(weights));
        let optimum = solver.objective(*objective).solve(first, second).map_err(setting_up)?;
        let magnitudes = weights.as_slice().iter().map(|weight| weight.unsigned_abs() as u64);
        let largest_weight = magnitudes.max().unwrap_or(0);
        for contender in self.contenders.iter().filter(|it| it.objectives.contains(objective)) {
            // The search for the optimum has tested the oracles.
            let options = Options::new().check_oracles(false).epsilon(point.epsilon).seed(seed);
            let (options, started) =
                (options.warm_start(start).time_limit(self.time_limit), Instant::now());
            let found = (contender.solve)(first, second, weights, *objective, options);
            let seconds = started.elapsed().as_secs_f64();
            let found = found.map_err(|error| failure(&contender.name, error.to_string()))?;
            let (asked, has_ended) = (found.queries(), found.status() != Status::Interrupted);
            if has_ended {
                let share = (contender.guarantee)(point.epsilon);
                check(&instance, &found, &optimum, share)
                    .map_err(|cause| failure(&contender.name, cause))?;
            }
            rows.push(Row {
                family: family.name().into(),
                contender: contender.name.clone(),
                point,
                order,
                seed,
                elements: first.size(),
                rank: optimum.size(),
                largest_weight,
                queries: has_ended.then_some(asked.independence + asked.rank + asked.searches),
                certificate: asked.certificate,
                seconds,
            });
        }
        Ok(())
    }
}

/// Checks an answer's claims, and holds it to its `share` of the optimum.
fn check(
    instance: &Instance,
    found: &Solution,
    optimum: &Solution,
    share: f64,
) -> Result<(), String> {
    let Instance { matroids: [first, second], weights, objective, .. } = instance;
    let weights = objective.is_weighted().then_some(weights);
    verify_certificate(first, second, weights, found).map_err(|rejection| rejection.to_string())?;
    let value = |solution: &Solution| {
        weights.map_or(solution.size() as i128, |all| all.total(solution.elements()))
    };
    let (value, best) = (value(found), value(optimum));
    let is_optimal =
        value == best && (found.size() == optimum.size() || !objective.needs_max_size());
    match is_optimal || share < 1.0 && value as f64 >= share * best as f64 {
        true => Ok(()),
        false => Err(format!("it found {value}, but the optimum is {best}")),
    }
}
