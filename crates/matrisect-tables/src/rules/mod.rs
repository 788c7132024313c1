//! The rules that need no file, for a caller whose table is already in memory.
//!
//! [`Request::roles`](crate::Request::roles) gives each column its part, and says which way the
//! weights are better. The functions here find totals and choices, and raise the doubts about pairs
//! and edges. Each doubt is a [`ReadError`](crate::ReadError) that names the settings which settle it.

mod choices;
pub(crate) mod column;
mod repeats;
pub(crate) mod roles;
pub(crate) mod sense;
mod totals;
pub(crate) mod words;

pub use crate::names::first_list;
pub use choices::{choice_columns, is_no_choice};
pub(crate) use repeats::on_both_sides;
pub use repeats::{check_one_way, check_two_sides};
pub use sense::names_weight;
pub(crate) use totals::{Sums, doubt_on_totals, is_label, is_total};
pub use totals::{is_totals_row, margins};
pub use words::{is_among, is_end_heading, is_index_heading, is_name_heading, is_usual_heading};
