//! Instances with long augmenting paths and high out-degree.
