//! Elements that arrive as a stream, and matroids that judge them.
