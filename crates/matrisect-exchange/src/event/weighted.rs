//! The events of a weighted algorithm.

use std::fmt;

use serde::{Deserialize, Serialize};

/// A step of a weighted algorithm.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "event", rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Weighted {}

impl fmt::Display for Weighted {
    fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {}
    }
}
