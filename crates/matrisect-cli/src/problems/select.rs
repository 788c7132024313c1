//! `matrisect select`.

use std::collections::HashSet;

use matrisect::problems::named::{self, Names};
use matrisect_tables::Request;

use super::choosing::{Choosing, Item};
use super::report::Report;
use super::sheet::{Cell, Column, Sheet};
use super::source::Source;
use crate::failure::{Exit, Failure};
use crate::table::Items;

const AFTER_HELP: &str = "\
Without --goal, a column of costs or scores is found by its heading; a weight that is called neither
counts as a score.

Examples:
  matrisect select people.csv --quota team=2 --quota city=1
  matrisect select people.csv --at-least team=1 --at-least city:Pune=2 --score score --total 4
  matrisect select bids.csv --exactly paper=3 --quota reviewer=6 --quota paper+institution=1 \\
      --goal even:reviewer --goal max:score --seed 7
  matrisect select links.csv --spanning u,v --at-least vendor=2 --goal min:cost --explain";

/// Choose rows of a table under rules and goals on its columns
#[derive(Clone, Debug, clap::Args)]
#[command(after_help = AFTER_HELP)]
pub(crate) struct Select {
    #[command(flatten)]
    choosing: Choosing,
}

impl Select {
    pub(super) fn run(self) -> Result<Exit, Failure> {
        let choosing = &self.choosing;
        if choosing.rules.is_empty() {
            return Err(Failure::new("give a rule, such as --quota COLUMN=K or --total N"));
        }
        let mut job = choosing.start([])?;
        let request = choosing.ask(Request::rows([""; 0]).uses(choosing.demands.words()));
        let read = move |input: matrisect_tables::Input<'_>, options: &_| {
            Items::read(input, options, &request)
        };
        let Some(stated) = choosing.read(&mut job, (Item::Row, &[]), read)? else {
            return job.finish_unread(&[]);
        };
        let (source, items) = (&stated.source, &stated.source.items);
        let places = Vec::from_iter(0..items.len());
        let labels = match items.has_own_lines() {
            true => Names::numbered(items.lines.clone(), places, |line| format!("line {line}")),
            false => Names::numbered((1..).take(items.len()).collect(), places, |row| {
                format!("row {row}")
            }),
        };
        let problem = named::choose(job.check(labels)?, Default::default());
        let problem =
            problem.real_weights(items.weights.clone()).objective(choosing.objective(items, false));
        choosing.answer(job, &stated, problem, |outcome| {
            Ok(Report::of(items, outcome, "row", whole_rows(source, outcome.chosen().to_vec())))
        })
    }
}

/// The `chosen` rows with all their cells.
fn whole_rows(source: &Source, chosen: Vec<usize>) -> Sheet<'_> {
    let (items, width) = (&source.items, source.width());
    let mut keys = HashSet::from(["line".to_string()]);
    let column = |column| {
        let (heading, mut key) = (source.heading(column), source.heading(column));
        while !keys.insert(key.clone()) {
            key += &format!(" ({})", column + 1);
        }
        Column { key, heading }
    };
    let cell = move |item: usize, column| match &items.weights {
        Some(weights) if items.weight_column == Some(column) => Cell::Number(weights.get(item)),
        _ => Cell::Copied(items.cell(item, column)),
    };
    Sheet {
        columns: (0..width).map(column).collect(),
        len: chosen.len(),
        lines: chosen.iter().filter_map(|&item| items.lines.get(item).copied()).collect(),
        row: Box::new(move |row| (0..width).map(|column| cell(chosen[row], column)).collect()),
    }
}
