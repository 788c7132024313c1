//! Arcs, layers and the heavy/light search, against an exchange graph built one arc at a time.

mod arcs;
mod graph;
mod heavy_light;
mod layers;
