//! One measurement.

use serde::Serialize;

use super::suite::Suite;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Outcome {
    /// Finished, with an answer that passed its checks.
    Checked,
    /// Stopped at the time cap, which is then the row's time.
    Capped,
    /// A peer that could not be installed.
    Missing,
    /// A peer that ended with an error.
    Failed,
}

#[derive(Clone, Debug, Serialize)]
pub(super) struct Row {
    pub(super) suite: Suite,
    pub(super) family: &'static str,
    pub(super) elements: usize,
    /// The size of an optimum.
    pub(super) rank: usize,
    pub(super) epsilon: f64,
    /// Zero without weights.
    pub(super) largest_weight: u64,
    pub(super) solver: &'static str,
    pub(super) outcome: Outcome,
    pub(super) value: Option<i128>,
    pub(super) queries: Option<u64>,
    pub(super) seconds: f64,
    pub(super) peak_bytes: Option<u64>,
}

impl Row {
    /// A checked row of no time without weights.
    pub(super) fn new(suite: Suite, family: &'static str, elements: usize) -> Self {
        Self {
            suite,
            family,
            elements,
            rank: 0,
            epsilon: 0.1,
            largest_weight: 0,
            solver: "",
            outcome: Outcome::Checked,
            value: None,
            queries: None,
            seconds: 0.0,
            peak_bytes: None,
        }
    }

    pub(super) fn is_checked(&self) -> bool {
        self.outcome == Outcome::Checked
    }

    /// The time, or why there is none.
    pub(super) fn time(&self) -> String {
        match self.outcome {
            Outcome::Checked if self.seconds < 1e-4 => format!("{:.7}", self.seconds),
            Outcome::Checked if self.seconds < 0.01 => format!("{:.5}", self.seconds),
            Outcome::Checked => format!("{:.3}", self.seconds),
            Outcome::Capped => format!("capped at {}", self.seconds),
            Outcome::Missing => "missing".into(),
            Outcome::Failed => "failed".into(),
        }
    }
}

/// The distinct values of `key`, in order of appearance, each with its rows.
pub(super) fn grouped<'r, K: PartialEq>(
    rows: impl IntoIterator<Item = &'r Row>,
    key: impl Fn(&Row) -> K,
) -> Vec<(K, Vec<&'r Row>)> {
    let mut groups: Vec<(K, Vec<&Row>)> = Vec::new();
    for row in rows {
        let key = key(row);
        match groups.iter_mut().find(|(known, _)| *known == key) {
            Some((_, members)) => members.push(row),
            None => groups.push((key, vec![row])),
        }
    }
    groups
}
