//! The exchange graph of two weight-induced matroids: Sections 2.2 and 3 of Chekuri and Quanrud
//! (2016).

use std::collections::BTreeMap;

use matrisect_oracle::{Element, ElementSet, Matroid};

use crate::event::Weighted;
use crate::{Event, Probe, Run};

/// Elements by the share under which the arcs into them are compared.
type Classes = BTreeMap<i128, Vec<Element>>;

/// A common independent set S of two weight-induced matroids, and its exchange graph in them.
///
/// Shares induce a matroid whose bases are the heaviest bases. Its exchanges are those between
/// equal shares (Lemma 3.3), and the heaviest free elements are free in it (Lemma 3.4). So the
/// caller keeps the shares such that no exchange brings in a larger one than it takes out, no
/// member has a smaller one than a free element, and all that is free in the second matroid has
/// the same second share.
///
/// - **Cost:** O(n r) independence queries for each method that takes a run.
/// - **Source:** Chekuri and Quanrud, *A Fast Approximation for Maximum Weight Matroid
///   Intersection*, 2016.
///
/// ```
/// use matrisect_exchange::shortest_paths::InducedGraph;
/// use matrisect_exchange::{Options, Run};
/// use matrisect_families::Partition;
///
/// let (workers, tasks) = (Partition::new([0, 1, 2]), Partition::new([0, 1, 1]));
/// let mut run = Run::start("example", &workers, &tasks, Options::new())?;
/// let mut graph = InducedGraph::new(&run, &workers, &tasks, vec![5, 3, 5]);
/// let layers = graph.layers(&run, &[0, 1, 2], 5, usize::MAX);
/// assert_eq!(layers.as_slice(), [[0, 2]]);
/// assert_eq!(graph.batch_augment(&mut run, &layers), 2);
/// assert_eq!(graph.members().as_slice(), [0, 2]);
/// # Ok::<(), matrisect_oracle::Error>(())
/// ```
#[derive(Debug)]
pub struct InducedGraph<'m> {
    probes: [Probe<'m>; 2],
    shares: [Vec<i128>; 2],
    /// Spans only grow, so an element found spanned is not asked about again.
    spanned: [Vec<bool>; 2],
}

/// The distance layers of an [`InducedGraph`], and what they leave unreached.
#[derive(Clone, Debug)]
pub struct InducedLayers {
    layers: Vec<Vec<Element>>,
    /// The unreached heads of each matroid's arcs: the elements outside S, and the members.
    unreached: [Classes; 2],
    level: i128,
    has_sink: bool,
}

impl InducedLayers {
    /// The layers from the sources on, none of them empty. Every second one lies in S.
    pub fn as_slice(&self) -> &[Vec<Element>] {
        &self.layers
    }

    /// Whether the last layer has an element that is free in the second matroid.
    pub fn has_sink(&self) -> bool {
        self.has_sink
    }
}

impl<'m> InducedGraph<'m> {
    /// The empty set, with one of these `weights` as each element's first share, and zero as its
    /// second.
    pub fn new(
        run: &Run<'_>,
        first: &'m dyn Matroid,
        second: &'m dyn Matroid,
        weights: Vec<i128>,
    ) -> Self {
        let size = weights.len();
        Self {
            probes: [run.probe(first), run.probe(second)],
            shares: [weights, vec![0; size]],
            spanned: [vec![false; size], vec![false; size]],
        }
    }

    /// The set S.
    pub fn members(&self) -> &ElementSet {
        self.probes[0].members()
    }

    /// The shares of the two matroids, by element.
    pub fn shares(&self) -> [&[i128]; 2] {
        self.shares.each_ref().map(Vec::as_slice)
    }

    /// The shares, to be changed. Layers found before then no longer hold.
    pub fn shares_mut(&mut self) -> [&mut [i128]; 2] {
        self.shares.each_mut().map(Vec::as_mut_slice)
    }

    /// Breadth-first search among `elements`, from the free ones whose first share is `level`. It
    /// ends at the first layer with a sink, or with `depth` layers. A member of S that is not
    /// listed is as good as contracted.
    pub fn layers(
        &mut self,
        run: &Run<'_>,
        elements: &[Element],
        level: i128,
        depth: usize,
    ) -> InducedLayers {
        let (mut unreached, mut layer) = ([Classes::new(), Classes::new()], Vec::new());
        for &element in elements {
            let side = usize::from(self.members().contains(element));
            let share = self.shares[side][element];
            if side == 0 && share == level && self.is_free(run, 0, element) {
                layer.push(element);
            } else {
                unreached[side].entry(share).or_default().push(element);
            }
        }
        let (mut layers, mut has_sink) = (Vec::new(), false);
        while !layer.is_empty() && layers.len() < depth {
            let side = 1 - layers.len() % 2;
            has_sink = side == 1 && layer.iter().any(|&element| self.is_free(run, 1, element));
            let next = if has_sink || layers.len() + 1 == depth {
                Vec::new()
            } else {
                self.next_layer(run, side, &layer, &mut unreached[side])
            };
            layers.push(std::mem::replace(&mut layer, next));
        }
        InducedLayers { layers, unreached, level, has_sink }
    }

