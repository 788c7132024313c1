//! Watching a run.

use std::fmt;

use matrisect_oracle::Element;
use serde::{Deserialize, Serialize};

use crate::Event;

/// Receives a run's events. A closure will do. Without an observer no event is built.
pub trait Observer {
    /// Called once for each event, in order.
    fn observe(&mut self, event: &Event);

    /// Whether to be called through [`observe_with_sets`](Self::observe_with_sets) instead. Listing
    /// the sets takes time in proportion to the ground set for every event.
    fn wants_sets(&self) -> bool {
        false
    }

    /// Like [`observe`](Self::observe), with the elements that the event only counts.
    fn observe_with_sets(&mut self, event: &Event, sets: &Sets) {
        let _ = sets;
        self.observe(event);
    }
}

impl<F: FnMut(&Event)> Observer for F {
    fn observe(&mut self, event: &Event) {
        self(event);
    }
}

/// Several observers, each called in turn.
impl Observer for Vec<&mut dyn Observer> {
    fn observe(&mut self, event: &Event) {
        self.iter_mut().for_each(|observer| observer.observe(event));
    }

    fn wants_sets(&self) -> bool {
        self.iter().any(|observer| observer.wants_sets())
    }

    fn observe_with_sets(&mut self, event: &Event, sets: &Sets) {
        self.iter_mut().for_each(|observer| observer.observe_with_sets(event, sets));
    }
}

/// The elements behind an event. A list of lists goes by layer, from the sources on, and is empty
/// if the event is not about layers.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Sets {
    /// The current set after the event, ascending. The engines give it only at their start and end.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub set: Option<Vec<Element>>,
    /// The distance layers.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub layers: Vec<Vec<Element>>,
    /// The elements of an augmenting set, or those selected for a partial one.
    #[serde(rename = "selected_elements", skip_serializing_if = "Vec::is_empty")]
    pub selected: Vec<Vec<Element>>,
    /// The elements that refining has removed.
    #[serde(rename = "removed_elements", skip_serializing_if = "Vec::is_empty")]
    pub removed: Vec<Vec<Element>>,
}

impl Sets {
    /// Just these distance layers.
    pub fn of_layers(layers: impl IntoIterator<Item: AsRef<[Element]>>) -> Self {
        let layers = layers.into_iter().map(|layer| layer.as_ref().to_vec()).collect();
        Self { layers, ..Self::default() }
    }

    /// Just the current set.
    pub fn of_set(set: &[Element]) -> Self {
        Self { set: Some(set.to_vec()), ..Self::default() }
    }

    /// Every element that is listed, as often as it is.
    pub fn elements_mut(&mut self) -> impl Iterator<Item = &mut Element> {
        let by_layer = self.layers.iter_mut().chain(&mut self.selected).chain(&mut self.removed);
        self.set.iter_mut().chain(by_layer).flatten()
    }
}

/// An observer that keeps every event. It displays as one line each, in a form meant for
/// snapshot tests.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Trace {
    events: Vec<Event>,
    /// One for each event, if they are kept.
    sets: Option<Vec<Sets>>,
}

impl Trace {
    /// An empty trace.
    pub fn new() -> Self {
        Self::default()
    }

    /// An empty trace that also keeps the [`Sets`] of each event, to be [drawn](crate::draw).
    pub fn with_sets() -> Self {
        Self { events: Vec::new(), sets: Some(Vec::new()) }
    }

    /// The events so far.
    pub fn events(&self) -> &[Event] {
        &self.events
    }

    /// The sets of each event; none unless the trace was made [`with_sets`](Self::with_sets).
    pub fn sets(&self) -> &[Sets] {
        self.sets.as_deref().unwrap_or_default()
    }
}

impl Observer for Trace {
    fn observe(&mut self, event: &Event) {
        self.observe_with_sets(event, &Sets::default());
    }

    fn wants_sets(&self) -> bool {
        self.sets.is_some()
    }

    fn observe_with_sets(&mut self, event: &Event, sets: &Sets) {
        self.events.push(event.clone());
        self.sets.iter_mut().for_each(|all| all.push(sets.clone()));
    }
}

impl fmt::Display for Trace {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.events.iter().try_for_each(|event| writeln!(out, "{event}"))
    }
}
