//! The events of the heavy/light search.

use std::fmt;

use serde::{Deserialize, Serialize};

/// A step of the heavy/light search.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "event", rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Reachability {}

impl fmt::Display for Reachability {
    fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {}
    }
}
