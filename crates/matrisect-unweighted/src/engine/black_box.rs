//! The engine behind a black box, where questions are what costs.
//!
//! Cunningham's phases ask the fewest on ordinary input, and have two weaknesses. A phase may find
//! few of the paths through wide layers, and Blikstad's refining then finds the rest. And each
//! layer of each phase asks about every element not reached yet, so once paths are few and long it
//! is cheaper to learn the circuits.

use matrisect_exchange::augmenting::PartialAugmentingSet;
use matrisect_exchange::layers::{Layers, Reach};
use matrisect_exchange::{Guarantee, Probe, Run, heaviest_by_learning};
use matrisect_oracle::{Error, Matroid, Solution};

use crate::greedy::hold_warm_start;
use crate::paths::parameters::log;
use crate::paths::stages::{Method, Probes};

/// The phases may ask this many times n log r questions. Learning two short circuits an element
/// takes about 2 n log r.
const PATIENCE: usize = 3;
/// The phases have stalled if the last one left layers this many times wider than its gain. Each
/// further phase at the same distance lowers the bar.
const FIRST_STALL: usize = 24;

/// `layers_are_costly` unless one question can rule a whole group out of a layer.
pub(super) fn solve<'m, M: Matroid + ?Sized>(
    mut run: Run<'_>,
    matroids: [&'m M; 2],
    method: &Method<'m, M>,
    layers_are_costly: bool,
) -> Result<Solution, Error> {
    let mut probes = hold_warm_start(&run, matroids);
    let [first, second] = &mut probes;
    let mut layers = Layers::after_greedy(first, second);
    run.emit_greedy(first.members().len());
    if run_phases(&mut run, &mut probes, &mut layers, method, layers_are_costly) != Reach::Limit {
        let elements = probes[0].members().as_slice().to_vec();
        return run.finish(Guarantee::Exact, elements, [layers.cover().to_vec()]);
    }
    run.emit_stage("learning");
    let (start, worths) = (probes[0].members().as_slice(), vec![1; run.size()]);
    let learned =
        heaviest_by_learning(&mut run, [&matroids[0], &matroids[1]], &worths, start, |_, _| 0);
    run.keep(&learned.elements);
    let cover = (0..run.size()).filter(|&element| learned.first_shares[element] > 0).collect();
    run.finish(Guarantee::Exact, learned.elements, [cover, layers.cover().to_vec()])
}

/// Phases to the end, or [`Reach::Limit`] once they cost more than learning would.
fn run_phases<'m, M: Matroid + ?Sized>(
    run: &mut Run<'_>,
    probes: &mut Probes<'m, M>,
    layers: &mut Layers,
    method: &Method<'m, M>,
    layers_are_costly: bool,
) -> Reach {
    let asked = |run: &Run<'_>| run.queries().independence + run.queries().rank;
    let log_rank = log(probes[0].members().len()) as usize;
    let budget = (PATIENCE * log_rank) as u64 * run.size() as u64;
    let mut expected = log_rank;
    // Of the phases that went path by path: the last one's layers and gain, and the run of them
    // with that many layers.
    let (mut count, mut gain, mut repeats, mut stall) = (0, 0_usize, 0, FIRST_STALL);
    loop {
        let (asked_before, size) = (asked(run), probes[0].members().len());
        // A search that goes much deeper than expected is broken off, to weigh what it would cost.
        let longest = layers_are_costly.then_some(2 * expected.max(layers.count()));
        match method.find_layers(run, probes, layers, longest) {
            Reach::Sink => {}
            Reach::Limit => {
                let ahead = Forecast::new(run.size(), &probes[0], layers);
                let doubled = asked(run) + ahead.unreached * layers.count() as u64;
                if doubled > budget && ahead.questions > budget {
                    return Reach::Limit;
                }
                if ahead.questions <= budget {
                    expected = layers.count() + 2 * ahead.outer_layers as usize;
                }
                continue;
            }
            end => return end,
        }
        let narrowest = layers.sizes().min().unwrap_or(0);
        repeats = if layers.count() == count { repeats + 1 } else { 0 };
        if gain.saturating_mul(stall) < narrowest * repeats {
            refine(run, probes, layers);
            // Wide layers may hold few paths. Refining then costs more than it gains.
            if probes[0].members().len() < size + 2 * gain {
                stall = stall.saturating_mul(stall);
            }
            count = 0;
            continue;
        }
        count = layers.count();
        method.augment_through(run, probes, layers);
        gain = probes[0].members().len().saturating_sub(size);
        // Where circuits are long, learning asks about half the members again for each path.
        if asked(run) > budget && 2 * (asked(run) - asked_before) >= gain as u64 * size as u64 {
            return Reach::Limit;
        }
    }
}

/// What the phases have left to do, if the layers go on as the later ones so far.
struct Forecast {
    /// The elements outside the set that are in no layer.
    unreached: u64,
    outer_layers: u64,
    questions: u64,
}

impl Forecast {
    fn new<M: Matroid + ?Sized>(size: usize, probe: &Probe<'_, M>, layers: &Layers) -> Self {
        let is_unreached = |&e: &usize| !probe.contains(e) && layers.label(e) > layers.count();
        let unreached = (0..size).filter(is_unreached).count() as u64;
        let later: Vec<_> = layers.sizes().step_by(2).skip(layers.count() / 4).collect();
        let width = later.iter().sum::<usize>().div_ceil(later.len().max(1)).max(1) as u64;
        let rank = probe.members().len() as u64;
        let outer_layers = (unreached / width).min(rank);
        // Each layer asks about all that is beyond it, and each path may take a phase of its own.
        let layering = outer_layers * (unreached - outer_layers * width / 2);
        let paths = layers.sizes().min().unwrap_or(0) as u64;
        Self { unreached, outer_layers, questions: layering + paths * (size as u64 + 2 * rank) }
    }
}

/// Augments along what refining selects in enough passes to get from the sources to the sinks.
fn refine<M: Matroid + ?Sized>(
    run: &mut Run<'_>,
    [first, second]: &mut Probes<'_, M>,
    layers: &Layers,
) {
    let all = (1..=layers.count()).map(|distance| layers.layer(distance));
    let Ok(mut partial) = PartialAugmentingSet::new(run.size(), all) else {
        return run.contradict("an element lies in two layers");
    };
    for _ in 0..=partial.depth() + 1 {
        partial.refine(run, first, second);
        if partial.gap() == 0 {
            break;
        }
    }
    if let Some(set) = partial.to_augmenting_set(run, first, second) {
        set.augment(run, first, second);
        run.emit_phase(first.members().len());
    }
}
