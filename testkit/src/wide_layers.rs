//! Instances with wide distance layers, and orders that trap greedy.
