//! The named weighted algorithms, through their public functions.

mod enumeration;
