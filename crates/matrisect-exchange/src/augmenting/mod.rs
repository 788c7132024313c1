//! Augmenting sets: many shortest augmenting paths at once, found without looking for their arcs.
//!
//! From Blikstad, *Breaking O(nr) for Matroid Intersection*, 2021, whose numbering is used here,
//! after Chakrabarty, Lee, Sidford, Singla and Wong, *Faster Matroid Intersection*, 2019.
//!
//! Let S be a common independent set, with distance layers D(1), …, D(2ℓ + 1) up to the nearest
//! sinks. A [`PartialAugmentingSet`] marks each of their elements fresh, selected or removed. The
//! selected ones are called B(k) in the odd layer D(2k − 1), and A(k) in the even layer D(2k),
//! which lies in S. Refining evens out their numbers, and what is equally wide in all layers is an
//! [`AugmentingSet`].
//!
//! Every procedure takes probes that hold S, and leaves them holding S. None asks a question whose
//! answer follows from the phase invariants. Once the run has stopped they return early.
//!
//! ```
//! use matrisect_exchange::augmenting::PartialAugmentingSet;
//! use matrisect_exchange::{Options, Run};
//! use matrisect_families::Partition;
//!
//! // Two paths of three edges each, with the middle edges 0 and 1 matched.
//! let left = Partition::new([0, 1, 2, 3, 0, 1]);
//! let right = Partition::new([0, 1, 0, 1, 2, 3]);
//! let mut run = Run::start("example", &left, &right, Options::new())?;
//! let (mut first, mut second) = (run.probe(&left), run.probe(&right));
//! first.exchange(&[], &[0, 1]);
//! second.exchange(&[], &[0, 1]);
//!
//! let mut partial = PartialAugmentingSet::new(6, [[2, 3], [0, 1], [4, 5]])?;
//! partial.refine(&mut run, &mut first, &mut second);
//! assert_eq!(partial.widths(), [2, 2, 0]);
//! while partial.refine_path(&mut run, &mut first, &mut second) {
//!     partial.check_invariants(&left, &right, &[0, 1])?;
//! }
//!
//! let maximal = partial.to_augmenting_set(&run, &mut first, &mut second).unwrap();
//! maximal.augment(&mut run, &mut first, &mut second);
//! assert_eq!((maximal.width(), first.members().len()), (2, 4));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod complete;
mod invariants;
mod path;
mod refine;
mod second_layer;
mod subsets;

use matrisect_oracle::{Element, Error};

pub use complete::AugmentingSet;
pub use invariants::Violation;
pub use subsets::MaximalSubsets;

use crate::event::Refining;
use crate::{Event, Run, Sets};

/// The elements of one distance layer by type. An element only ever moves down this list.
#[derive(Clone, Debug, Default)]
struct Layer {
    fresh: Vec<Element>,
    selected: Vec<Element>,
    removed: Vec<Element>,
}

impl Layer {
    /// D − R.
    fn live(&self) -> Vec<Element> {
        [self.selected.as_slice(), &self.fresh].concat()
    }

    fn select(&mut self, element: Element) {
        self.fresh.retain(|&fresh| fresh != element);
        self.selected.push(element);
    }
}

/// The distance layers of one phase, with each element fresh, selected or removed (Φ). The
/// [module](self) has an example.
#[derive(Clone, Debug)]
pub struct PartialAugmentingSet {
    /// D(0) to D(2ℓ + 2), the outer two empty.
    layers: Vec<Layer>,
    /// How many of the latest elements of B(ℓ + 1) the second matroid has not yet accepted.
    untested: usize,
}

impl PartialAugmentingSet {
    /// Starts a phase on the ground set `0..size`, with every element fresh. `layers` are the
    /// distance layers from the sources on, and only the last may hold sinks. Elements of the last
    /// that are not sinks may be left out.
    ///
    /// # Errors
    /// If the number of layers is even, or an element is out of range or repeated.
    pub fn new(
        size: usize,
        layers: impl IntoIterator<Item: AsRef<[Element]>>,
    ) -> Result<Self, Error> {
        let mut all = vec![Layer::default()];
        all.extend(
            layers
                .into_iter()
                .map(|layer| Layer { fresh: layer.as_ref().to_vec(), ..Layer::default() }),
        );
        all.push(Layer::default());
        if all.len() % 2 == 0 {
            let reason = format!("there must be an odd number, but there are {}", all.len() - 2);
            return Err(Error::InvalidOption { option: "layers", reason });
        }
        let elements: Vec<_> = all.iter().flat_map(Layer::live).collect();
        Error::check_subset("the list of layers", &elements, size)?;
        Ok(Self { layers: all, untested: 0 })
    }

    /// The number of layers that lie in S (ℓ).
    pub fn depth(&self) -> usize {
        (self.layers.len() - 3) / 2
    }

    /// The fresh elements of D(`layer`). The sources are layer 1.
    pub fn fresh(&self, layer: usize) -> &[Element] {
        self.layers.get(layer).map_or(&[], |layer| &layer.fresh)
    }

    /// The selected elements of D(`layer`).
    pub fn selected(&self, layer: usize) -> &[Element] {
        self.layers.get(layer).map_or(&[], |layer| &layer.selected)
    }

    /// The removed elements of D(`layer`).
    pub fn removed(&self, layer: usize) -> &[Element] {
        self.layers.get(layer).map_or(&[], |layer| &layer.removed)
    }

    /// The number of selected elements in each layer, from the sources on.
    pub fn widths(&self) -> Vec<usize> {
        self.real_layers().iter().map(|layer| layer.selected.len()).collect()
    }

    /// |B(1)| − |B(ℓ + 1)|. After a [`refine`](Self::refine), some maximal augmenting set is at
    /// most this much wider than [`to_augmenting_set`](Self::to_augmenting_set).
    pub fn gap(&self) -> usize {
        self.selected(1).len().saturating_sub(self.selected(2 * self.depth() + 1).len())
    }

    fn emit(&self, run: &mut Run<'_>) {
        run.emit_with_sets(|| self.event(), || self.sets());
    }

    /// The [`Refining::Refine`] of the present state.
    pub fn event(&self) -> Event {
        let removed = self.real_layers().iter().map(|layer| layer.removed.len()).collect();
        Event::Refining(Refining::Refine { selected: self.widths(), removed })
    }

    /// The layers, with their selected and removed elements.
    pub fn sets(&self) -> Sets {
        let each = |list: fn(&Layer) -> Vec<Element>| self.real_layers().iter().map(list).collect();
        Sets {
            layers: each(|layer| [layer.live(), layer.removed.clone()].concat()),
            selected: each(|layer| layer.selected.clone()),
            removed: each(|layer| layer.removed.clone()),
            set: None,
        }
    }

    fn real_layers(&self) -> &[Layer] {
        &self.layers[1..self.layers.len() - 1]
    }

    /// Whether `layer` and the next are both real and equally wide. Then exchanging their selected
    /// elements keeps the span of S, so refining the two changes nothing.
    fn is_flat(&self, layer: usize) -> bool {
        (1..=2 * self.depth()).contains(&layer)
            && self.selected(layer).len() == self.selected(layer + 1).len()
    }
}
