//! Matroids of the columns of a matrix.
