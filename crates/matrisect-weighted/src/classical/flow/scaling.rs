//! The rounds that make a feasible flow a cheapest one.

use matrisect_exchange::Run;

use super::bidding::balance;
use super::exact::correct;
use super::network::Network;
use super::pricing::Pricing;
use super::range::{bits, power, span};
use super::residual::Residual;
use super::schedule::Schedule;
use super::stop::Stopped;
use crate::key::Key;

/// Makes the flow cheapest and the prices exact. Costs are multiples of 2^`unit`. If stopped, it
/// leaves a feasible flow.
pub(super) fn optimise<'a, K: Key>(
    network: &mut Network<'a, K>,
    mut graph: Residual<'a, K>,
    prices: &mut Vec<K>,
    unit: u32,
    run: &mut Run<'_>,
) -> Result<(), Stopped> {
    let (nodes, segments) = (network.nodes, network.segments);
    let mut schedule = Schedule::new(nodes, unit, span::<K>() - bits(nodes as u128).max(8));
    let (mut pricing, far) = (Pricing::new(), power::<K>(span::<K>() + 4));
    while let Some(violations) =
        pricing.measure(network.edges.iter().map(|edge| edge.reduced_cost(segments, prices).into()))
    {
        run.emit_stage("round");
        if prices.iter().any(|&price| price > far || price < -far) {
            schedule.end_bidding();
        }
        let plan = schedule.plan(violations);
        graph.load(network, pricing.core(nodes, &network.edges, plan.selection), true, run)?;
        if let Some(effort) = plan.effort {
            let mut whole: Vec<_> = prices.iter().map(|&price| price >> unit << unit).collect();
            if correct(&mut graph, &mut whole, effort, run)? {
                *prices = whole;
                graph.store(&mut network.edges);
                schedule.was_exact(&plan);
                continue;
            }
        }
        let before = prices.clone();
        let epsilon = balance(&mut graph, prices, &[], plan.epsilons, run)?;
        let moves = prices.iter().zip(before).map(|(&after, before)| (after - before).into());
        let moved = bits(moves.map(i128::unsigned_abs).max().unwrap_or(0));
        schedule.was_bid(&plan, epsilon, moved, graph.store(&mut network.edges));
    }
    Ok(())
}
