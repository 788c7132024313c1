//! Watching a run.

use std::fmt;

use crate::Event;

/// Receives a run's events. A closure will do. Without an observer no event is built.
pub trait Observer {
    /// Called once for each event, in order.
    fn observe(&mut self, event: &Event);
}

impl<F: FnMut(&Event)> Observer for F {
    fn observe(&mut self, event: &Event) {
        self(event);
    }
}

/// An observer that keeps every event. It displays as one line each, in a form meant for
/// snapshot tests.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Trace {
    events: Vec<Event>,
}

impl Trace {
    /// An empty trace.
    pub fn new() -> Self {
        Self::default()
    }

    /// The events so far.
    pub fn events(&self) -> &[Event] {
        &self.events
    }
}

impl Observer for Trace {
    fn observe(&mut self, event: &Event) {
        self.events.push(event.clone());
    }
}

impl fmt::Display for Trace {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.events.iter().try_for_each(|event| writeln!(out, "{event}"))
    }
}
