//! Which way is better.

use super::words::{has_digit, has_word, is_among, is_index_heading, words_of};
use crate::error::ReadError;
use crate::message::{Setting, quoted};
use crate::request::{Request, Subject};

const SMALL: &str = "cost price length distance dist penalty rank ranking choice duration time minute \
    delay latency loss error fee expense km mile risk failure";
const LARGE: &str = "score fit profit gain benefit utility rating reward revenue similarity affinity \
    likelihood probability prob confidence saving saved";
/// Words for a weight that may be better either way.
const EITHER: &str = "weight value preference priority bid hour point amount";

/// Whether people want a number small or large.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sense {
    /// A cost, a price, a distance, a time or a rank.
    Small,
    /// A score, a fit or a profit.
    Large,
}

impl Sense {
    /// What the words of a heading such as `total_cost` or `matchScore` say, if they agree.
    pub fn of(heading: &str) -> Option<Self> {
        match (has_word(heading, SMALL), has_word(heading, LARGE)) {
            (true, false) => Some(Self::Small),
            (false, true) => Some(Self::Large),
            _ => None,
        }
    }
}

/// Whether a heading holds a usual word for a weight, and does not end as `price_id` does.
pub fn names_weight(heading: &str) -> bool {
    [SMALL, LARGE, EITHER].iter().any(|words| has_word(heading, words))
        && !words_of(heading).last().is_some_and(|last| is_among(last, "id name code slot type"))
}

/// Whether a heading is such a word and no more.
pub(super) fn is_weight(heading: &str) -> bool {
    [SMALL, LARGE, EITHER].iter().any(|words| is_among(heading, words))
}

/// Whether a heading says no more than that it is over weights: `weight`, `w`, or one that a program
/// has made up, such as `2` or `V3`.
fn is_silent(heading: &str) -> bool {
    let stem = heading.trim_end_matches(|letter: char| letter.is_ascii_digit());
    is_index_heading(heading)
        || has_word(heading, "weight w")
        || has_digit(heading) && (heading.len() == 1 || is_among(stem, "v x var column"))
}

impl Request {
    /// Which way a column of weights is better. The convention holds for one that `is_picked`.
    pub(super) fn sense(&self, heading: &str, is_picked: bool) -> Result<Sense, ReadError> {
        let convention = (is_picked || is_silent(heading)).then_some(self.convention);
        self.better.or(Sense::of(heading)).or(convention).ok_or_else(|| {
            ReadError::new(format!("column {} could hold costs or scores", quoted(heading)))
                .pass([Setting::Cost, Setting::Score])
                .naming(", or to leave it out ", Setting::NoWeight)
        })
    }

    /// Which way the cells of a matrix are better, given the heading in its corner. Unless that says
    /// otherwise, a matrix of pairs holds costs, and one of arcs with the corner `head` holds scores.
    pub(crate) fn matrix_sense(&self, corner: Option<&str>) -> Result<Sense, ReadError> {
        let corner = corner.unwrap_or("");
        let convention = match self.subject {
            Subject::Pairs if !names_weight(corner) || is_silent(corner) => Some(Sense::Small),
            Subject::Arcs if is_among(corner, "head weight") => Some(Sense::Large),
            _ => None,
        };
        let doubt =
            || ReadError::new("the cells could be costs or scores").pass([Setting::Objective]);
        self.better.or(Sense::of(corner)).or(convention).ok_or_else(doubt)
    }
}
