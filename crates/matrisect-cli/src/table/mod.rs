//! Reading tables and matrices.
