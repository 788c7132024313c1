//! The flags that the problem commands share.

use std::path::PathBuf;

use encoding_rs::Encoding;
use matrisect::Objective;

use crate::control::TimeLimit;
use crate::names;
use crate::table::{self, DecimalMark, Role, Separator, WeightColumn, words};

const READING: &str = "Reading the file (worked out from the file unless given)";

/// The file, how to read it, and where the answer goes.
#[derive(Clone, Debug, clap::Args)]
pub(super) struct Common {
    /// The table
    pub(super) file: PathBuf,
    /// Print the answer as JSON instead of a summary
    #[arg(long)]
    pub(super) json: bool,
    /// Also write the answer to FILE as CSV
    #[arg(short, long, value_name = "FILE")]
    pub(super) output: Option<PathBuf>,
    #[command(flatten)]
    pub(super) time_limit: TimeLimit,
    /// The first row names the columns
    #[arg(long, help_heading = READING, conflicts_with = "no_header")]
    header: bool,
    /// The first row is data
    #[arg(long, help_heading = READING)]
    no_header: bool,
    /// What stands between cells: comma, semicolon, tab, bar or space
    #[arg(long, help_heading = READING, value_name = "NAME", value_parser = separator)]
    #[arg(alias = "delimiter")]
    separator: Option<Separator>,
    /// The decimal mark: point or comma
    #[arg(long, help_heading = READING, value_name = "MARK", value_parser = decimal_mark)]
    decimal: Option<DecimalMark>,
    /// The encoding, such as utf-8, utf-16le, windows-1251 or shift_jis
    #[arg(long, help_heading = READING, value_name = "NAME", value_parser = encoding)]
    encoding: Option<&'static Encoding>,
    /// Leave out the first N lines
    #[arg(long, help_heading = READING, value_name = "N")]
    skip: Option<u64>,
    /// Every line that starts with #, % or // is a comment
    #[arg(long, help_heading = READING, conflicts_with = "no_comments")]
    comments: bool,
    /// No line is a comment
    #[arg(long, help_heading = READING)]
    no_comments: bool,
}

impl Common {
    pub(super) fn table(&self) -> table::Options {
        table::Options {
            encoding: self.encoding,
            separator: self.separator,
            decimal: self.decimal,
            header: either(self.header, self.no_header),
            row_names: None,
            comments: either(self.comments, self.no_comments),
            skip: self.skip.unwrap_or(0),
        }
    }
}

/// The word of a pair of flags such as `--header` and `--no-header`.
pub(super) fn either(yes: bool, no: bool) -> Option<bool> {
    (yes || no).then_some(yes)
}

fn separator(name: &str) -> Result<Separator, &'static str> {
    Separator::named(name).ok_or("expected comma, semicolon, tab, bar or space")
}

fn decimal_mark(name: &str) -> Result<DecimalMark, &'static str> {
    match name {
        "point" | "." => Ok(DecimalMark::Point),
        "comma" | "," => Ok(DecimalMark::Comma),
        _ => Err("expected point or comma"),
    }
}

fn encoding(name: &str) -> Result<&'static Encoding, &'static str> {
    let label = match name.to_ascii_lowercase().as_str() {
        "cp932" => "shift_jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        "latin-1" => "latin1",
        _ => name,
    };
    Encoding::for_label_no_replacement(label.as_bytes())
        .ok_or("expected a name such as utf-8, utf-16le, windows-1251 or shift_jis")
}

/// The files that need the whole table.
#[derive(Clone, Debug, Default, clap::Args)]
pub(super) struct Exports {
    /// Also draw the graph in FILE, for Graphviz, with the answer marked
    #[arg(long, value_name = "FILE")]
    pub(super) dot: Option<PathBuf>,
    /// Also write the problem to FILE as an instance, for solve and verify
    #[arg(long, value_name = "FILE")]
    pub(super) emit_instance: Option<PathBuf>,
}

#[derive(Clone, Debug, clap::Args)]
pub(super) struct Weighing {
    /// The column of weights or costs, by name or position
    #[arg(long, value_name = "COLUMN", visible_alias = "cost")]
    pub(super) weight: Option<String>,
    /// What "best" means [default: max-size without weights; with them, see below]
    #[arg(long, value_parser = names::objective())]
    pub(super) objective: Option<Objective>,
}

impl Weighing {
    pub(super) fn column(&self) -> WeightColumn {
        match &self.weight {
            Some(name) => WeightColumn::Picked(name.clone()),
            None if self.objective == Some(Objective::MaxSize) => WeightColumn::Unused,
            None => WeightColumn::Found,
        }
    }
}

#[derive(Clone, Debug, clap::Args)]
pub(super) struct Sides {
    /// The column of one side's names, by name or position
    #[arg(long, value_name = "COLUMN")]
    left: Option<String>,
    /// The column of the other side's names
    #[arg(long, value_name = "COLUMN")]
    right: Option<String>,
}

impl Sides {
    pub(super) fn roles(&self) -> Vec<Role> {
        vec![
            Role { flag: "left", words: words::LEFT, picked: self.left.clone() },
            Role { flag: "right", words: words::RIGHT, picked: self.right.clone() },
        ]
    }
}

#[derive(Clone, Debug, clap::Args)]
pub(super) struct Ends {
    /// The column of each edge's first end, by name or position
    #[arg(long, value_name = "COLUMN", alias = "u")]
    from: Option<String>,
    /// The column of its second end
    #[arg(long, value_name = "COLUMN", alias = "v")]
    to: Option<String>,
}

impl Ends {
    pub(super) fn roles(&self) -> Vec<Role> {
        vec![
            Role { flag: "from", words: words::FROM, picked: self.from.clone() },
            Role { flag: "to", words: words::TO, picked: self.to.clone() },
        ]
    }
}
