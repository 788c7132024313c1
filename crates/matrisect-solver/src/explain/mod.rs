//! What a best answer's certificate says about the other answers.
//!
//! Any other set differs from a best one by cycles of its [`ExchangeGraph`], and no cycle gains. The
//! split gives potentials under which no single arc does. So an element can change among the best
//! answers exactly if it lies on a cycle of arcs that cost nothing, and the best answer with an
//! element changed, or with a limit loosened by one, is a shortest path away.

mod analysis;
mod forest;
mod graph;
mod priced;
mod queue;

use matrisect_exchange::side_by_side;
use matrisect_families::Graphic;

use crate::face::edges_of;
use crate::{Decimal, Element, Error, Matroid, Nesting, Solution, Status, Weights};
pub use analysis::{Analysis, Criterion, Measure};
pub use graph::{Constraint, Cut, ExchangeGraph, Limit};

/// What to explain about an answer.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Questions {
    /// Whether to say what is certain and which limits matter, or how to repair what has no answer.
    pub overview: bool,
    /// The elements that the best answer is wanted with, if any.
    pub with: Vec<Element>,
    /// The elements that it is wanted without.
    pub without: Vec<Element>,
}

/// The answers to [`Questions`]. What was not asked is `None`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Explanation {
    /// The elements that are in every best answer, ascending.
    pub always: Option<Vec<Element>>,
    /// Those that are in some best answers, but not in all.
    pub sometimes: Option<Vec<Element>>,
    /// Every limit that gains something if it alone is loosened by one, the best first.
    pub limits: Option<Vec<LimitGain>>,
    /// The best answer with the elements that were asked for.
    pub with: Option<Change>,
    /// The best answer without them.
    pub without: Option<Change>,
    /// If nothing is feasible, a smallest loosening that admits an answer. Empty if none does.
    pub repair: Option<Vec<Loosening>>,
}

/// A limit, and by how much it is loosened.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Loosening {
    /// The name of its group, or `total`.
    pub group: String,
    /// Whether it is the group's most, and not its least.
    pub is_most: bool,
    /// By how many elements.
    pub by: usize,
}

/// What loosening a limit by one gains.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LimitGain {
    /// The limit.
    pub limit: Loosening,
    /// The first goal that changes.
    pub goal: String,
    /// By how much it improves.
    pub gain: Decimal,
}

/// The way from an answer to the best one with or without some elements, with the fewest changes.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Change {
    /// The elements that were asked about.
    pub asked: Vec<Element>,
    /// By how much the first goal that changes gets worse. `None` if there is no such answer.
    pub loss: Option<Decimal>,
    /// That goal, if any changes.
    pub goal: Option<String>,
    /// The elements that change, in the order in which one calls for the next, and whether each is added.
    pub chain: Vec<(Element, bool)>,
}

impl Change {
    /// The elements that are added, or those that are removed, ascending.
    pub fn elements(&self, are_added: bool) -> Vec<Element> {
        let mut elements: Vec<_> =
            self.chain.iter().filter(|step| step.1 == are_added).map(|step| step.0).collect();
        elements.sort_unstable();
        elements
    }
}

