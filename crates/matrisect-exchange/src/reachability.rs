//! Heavy/light reachability.
