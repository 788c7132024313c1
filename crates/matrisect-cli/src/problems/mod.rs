//! The commands for named problems.

mod arborescence;
mod arguments;
mod blocks;
mod capacities;
mod choosing;
mod demands;
mod dot;
mod forests;
mod job;
mod labels;
mod matching;
mod report;
mod rules;
mod select;
mod sheet;
mod source;
mod stream;

use crate::failure::{Exit, Failure};

#[derive(Debug, clap::Subcommand)]
pub(crate) enum Command {
    Match(matching::Match),
    Rainbow(forests::Rainbow),
    Arborescence(arborescence::Arborescence),
    PackTrees(forests::PackTrees),
    Arboricity(forests::Arboricity),
    Select(select::Select),
    Stream(stream::Stream),
}

impl Command {
    pub(crate) fn run(self) -> Result<Exit, Failure> {
        match self {
            Self::Match(command) => command.run(),
            Self::Rainbow(command) => command.run(),
            Self::Arborescence(command) => command.run(),
            Self::PackTrees(command) => command.run(),
            Self::Arboricity(command) => command.run(),
            Self::Select(command) => command.run(),
            Self::Stream(command) => command.run(),
        }
    }
}
