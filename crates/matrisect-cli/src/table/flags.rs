//! The flags that say how to read a file, and their names in the reader's messages.

use matrisect_tables::{
    DecimalMark, Encoding, Options, ReadError, Separator, Setting, Value, printable,
};

const READING: &str = "Reading the file (worked out from the file unless given)";

#[derive(Clone, Debug, clap::Args)]
pub(crate) struct ReadingFlags {
    /// The first row names the columns
    #[arg(long, help_heading = READING, conflicts_with = "no_header")]
    header: bool,
    /// The first row is data
    #[arg(long, help_heading = READING)]
    no_header: bool,
    /// The first column names the rows
    #[arg(long, help_heading = READING, conflicts_with = "no_row_names")]
    row_names: bool,
    /// The first column is data
    #[arg(long, help_heading = READING)]
    no_row_names: bool,
    /// The table has rows or a last column of totals, which are left out
    #[arg(long, help_heading = READING, conflicts_with = "no_totals")]
    totals: bool,
    /// It has no totals
    #[arg(long, help_heading = READING)]
    no_totals: bool,
    /// The sheet of a workbook, by name or position
    #[arg(long, help_heading = READING, value_name = "NAME")]
    sheet: Option<String>,
    /// What stands between cells: comma, semicolon, tab, bar or space
    #[arg(long, help_heading = READING, value_name = "NAME", value_parser = separator)]
    #[arg(alias = "delimiter")]
    separator: Option<Separator>,
    /// The decimal mark: point or comma
    #[arg(long, help_heading = READING, value_name = "MARK", value_parser = decimal_mark)]
    decimal: Option<DecimalMark>,
    /// The encoding, such as utf-8, utf-16le, windows-1251 or shift_jis
    #[arg(long, help_heading = READING, value_name = "NAME", value_parser = encoding)]
    encoding: Option<Encoding>,
    /// Leave out the first N lines
    #[arg(long, help_heading = READING, value_name = "N")]
    skip: Option<u64>,
    /// Every line that starts with #, % or // is a comment
    #[arg(long, help_heading = READING, conflicts_with = "no_comments")]
    comments: bool,
    /// No line is a comment
    #[arg(long, help_heading = READING)]
    no_comments: bool,
    /// Names that look alike, such as Design and design, are one
    #[arg(long, help_heading = READING, conflicts_with = "exact_names")]
    merge_names: bool,
    /// Names that differ in any way are two
    #[arg(long, help_heading = READING)]
    exact_names: bool,
    /// What a blank weight means: a number, or forbid
    #[arg(long, help_heading = READING, value_name = "X", allow_hyphen_values = true)]
    missing: Option<Value>,
    /// What a weight means that is this word: a number, or forbid; may be repeated
    #[arg(long, help_heading = READING, value_name = "WORD=X", value_parser = word_value)]
    #[arg(allow_hyphen_values = true)]
    value: Vec<(String, Value)>,
}

impl ReadingFlags {
    pub(crate) fn options(&self) -> Options {
        let either = |yes: bool, no: bool| (yes || no).then_some(yes);
        let options = Options {
            missing: self.missing.clone(),
            merge_names: either(self.merge_names, self.exact_names),
            header: either(self.header, self.no_header),
            row_names: either(self.row_names, self.no_row_names),
            totals: either(self.totals, self.no_totals),
            comments: either(self.comments, self.no_comments),
            sheet: self.sheet.clone(),
            separator: self.separator,
            decimal: self.decimal,
            encoding: self.encoding,
            skip: self.skip.unwrap_or(0),
            values: Vec::new(),
        };
        self.value.iter().fold(options, |options, (word, value)| options.value(word, value.clone()))
    }
}

fn word_value(text: &str) -> Result<(String, Value), &'static str> {
    let (word, value) = text.rsplit_once('=').ok_or("expected WORD=X")?;
    Ok((word.into(), value.parse()?))
}

fn separator(name: &str) -> Result<Separator, &'static str> {
    Separator::named(name).ok_or("expected comma, semicolon, tab, bar or space")
}

fn decimal_mark(name: &str) -> Result<DecimalMark, &'static str> {
    DecimalMark::named(name).ok_or("expected point or comma")
}

fn encoding(name: &str) -> Result<Encoding, &'static str> {
    Encoding::named(name)
        .ok_or("expected a name such as utf-8, utf-16le, windows-1251 or shift_jis")
}

/// The reader's error, with the flags that would settle it.
pub(crate) fn explain(error: &ReadError) -> String {
    error.spelled(flag)
}

fn flag(setting: &Setting) -> String {
    let switch = |name: &str, is_on: bool| format!("--{}{name}", if is_on { "" } else { "no-" });
    match *setting {
        Setting::Header(is_on) => switch("header", is_on),
        Setting::RowNames(is_on) => switch("row-names", is_on),
        Setting::Totals(is_on) => switch("totals", is_on),
        Setting::Comments(is_on) => switch("comments", is_on),
        Setting::Separator(separator) => format!("--separator {}", separator.name()),
        Setting::Decimal(mark) => format!("--decimal {}", mark.name()),
        Setting::Skip(lines) => format!("--skip {lines}"),
        Setting::Encoding => "--encoding".into(),
        Setting::Sheet => "--sheet NAME".into(),
        Setting::Column(role) => format!("--{}", role.name()),
        Setting::Weight => "--weight COLUMN".into(),
        Setting::NoWeight => "--objective max-size".into(),
        Setting::Matrix => "--matrix".into(),
        Setting::Cost => "--cost COLUMN".into(),
        Setting::Score => "--score COLUMN".into(),
        Setting::Objective => {
            "--objective min-weight-max-size or --objective max-weight-max-size".into()
        }
        Setting::TwoSides => "--two-sides".into(),
        Setting::Simple(is_on) => if is_on { "--simple" } else { "--parallel" }.into(),
        Setting::MergeNames(is_on) => if is_on { "--merge-names" } else { "--exact-names" }.into(),
        Setting::Missing => "--missing X, with a number or forbid for X".into(),
        Setting::Value(ref word) => {
            format!("--value '{}=X', with a number or forbid for X", printable(word))
        }

        _ => setting.to_string(),
    }
}
