//! PrefLib's ordinal files, as pairs of a voter and an alternative with its rank.
//!
//! A line `2: 3,{1,4},2` says that two voters rank alternative 3 first, 1 and 4 second, and 2 third.

use std::collections::{BTreeMap, HashSet};

use super::graph::Listed;
use crate::error::ReadError;
use crate::limits::MAX_DECLARED;
use crate::message::quoted;
use crate::request::{Request, Subject};
use crate::source::{Rows, Schema};
use crate::text::lines::Lines;

/// The key and the value of a line such as `# DATA TYPE: soi`.
fn metadata(line: &str) -> Option<(&str, &str)> {
    let (key, value) = line.strip_prefix('#')?.split_once(':')?;
    Some((key.trim(), value.trim()))
}

pub(super) fn opens(start: &str) -> bool {
    let mut fields = start.lines().take_while(|line| line.starts_with('#')).filter_map(metadata);
    fields
        .any(|(key, value)| key == "DATA TYPE" && value.len() == 3 || key == "NUMBER ALTERNATIVES")
}

#[derive(Default)]
struct Profile {
    alternatives: BTreeMap<usize, String>,
    names: HashSet<String>,
    declared_voters: Option<usize>,
    voters: usize,
    /// All voters but the first on each line, and their pairs.
    copies: usize,
    listed: Listed,
}

pub(super) fn open<'a>(mut lines: Lines<'a>, request: &Request) -> Result<Rows<'a>, ReadError> {
    let mut profile = Profile::default();
    while lines.advance()? {
        let read = match lines.text()?.trim() {
            "" => Ok(()),
            line if line.starts_with('#') => profile.read_metadata(line),
            line => profile.read_order(line, lines.number),
        };
        read.map_err(|cause| lines.fault(cause))?;
    }
    let Profile { alternatives, declared_voters, voters, mut listed, .. } = profile;
    if request.is_graph() || request.subject == Subject::Pairs && request.is_matrix {
        return Err(ReadError::new("a PrefLib file lists pairs of a voter and an alternative"));
    } else if let Some(declared) = declared_voters.filter(|&declared| declared != voters) {
        return Err(ReadError::new(format!(
            "the file has {voters} voters, but declares {declared}"
        )));
    }
    listed.vertices.extend(alternatives.into_values().map(|name| (1, name)));
    let schema = Schema::graph("PrefLib", ["voter", "alternative", "rank"]);
    Rows::new(listed, Schema { has_sides: true, ..schema })
}

impl Profile {
    fn read_metadata(&mut self, line: &str) -> Result<(), String> {
        match metadata(line).unwrap_or_default() {
            ("DATA TYPE", "soc" | "soi" | "toc" | "toi") => {}
            ("DATA TYPE", other) => {
                let other = quoted(other);
                return Err(format!(
                    "PrefLib's type {other} is not read, only soc, soi, toc and toi"
                ));
            }
            ("NUMBER VOTERS", voters) => self.declared_voters = voters.parse().ok(),
            (key, name) => {
                if let Some(Ok(number)) = key.strip_prefix("ALTERNATIVE NAME ").map(str::parse) {
                    // Two alternatives of one name are still two.
                    let is_taken = name.is_empty() || !self.names.insert(name.into());
                    let name = if is_taken { format!("{name} ({number})") } else { name.into() };
                    self.alternatives.insert(number, name);
                }
            }
        }
        Ok(())
    }

    fn read_order(&mut self, text: &str, line: u64) -> Result<(), String> {
        let broken =
            || format!("expected a count and an order, such as \"2: 3,1\", found {}", quoted(text));
        let (count, order) = text.split_once(':').ok_or_else(broken)?;
        let count: usize = count.trim().parse().map_err(|_| broken())?;
        let (mut ranked, mut seen, mut rank, mut is_tied) =
            (Vec::new(), HashSet::new(), 0_usize, false);
        for item in order.split(',').map(str::trim).filter(|item| !item.is_empty()) {
            rank += usize::from(!is_tied);
            is_tied = (is_tied || item.starts_with('{')) && !item.ends_with('}');
            let number: usize = item.trim_matches(['{', '}', ' ']).parse().map_err(|_| broken())?;
            // A file that names no alternative has them by their numbers.
            let by_number = self.alternatives.is_empty().then(|| number.to_string());
            let name = self.alternatives.get(&number).cloned().or(by_number);
            let name = name.filter(|_| seen.insert(number)).ok_or_else(|| {
                format!("alternative {number} is not declared, or is ranked twice")
            })?;
            ranked.push((name, rank.to_string()));
        }
        self.copies =
            self.copies.saturating_add(count.saturating_sub(1).saturating_mul(ranked.len() + 1));
        if is_tied {
            return Err(broken());
        } else if self.copies > MAX_DECLARED {
            return Err(format!("the counts repeat more than {MAX_DECLARED} voters and pairs"));
        }
        for _ in 0..count {
            self.voters += 1;
            let voter = format!("voter {}", self.voters);
            ranked.iter().for_each(|(name, rank)| self.listed.push(line, [&*voter, name, rank]));
            self.listed.vertices.push((0, voter));
        }
        Ok(())
    }
}