/// Explains an `optimum` of two matroids, without solving again. The goals are called `size` and
/// `weight`. The limits are the limit on the size, and the capacities of a partition or laminar
/// matroid, each of which is named by its matroid and its least element, such as `first:17`.
///
/// ```
/// use matrisect::{Partition, Questions, Request, Weights};
///
/// let (workers, tasks) = (Partition::new([0, 0, 1, 1]), Partition::new([0, 1, 0, 1]));
/// let request = Request { weights: Some(Weights::new([5, 1, 3, 2])?), ..Request::default() };
/// let best = request.solve(&workers, &tasks, Default::default())?.solution;
/// let questions = Questions { overview: true, with: vec![2], ..Questions::default() };
/// let told = matrisect::explain([&workers, &tasks], request.weights.as_ref(), &best, &questions)?;
/// assert_eq!(told.always, Some(vec![0, 3]));
/// assert_eq!(told.with.and_then(|change| change.loss), Some(3.into()));
/// # Ok::<(), matrisect::Error>(())
/// ```
///
/// # Errors
/// If the solution is not optimal or does not fit the matroids, or a question names more than one
/// element.
pub fn explain(
    matroids: [&dyn Matroid; 2],
    weights: Option<&Weights<Decimal>>,
    optimum: &Solution<Decimal>,
    questions: &Questions,
) -> Result<Explanation, Error> {
    let invalid = |reason: &str| Error::InvalidOption { option: "explain", reason: reason.into() };
    let (size, objective) =
        (Error::check_sizes(matroids[0].size(), matroids[1].size())?, optimum.objective());
    if optimum.status() != Status::Optimal {
        return Err(invalid("only an optimal answer can be explained"));
    }
    let weights = match weights.filter(|_| objective.is_weighted()) {
        Some(weights) if weights.len() != size => {
            return Err(Error::WeightCount { weights: weights.len(), size });
        }
        None if objective.is_weighted() => return Err(Error::MissingWeights { objective }),
        weights => weights,
    };
    let forbidden =
        weights.map(|all| all.forbidding(objective, optimum.forbidden())).transpose()?;
    let fixed = [optimum.forced(), forbidden.as_deref().unwrap_or(optimum.forbidden())].concat();
    let is_fixed = Error::check_subset("the demands", &fixed, size)?;

    // The truncation of a graph would make every circuit the whole set.
    let nestings = matroids.map(Nesting::of);
    let graphs = matroids
        .map(|own| edges_of(own).and_then(|(edges, rank)| Some((rank?, Graphic::new(edges)))));
    let rank = graphs.iter().flatten().map(|&(rank, _)| rank).min();
    let constraints = [0, 1].map(|side| match (&nestings[side], &graphs[side]) {
        (Some(groups), _) => Constraint::Groups(groups),
        (_, Some((_, graph))) => Constraint::Matroid(graph),
        _ => Constraint::Matroid(matroids[side]),
    });
    let most = rank.into_iter().chain(optimum.at_most()).min().unwrap_or(usize::MAX);
    let graph = ExchangeGraph::new(constraints, [0, most], optimum.elements(), is_fixed)?;
    let sized = objective
        .needs_max_size()
        .then(|| ("size", Criterion::new(Measure::Count((0..size).collect()), 1)));
    let weighed = weights
        .map(|all| ("weight", Criterion::new(Measure::Total(all.clone()), objective.sign())));
    let (goals, mut criteria): (Vec<_>, Vec<_>) = sized.into_iter().chain(weighed).unzip();
    Criterion::guide(&mut criteria, matroids, optimum)?;
    let analysis = Analysis::new(graph, &criteria)?;

    let change = |asked: &[Element], is_wanted: bool| match *asked {
        [] => Ok(None),
        [element] if element >= size => {
            Err(Error::OutOfRange { list: "the question", element, size })
        }
        [element] => {
            Ok(Some(analysis.change(element, is_wanted, |criterion| goals[criterion].into())))
        }
        _ => Err(invalid("ask about one element at a time")),
    };
    let (with, without) = (change(&questions.with, true)?, change(&questions.without, false)?);
    let mut explanation = Explanation { with, without, ..Explanation::default() };
    if questions.overview {
        let firsts = nestings.each_ref().map(|groups| groups.as_ref().map(group_names));
        let gain = |(Limit { side, group, is_most }, criterion, gain): (Limit, usize, Decimal)| {
            let group = match group {
                0 if rank.is_some_and(|rank| rank <= optimum.size()) => return None,
                0 => "total".into(),
                _ => format!("{}:{}", ["first", "second"][side], firsts[side].as_ref()?[group]),
            };
            Some(LimitGain {
                limit: Loosening { group, is_most, by: 1 },
                goal: goals[criterion].into(),
                gain,
            })
        };
        let limits = || Ok::<_, Error>(analysis.gains().into_iter().filter_map(gain).collect());
        let (limits, certainty) = side_by_side(limits, || analysis.certainty())?;
        explanation.limits = Some(limits);
        [explanation.always, explanation.sometimes] =
            certainty.unwrap_or_else(|| analysis.certainty()).map(Some);
    }
    Ok(explanation)
}

/// Each group by its least element, and by its size too if a group around it has the same one.
fn group_names(groups: &Nesting) -> Vec<String> {
    let (mut firsts, sizes) =
        (vec![usize::MAX; groups.parents.len()], groups.loads(0..groups.group_of.len()));
    groups
        .group_of
        .iter()
        .enumerate()
        .rev()
        .for_each(|(element, &group)| firsts[group as usize] = element);
    for group in (1..firsts.len()).rev() {
        let parent = groups.parents[group] as usize;
        firsts[parent] = firsts[parent].min(firsts[group]);
    }
    let name = |group: usize| match groups.parents[group] as usize {
        parent if parent > 0 && firsts[parent] == firsts[group] => {
            format!("{}/{}", firsts[group], sizes[group])
        }
        _ => firsts[group].to_string(),
    };
    (0..firsts.len()).map(name).collect()
}
