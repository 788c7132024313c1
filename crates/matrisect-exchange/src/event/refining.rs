//! The events of refining a partial augmenting set.

use std::fmt;

use serde::{Deserialize, Serialize};

/// A step of refining a partial augmenting set.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "event", rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Refining {}

impl fmt::Display for Refining {
    fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {}
    }
}
