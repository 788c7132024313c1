//! What one picture shows: the exchange graph of a set, its layers, and the marked elements.

use matrisect_oracle::{Element, Error, Matroid, hold};

use crate::event::{Reachability, Refining};
use crate::{Event, Sets};

/// The whole exchange graph of a common independent set.
pub(super) struct Graph {
    pub(super) set: Vec<Element>,
    /// Per matroid and element: whether it is free there.
    pub(super) is_free: [Vec<bool>; 2],
    /// Per element: the heads of its arcs.
    pub(super) heads: Vec<Vec<Element>>,
}

impl Graph {
    pub(super) fn new(matroids: [&dyn Matroid; 2], set: &[Element]) -> Self {
        let size = matroids[0].size().min(matroids[1].size());
        let (mut is_free, mut heads) = ([vec![false; size], vec![false; size]], vec![vec![]; size]);
        for (side, matroid) in matroids.into_iter().enumerate() {
            let mut held = hold(matroid);
            set.iter().for_each(|&member| held.insert(member));
            for outside in (0..size).filter(|element| !set.contains(element)) {
                is_free[side][outside] = held.can_insert(outside);
                // A free element can replace any member, but no shortest path takes such an arc.
                let mut circuit = Vec::new();
                if !is_free[side][outside] {
                    held.circuit(outside, &mut circuit);
                }
                match side {
                    0 => circuit.into_iter().for_each(|member| heads[member].push(outside)),
                    _ => heads[outside] = circuit,
                }
            }
        }
        Self { set: set.to_vec(), is_free, heads }
    }

    /// The distance layers up to the first with a sink, or `least` of them if that is more.
    fn layers(&self, least: usize) -> Vec<Vec<Element>> {
        let mut is_reached = self.is_free[0].clone();
        let mut layer = Vec::from_iter((0..is_reached.len()).filter(|&source| is_reached[source]));
        let (mut layers, mut has_sink) = (Vec::new(), false);
        while !layer.is_empty() && (!has_sink || layers.len() < least) {
            has_sink |= layer.iter().any(|&element| self.is_free[1][element]);
            let heads = layer.iter().flat_map(|&tail| &self.heads[tail]).copied();
            let next = heads.filter(|&head| !std::mem::replace(&mut is_reached[head], true));
            let next = next.collect();
            layers.push(std::mem::replace(&mut layer, next));
        }
        layers
    }
}

/// Whether the event is a change of the set.
pub(super) fn augments(event: &Event) -> bool {
    matches!(event, Event::Path { .. } | Event::Refining(Refining::AugmentingSet { .. }))
}

/// Says what does not fit, unless the event could be of a run on these matroids.
pub(super) fn check(matroids: [&dyn Matroid; 2], event: &Event, sets: &Sets) -> Result<(), String> {
    let size = matroids[0].size().min(matroids[1].size());
    if let &Event::Start { elements, .. } = event
        && elements != size
    {
        return Err(format!("the run had {elements} elements, and the instance has {size}"));
    }
    let lists = [
        ("its set", sets.set.clone().unwrap_or_default()),
        ("its layers", sets.layers.concat()),
        ("its selected elements", sets.selected.concat()),
        ("its removed elements", sets.removed.concat()),
    ];
    for (name, elements) in &lists {
        Error::check_subset(name, elements, size).map_err(|error| error.to_string())?;
    }
    // Tu's algorithm pads the ground set, with at most one element more than it has.
    Error::check_subset("its path", path_of(event), 2 * size + 1)
        .map_err(|error| error.to_string())?;
    if sets.layers.len().max(sets.selected.len()) > size + 3 {
        return Err("it has more layers than there are elements".into());
    }
    match matroids.iter().position(|matroid| !matroid.is_independent(&lists[0].1)) {
        Some(side) => Err(format!("its set is dependent in matroid {}", side + 1)),
        None => Ok(()),
    }
}

fn path_of(event: &Event) -> &[Element] {
    match event {
        Event::Path { elements } | Event::Refining(Refining::RefinePath { elements, .. }) => {
            elements
        }
        Event::Reachability(Reachability::ReverseSearch { path, .. }) => path,
        _ => &[],
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Scene {
    /// The elements of each layer, from top to bottom.
    pub(super) layers: Vec<Vec<Element>>,
    pub(super) unreached: Vec<Element>,
    pub(super) path: Vec<Element>,
    pub(super) selected: Vec<Element>,
    pub(super) removed: Vec<Element>,
    /// Whether the marked elements lead from s to t.
    pub(super) augments: bool,
}

impl Scene {
    pub(super) fn new(graph: &Graph, event: &Event, sets: &Sets) -> Self {
        let (path, augments) = (path_of(event), augments(event));
        // A path by weight need not be a shortest one, so what augments keeps its own order.
        let pinned = match (augments, path) {
            (false, _) => Vec::new(),
            (true, []) => sets.selected.clone(),
            (true, _) => path.iter().map(|&element| vec![element]).collect(),
        };
        let is_listed = !sets.layers.is_empty() || matches!(event, Event::Layers { .. });
        let mut layers = if is_listed { sets.layers.clone() } else { graph.layers(pinned.len()) };
        if augments {
            layers.resize(pinned.len(), Vec::new());
        }
        for layer in &mut layers {
            layer.retain(|element| !pinned.iter().any(|own| own.contains(element)));
        }
        layers.iter_mut().zip(pinned).for_each(|(layer, own)| layer.extend(own));
        // Each element goes to the mean height of its tails, which removes most crossings.
        for index in 0..layers.len() {
            let (before, after) = layers.split_at_mut(index);
            let height = |&head: &Element| {
                let tails = before.last().into_iter().flatten().enumerate();
                let has_arc = |&(_, &tail): &(usize, &Element)| {
                    graph.heads.get(tail).is_some_and(|heads| heads.contains(&head))
                };
                let rows = Vec::from_iter(tails.filter(has_arc).map(|(row, _)| row));
                (1000 * rows.iter().sum::<usize>() / rows.len().max(1), head)
            };
            after[0].sort_by_cached_key(height);
        }
        let placed = layers.concat();
        let unreached =
            (0..graph.heads.len()).filter(|element| !placed.contains(element)).collect();
        let (selected, removed) = (sets.selected.concat(), sets.removed.concat());
        Self { layers, unreached, path: path.to_vec(), selected, removed, augments }
    }

    pub(super) fn is_marked(&self, element: Element) -> bool {
        self.path.contains(&element) || self.selected.contains(&element)
    }
}
