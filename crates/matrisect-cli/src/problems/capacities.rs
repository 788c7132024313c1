//! The capacities of `matrisect match`.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use matrisect::problems::named::Limits;
use matrisect_tables::Request;

use super::job::Job;
use super::labels::Label;
use super::source::Source;
use crate::failure::{Failure, InFile};
use crate::table::{Items, quoted};

const WHOLE: &str = "must be a whole number, zero or more";

#[derive(Clone, Debug, clap::Args)]
pub(super) struct Capacities {
    /// How many partners a left name takes at most: K for all, NAME=K for one, or @FILE for a table
    /// of names and numbers; may be repeated [default: 1]
    #[arg(long, value_name = "K|NAME=K|@FILE", value_parser = capacity, allow_hyphen_values = true)]
    left_capacity: Vec<Capacity>,
    /// The same for the right names
    #[arg(long, value_name = "K|NAME=K|@FILE", value_parser = capacity, allow_hyphen_values = true)]
    right_capacity: Vec<Capacity>,
}

#[derive(Clone, Debug)]
enum Capacity {
    Each(usize),
    Single(String, usize),
    Table(PathBuf),
}

fn capacity(text: &str) -> Result<Capacity, String> {
    let number = |text: &str| text.trim().parse().map_err(|_| format!("K {WHOLE}"));
    // A name may start with `@` too.
    let file =
        text.strip_prefix('@').filter(|path| !path.contains('=') || Path::new(path).exists());
    Ok(match (file, text.rsplit_once('=')) {
        (Some(path), _) => Capacity::Table(path.into()),
        (None, Some((name, limit))) => Capacity::Single(name.into(), number(limit)?),
        (None, None) => Capacity::Each(number(text)?),
    })
}

impl Capacities {
    pub(super) fn is_empty(&self) -> bool {
        self.left_capacity.is_empty() && self.right_capacity.is_empty()
    }

    pub(super) fn files(&self) -> Vec<PathBuf> {
        let file = |capacity: &Capacity| match capacity {
            Capacity::Table(path) => Some(path.clone()),
            _ => None,
        };
        self.left_capacity.iter().chain(&self.right_capacity).filter_map(file).collect()
    }

    /// The capacities of one side. A name's own flag overrides a table, and both the number for
    /// all. `None` if a stop came while a table was read.
    pub(super) fn limits<'a>(
        &self,
        job: &mut Job,
        source: &Source,
        side: usize,
    ) -> Result<Option<Limits<Label<'a>>>, Failure> {
        let (spell, mut each) = (source.speller(source.items.columns[side]), None);
        let (mut listed, mut single) = (Vec::new(), Vec::new());
        for capacity in [&self.left_capacity, &self.right_capacity][side] {
            match capacity {
                &Capacity::Each(limit) => {
                    if let Some(other) = each.replace(limit).filter(|&other| other != limit) {
                        let cause = format!("the capacities {other} and {limit} for every name");
                        return Err(Failure::new(cause + " contradict each other"));
                    }
                }
                Capacity::Single(name, limit) => single.push((spell(name)?, *limit)),
                Capacity::Table(path) => {
                    let own = path.clone();
                    let read = move || Source::read_beside(&own, Request::named_numbers());
                    let Some(table) = job.reading(read)? else { return Ok(None) };
                    for (row, limit) in (0..).zip(whole_numbers(&table).in_file(path)?) {
                        listed.push((spell(table.name(row, 0))?, limit));
                    }
                }
            }
        }
        drop_spare(source.items.names(side), &mut listed, |name| name);
        listed.retain(|(name, _)| single.iter().all(|(other, _)| other != name));
        let all = listed.into_iter().chain(single);
        Ok(Some(all.fold(Limits::each(each), |all, (name, limit)| all.with(name.into(), limit))))
    }
}

/// Leaves out the upper limits of names in no row, such as a project that nobody chose, if all the
/// table's `own` names have one, so that none can be misspelled.
pub(super) fn drop_spare<K>(own: &[Box<str>], limits: &mut Vec<(K, usize)>, name: fn(&K) -> &str) {
    let own: HashSet<_> = own.iter().map(|name| &**name).collect();
    if own.is_subset(&limits.iter().map(|(key, _)| name(key)).collect()) {
        limits.retain(|(key, _)| own.contains(name(key)));
    }
}

/// The weights of a table of names and limits.
pub(super) fn whole_numbers(table: &Items) -> Result<Vec<usize>, String> {
    let weights = table.weights.as_ref().ok_or("expected a name and a number in each row")?;
    let number = |row: usize| {
        let (number, name) = (weights.get(row), table.name(row, 0));
        number.to_i128().and_then(|number| number.try_into().ok()).ok_or_else(|| {
            let line = table.lines.get(row).map_or(String::new(), |line| format!("line {line}: "));
            format!("{line}the limit of {} {WHOLE}, but is {number}", quoted(name))
        })
    };
    (0..weights.len()).map(number).collect()
}
