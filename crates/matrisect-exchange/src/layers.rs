//! Distance layers of the exchange graph.
