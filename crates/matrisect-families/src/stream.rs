//! Matroids that judge streamed elements by their own data.
