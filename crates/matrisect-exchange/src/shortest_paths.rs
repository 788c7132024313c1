//! Shortest-path trees of the weighted exchange graph.
