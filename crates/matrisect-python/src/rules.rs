//! The command's rules on what a table means, with its flags spelled as Python's keywords.

use matrisect_tables::rules;
use matrisect_tables::{Column, Kind, ReadError, Request, Role, Sense, Setting, WeightColumn};
use pyo3::prelude::*;

use crate::arrays::Array;
use crate::invalid;

/// `own` spells the settings whose keywords differ from one function to another.
fn spelled<'s>(message: &ReadError, own: impl Fn(&Setting) -> Option<&'s str>) -> String {
    let keyword = |setting: &Setting| match setting {
        Setting::Column(Role::Colour) => "colours=",
        Setting::Weight => "weights=",
        Setting::NoWeight => "weights=False",
        Setting::Cost => "cost=",
        Setting::Score => "score=",
        Setting::Objective => "objective=",
        Setting::TwoSides => "two_sides=True",
        Setting::Simple(true) => "each edge once",
        Setting::Simple(false) => "parallel=True",
        Setting::Totals(true) => "totals=True",
        Setting::Totals(false) => "totals=False",
        _ => "another table",
    };
    message.spelled(|setting| own(setting).unwrap_or_else(|| keyword(setting)).into())
}

/// The error for a doubt about the argument `place`.
fn doubt(place: &str, message: &ReadError) -> PyErr {
    invalid(format!("{place}: {}", spelled(message, |_| None)))
}

/// The name of a column's kind, or its cells if they are text that may spell numbers.
#[derive(FromPyObject)]
pub(crate) enum Contents {
    Known(String),
    Cells(Vec<String>),
}

impl Contents {
    fn kind(&self) -> Kind {
        match self {
            Self::Cells(cells) => Kind::of(cells.iter().map(String::as_str)),
            Self::Known(name) if name == "counter" => Kind::Counter,
            Self::Known(name) if name == "numbers" => Kind::Numbers,
            Self::Known(_) => Kind::Text,
        }
    }
}

fn sense(is_cost: bool) -> Sense {
    if is_cost { Sense::Small } else { Sense::Large }
}

/// The column of each role, that of the weights, and whether they are costs. `weight` asks for
/// weights: it has whether the user calls them costs, and whether the problem does by convention.
/// `advice` is what settles a doubt about the ends.
#[pyfunction]
pub(crate) fn find_roles(
    subject: &str,
    columns: Vec<(String, Contents)>,
    picked: Vec<Option<usize>>,
    weight: Option<(Option<bool>, bool)>,
    advice: &str,
) -> PyResult<(Vec<usize>, Option<usize>, bool)> {
    let (mut request, ends) = match subject {
        "edges" => (Request::edges(), [Role::From, Role::To]),
        "arcs" => (Request::arcs(), [Role::From, Role::To]),
        _ => (Request::pairs(), [Role::Left, Role::Right]),
    };
    let column = |(heading, contents): (String, Contents)| Column {
        heading: Some(heading),
        kind: contents.kind(),
    };
    let mut columns: Vec<_> = columns.into_iter().map(column).collect();
    for (role, picked) in ends.into_iter().chain([Role::Colour]).zip(picked) {
        // Columns are picked by heading, and the real one may be another's too.
        let heading = format!("picked as {}", role.name());
        request = request.role(role, picked.map(|_| heading.as_str()));
        if let Some(picked) = picked {
            columns[picked].heading = Some(heading);
        }
    }
    if let Some((is_cost, convention)) = weight {
        request = request.weight(WeightColumn::Found);
        request = request.better(is_cost.map(sense)).convention(sense(convention));
    }
    let roles = request.roles(&columns).map_err(|message| {
        let is_end = |setting: &Setting| ends.map(Setting::Column).contains(setting);
        let text = spelled(&message, |setting| is_end(setting).then_some(advice));
        // One keyword names both ends.
        invalid(format!("{subject}: {}", text.replace(&format!("{advice} and {advice}"), advice)))
    })?;
    Ok((roles.names, roles.weight, roles.sense == Sense::Small))
}

/// Whether the last row, and the last column, of a matrix hold totals.
#[pyfunction]
pub(crate) fn find_margins(
    rows: Vec<String>,
    columns: Vec<String>,
    sums: [bool; 2],
    totals: Option<bool>,
) -> PyResult<(bool, bool)> {
    let margins = rules::margins(&rows, &columns, sums, totals);
    margins.map(Into::into).map_err(|message| doubt("costs", &message))
}

/// Refuses a list in which one of the `labels`, or the `last` row's, may head totals, or whose last
/// row holds `sums`.
#[pyfunction]
pub(crate) fn check_totals(
    place: &str,
    labels: Vec<String>,
    last: &str,
    sums: bool,
) -> PyResult<()> {
    let mut labels = labels.iter().map(|label| (label.as_str(), false)).chain([(last, true)]);
    let without =
        |setting: &Setting| (*setting == Setting::Totals(true)).then_some("the table without it");
    labels
        .try_for_each(|(label, is_last)| rules::is_totals_row(label, is_last, None).map(drop))
        .and_then(|()| rules::margins(&[last], &[""; 0], [sums, false], None).map(drop))
        .map_err(|message| invalid(format!("{place}: {}", spelled(&message, without))))
}

#[pyfunction]
pub(crate) fn check_two_sides(place: &str, in_both: Vec<String>) -> PyResult<()> {
    let checked = rules::check_two_sides(in_both.iter().map(String::as_str));
    checked.map_err(|message| doubt(place, &message))
}

#[pyfunction]
pub(crate) fn check_one_way(
    place: &str,
    first: Array,
    second: Array,
    colours: Option<Array>,
) -> PyResult<()> {
    let colours = colours.as_ref().map(|colours| &colours.0[..]);
    let checked = rules::check_one_way(&first.0, &second.0, colours);
    checked.map_err(|message| doubt(place, &message))
}

/// The columns with headings such as "First choice", in the order of their ranks.
#[pyfunction]
pub(crate) fn choice_columns(headings: Vec<String>) -> Vec<usize> {
    let column = |heading| Column { heading: Some(heading), kind: Kind::Text };
    rules::choice_columns(&Vec::from_iter(headings.into_iter().map(column)))
}

macro_rules! word_rules {
    ($($name:ident)*) => {$(
        #[pyfunction]
        pub(crate) fn $name(text: &str) -> bool { rules::$name(text) }
    )*};
}
word_rules!(is_index_heading is_name_heading is_no_choice is_usual_heading names_weight);

/// A name that may be a list of other names.
#[pyfunction]
pub(crate) fn first_list(names: Vec<String>) -> Option<String> {
    rules::first_list(&Vec::from_iter(names.into_iter().map(Box::from))).map(String::from)
}

/// Whether a heading is usual for names but not for an end of an edge, as `carrier` is.
#[pyfunction]
pub(crate) fn is_colour_heading(heading: &str) -> bool {
    rules::is_name_heading(heading) && !rules::is_end_heading(heading)
}

/// Whether a heading speaks of a cost or of a gain, if it does of either.
#[pyfunction]
pub(crate) fn means_cost(heading: &str) -> Option<bool> {
    Sense::of(heading).map(|sense| sense == Sense::Small)
}
