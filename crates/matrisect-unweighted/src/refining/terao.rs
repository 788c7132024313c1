//! Terao's Algorithm 2: one phase of refining, ended early.

use matrisect_exchange::augmenting::PartialAugmentingSet;
use matrisect_exchange::{Guarantee, Options, Parameter, Probe, Run};
use matrisect_oracle::{Element, ElementSet, Error, Matroid, Rank, Solution};

use crate::greedy::start_greedily;

/// Augments the greedy set along nearly all that a maximal augmenting set of three layers would
/// give.
///
/// It reads the parameter [`RefineGap`](Parameter::RefineGap), by default p = ⌊ε |S|⌋ for the greedy
/// set S. Set by hand, it makes the guarantee 2r/3 − p.
///
/// - **Guarantee:** at least (2/3 − ε) of the optimum r.
/// - **Cost:** O(n/ε + r log r) independence queries.
/// - **Source:** Terao, *Deterministic (2/3 − ε)-Approximation of Matroid Intersection using
///   Nearly-Linear Independence-Oracle Queries*, 2024, section 4.
///
/// ```
/// use matrisect_families::Partition;
/// use matrisect_unweighted::{Options, terao};
///
/// let (workers, tasks) = (Partition::new([0, 0, 1]), Partition::new([0, 1, 0]));
/// assert_eq!(terao(&workers, &tasks, Options::new().epsilon(0.05))?.elements(), [1, 2]);
/// # Ok::<(), matrisect_oracle::Error>(())
/// ```
///
/// # Errors
/// If the matroids or options are invalid, or the oracles contradict themselves.
pub fn terao(
    first: &dyn Matroid,
    second: &dyn Matroid,
    options: Options<'_>,
) -> Result<Solution, Error> {
    let run = Run::start("terao", first, second, options)?;
    two_thirds(run, first, second, second_layer_by_exchanges)
}

/// [`terao`] with the second layer found by one rank question for each element of the set
/// (Lemma 18), which removes the logarithm.
///
/// - **Guarantee:** at least (2/3 − ε) of the optimum.
/// - **Cost:** O(n/ε) queries. At most r of them need the rank; the others ask only whether a set
///   is independent, and count as independence queries.
/// - **Source:** Terao, *Deterministic (2/3 − ε)-Approximation of Matroid Intersection using
///   Nearly-Linear Independence-Oracle Queries*, 2024, section 5.
///
/// ```
/// use matrisect_families::Partition;
/// use matrisect_unweighted::{Options, terao_rank};
///
/// let (workers, tasks) = (Partition::new([0, 0, 1]), Partition::new([0, 1, 0]));
/// assert_eq!(terao_rank(&workers, &tasks, Options::new())?.elements(), [1, 2]);
/// # Ok::<(), matrisect_oracle::Error>(())
/// ```
///
/// # Errors
/// If the matroids or options are invalid, or the oracles contradict themselves.
pub fn terao_rank(
    first: &dyn Rank,
    second: &dyn Rank,
    options: Options<'_>,
) -> Result<Solution, Error> {
    let run = Run::start("terao-rank", first, second, options)?;
    two_thirds(run, first, second, |_, second, sources| second.find_all_removable(sources))
}

/// The gap p at which refining ends, for a greedy set of `greedy` elements.
pub(super) fn allowed_gap(run: &Run<'_>, greedy: usize) -> usize {
    run.parameter(Parameter::RefineGap).unwrap_or((run.epsilon() * greedy as f64) as usize)
}

/// Finds D(2) in the second matroid, given D(1).
type SecondLayer<M> = fn(&Run<'_>, &mut Probe<'_, M>, &[Element]) -> Vec<Element>;

/// Algorithm 2.
fn two_thirds<M: Matroid + ?Sized>(
    mut run: Run<'_>,
    first: &M,
    second: &M,
    second_layer: SecondLayer<M>,
) -> Result<Solution, Error> {
    let [mut first, mut second] = start_greedily(&mut run, first, second);
    let layers = get_distance(&run, &mut first, &mut second, second_layer);
    run.emit_layers(&layers);
    if layers[2].iter().take_while(|_| !run.should_stop()).any(|&end| second.can_insert(end)) {
        let mut partial = PartialAugmentingSet::new(run.size(), &layers)?;
        let gap = allowed_gap(&run, first.members().len());
        partial.refine_until(&mut run, gap, |partial, run| {
            partial.refine(run, &mut first, &mut second);
        });
        if let Some(set) = partial.to_augmenting_set(&run, &mut first, &mut second) {
            set.augment(&mut run, &mut first, &mut second);
        }
    }
    run.emit_phase(first.members().len());

    // In the first matroid, S spans all but D(1), and S − D(2) all but the three layers.
    let size = run.size();
    let covers = [3, 1].into_iter().map(|depth| {
        let mut near = ElementSet::new(size);
        near.extend(layers[..depth].concat());
        (0..size).filter(|&element| !near.contains(element)).collect()
    });
    run.finish(Guarantee::Approximate, first.members().as_slice().to_vec(), covers)
}

/// GetDistance (Algorithm 1): the first three distance layers.
fn get_distance<M: Matroid + ?Sized>(
    run: &Run<'_>,
    first: &mut Probe<'_, M>,
    second: &mut Probe<'_, M>,
    second_layer: SecondLayer<M>,
) -> [Vec<Element>; 3] {
    let outside: Vec<_> = (0..run.size()).filter(|&element| !first.contains(element)).collect();
    let in_time = outside.into_iter().take_while(|_| !run.should_stop());
    let (sources, spanned): (Vec<_>, Vec<_>) = in_time.partition(|&e| first.can_insert(e));
    if sources.is_empty() {
        return Default::default();
    }
    let displaced = second_layer(run, second, &sources);
    if displaced.is_empty() {
        return [sources, displaced, Vec::new()];
    }
    first.exchange(&displaced, &[]);
    let in_time = spanned.into_iter().take_while(|_| !run.should_stop());
    let replacements = in_time.filter(|&element| first.can_insert(element)).collect();
    first.exchange(&[], &displaced);
    [sources, displaced, replacements]
}

/// Lines 4 to 9 of GetDistance.
fn second_layer_by_exchanges<M: Matroid + ?Sized>(
    run: &Run<'_>,
    second: &mut Probe<'_, M>,
    sources: &[Element],
) -> Vec<Element> {
    let (mut unreached, mut layer) = (second.members().clone(), Vec::new());
    for &source in sources {
        while !run.should_stop()
            && let Some(element) = second.find_removable(source, &unreached)
        {
            unreached.remove(element);
            layer.push(element);
        }
    }
    layer
}
