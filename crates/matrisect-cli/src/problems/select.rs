//! `matrisect select`.

use matrisect::problems::named::{self, Names};
use matrisect_tables::Request;

use super::choosing::Choosing;
use super::source::{Link, Subject};
use crate::failure::{Exit, Failure};
use crate::table::Reader;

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
        let link = if choosing.rules.has_forest() { Link::Edge } else { Link::Sides };
        let subject = Subject { noun: "row", roles: &[], link, part: None };
        let request = choosing.ask(Request::rows([""; 0]));
        choosing.run((subject, Reader::new(request)), Vec::new(), |job, stated| {
            let (items, rows) = (&stated.source.items, 0..stated.source.items.len());
            let (labels, show): (_, fn(&u64) -> String) = match items.has_own_lines() {
                true => (items.lines.clone(), |line| format!("line {line}")),
                false => ((1..).take(rows.len()).collect(), |row| format!("row {row}")),
            };
            let labels = job.check(Names::numbered(labels, rows.collect(), show))?;
            choosing.answer(job, &stated, named::select(labels, Default::default()), |_, _| Ok(()))
        })
    }
}