    /// Takes out of `unreached` all that the arcs of one matroid lead to from `layer`.
    fn next_layer(
        &mut self,
        run: &Run<'_>,
        side: usize,
        layer: &[Element],
        unreached: &mut Classes,
    ) -> Vec<Element> {
        let (classes, mut next) = (self.classes(side, layer), Vec::new());
        let probe = &mut self.probes[side];
        for (share, tails) in classes {
            let Some(heads) = unreached.get_mut(&share) else { continue };
            if side == 0 {
                next.extend(heads.extract_if(.., |&mut head| {
                    !run.should_stop() && probe.has_removable(head, &tails[..])
                }));
                continue;
            }
            for tail in tails {
                while !run.should_stop()
                    && let Some(head) = probe.find_removable(tail, &heads[..])
                {
                    heads.retain(|&other| other != head);
                    next.push(head);
                }
            }
        }
        next
    }

    /// Cunningham's batch augmentation: augments along disjoint paths through `layers` until none
    /// is left, and returns their number. The next shortest path is longer (Lemma 2.4).
    pub fn batch_augment(&mut self, run: &mut Run<'_>, layers: &InducedLayers) -> usize {
        let Some((sources, later)) = layers.layers.split_first().filter(|_| layers.has_sink) else {
            return 0;
        };
        let mut unused: Vec<_> =
            (1..).zip(later).map(|(index, layer)| self.classes(index % 2, layer)).collect();
        let mut paths = 0;
        for &source in sources {
            if self.is_free(run, 0, source)
                && let Some(path) = self.path_from(run, source, &mut unused)
            {
                self.probes.iter_mut().for_each(|probe| probe.augment(&path));
                run.emit_path(&path);
                paths += 1;
            }
        }
        run.emit(|| Event::Weighted(Weighted::Batch { length: layers.layers.len(), paths }));
        paths
    }

    /// Depth-first search to a sink. Whatever it enters is a dead end or lies on the path, and is
    /// taken out of its layer in `unused`.
    fn path_from(
        &mut self,
        run: &Run<'_>,
        source: Element,
        unused: &mut [Classes],
    ) -> Option<Vec<Element>> {
        // Each element, with the number of its possible heads that it has no arc to.
        let mut path = vec![(source, 0)];
        while let Some(&(tail, tried)) = path.last().filter(|_| !run.should_stop()) {
            let (depth, side) = (path.len() - 1, path.len() % 2);
            if depth == unused.len() && self.is_free(run, 1, tail) {
                return Some(path.into_iter().map(|(element, _)| element).collect());
            }
            let layer = unused.get_mut(depth);
            let heads = layer.and_then(|layer| layer.get_mut(&self.shares[side][tail]));
            let step = heads.and_then(|heads| {
                let place = tried + self.first_head(run, side, tail, &heads[tried..])?;
                Some((place, heads.remove(place)))
            });
            if let Some((place, head)) = step {
                path[depth].1 = place;
                path.push((head, 0));
            } else {
                path.pop();
            }
        }
        None
    }

    /// How much weight can move from the first share to the second on all of `layers`, with the
    /// level falling as far, before a new source or arc appears. The answer is at most `limit`,
    /// which is not negative. The layers must have ended by themselves, short of a sink.
    pub fn slack(&mut self, run: &Run<'_>, layers: &InducedLayers, limit: i128) -> i128 {
        let [outside, members] = &layers.unreached;
        let (level, mut slack) = (layers.level, limit);
        for (&share, class) in outside.range(level.saturating_sub(slack)..level).rev() {
            if class.iter().any(|&element| self.is_free(run, 0, element)) {
                slack = level - share;
                break;
            }
        }
        for &tail in layers.layers.iter().flatten() {
            let side = usize::from(!self.members().contains(tail));
            let from = self.shares[side][tail];
            let mut ahead: Box<dyn Iterator<Item = _>> = match side {
                0 => Box::new(outside.range(..from).rev()),
                _ => Box::new(members.range(from..).filter(|&(&share, _)| share > from)),
            };
            while let Some((&share, heads)) = ahead.next()
                && let Some(gap) = i128::try_from(share.abs_diff(from)).ok().filter(|&g| g < slack)
            {
                if self.first_head(run, side, tail, heads).is_some() {
                    slack = gap;
                }
            }
        }
        slack
    }

    /// The place of the first of `heads` with which `tail` forms an exchange.
    fn first_head(
        &mut self,
        run: &Run<'_>,
        side: usize,
        tail: Element,
        heads: &[Element],
    ) -> Option<usize> {
        let probe = &mut self.probes[side];
        let mut heads_in_time = heads.iter().take_while(|_| !run.should_stop());
        if side == 0 {
            return heads_in_time.position(|&head| probe.can_exchange(&[tail], &[head]));
        }
        heads_in_time.next()?;
        let found = probe.find_removable(tail, heads)?;
        heads.iter().position(|&head| head == found)
    }

    fn classes(&self, side: usize, elements: &[Element]) -> Classes {
        let mut classes = Classes::new();
        for &element in elements {
            classes.entry(self.shares[side][element]).or_default().push(element);
        }
        classes
    }

    /// Nothing is free in a stopped run.
    fn is_free(&mut self, run: &Run<'_>, side: usize, element: Element) -> bool {
        if self.spanned[side][element] || run.should_stop() {
            return false;
        }
        self.spanned[side][element] = !self.probes[side].can_insert(element);
        !self.spanned[side][element]
    }
}
