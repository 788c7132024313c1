//! The [`spelling`] of one number, and the numbers of a whole [`column`].

mod column;
mod spelling;

pub use column::Number;
pub(crate) use column::{Numbers, forbids};

pub(crate) use spelling::{
    CURRENCIES, counts_from, counts_up, ends_with_digit, is_dash, is_gap, is_infinite, is_missing,
    is_number, is_text, plain_parts, respell, whole_value,
};
