//! Single values. Numbers are read from their text, so that they keep every digit.

use std::fmt;

use serde::de::{self, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::value::RawValue;

use super::{excerpt, expected};
use crate::{Decimal, FormatError, MAX_SOLUTION_DIGITS, ParseDecimalError};

/// Any value, as it was written.
#[derive(Clone, Copy, Deserialize)]
#[serde(transparent)]
pub(crate) struct Value<'t>(#[serde(borrow)] &'t RawValue);

impl<'t> Value<'t> {
    #[inline]
    pub(crate) fn text(self) -> &'t str {
        self.0.get()
    }

    /// Reads it as a `T`.
    pub(crate) fn read<T: Deserialize<'t>>(self) -> Result<T, FormatError> {
        super::read(self.text())
    }

    /// Says that it is not `wanted`, and what it is.
    pub(crate) fn expected(self, wanted: &str) -> FormatError {
        FormatError::in_entry("", expected(wanted, self.text()))
    }

    #[inline]
    pub(crate) fn is_number(self) -> bool {
        self.text().starts_with(|first| matches!(first, '-' | '0'..='9'))
    }

    pub(crate) fn string(self) -> Result<String, FormatError> {
        if !self.text().starts_with('"') {
            return Err(self.expected("a string"));
        }
        let half = |_| FormatError::in_entry("", "a \\u escape is half of a character");
        serde_json::from_str(self.text()).map_err(half)
    }

    #[inline]
    pub(crate) fn decimal(self, most_digits: usize) -> Result<Decimal, FormatError> {
        Decimal::parse(self.text(), most_digits).map_err(|error| {
            let cause = match error {
                ParseDecimalError::Malformed => return self.expected("a number"),
                ParseDecimalError::TooManyDigits => {
                    format!("past the limit of {most_digits} digits")
                }
                _ => error.to_string(),
            };
            FormatError::in_entry("", format!("{} is {cause}", excerpt(self.text())))
        })
    }

    /// `3.0` will do, since some writers know only one kind of number.
    #[cold]
    fn unusual_natural(self) -> Result<usize, FormatError> {
        let value = if self.is_number() { Some(self.decimal(Decimal::MAX_DIGITS)?) } else { None };
        let value = value.filter(|value| value.is_integer() && value.sign().is_ge());
        let value = value.ok_or_else(|| self.expected("a whole number, zero or more"))?;
        let value = value.to_i128().and_then(|value| usize::try_from(value).ok());
        value.ok_or_else(|| self.expected(&format!("a number below 2^{}", usize::BITS)))
    }
}

/// A count or an index.
#[derive(Clone, Copy)]
pub(crate) struct Natural(pub(crate) usize);

impl<'t> Deserialize<'t> for Natural {
    #[inline]
    fn deserialize<D: Deserializer<'t>>(from: D) -> Result<Self, D::Error> {
        let value = Value::deserialize(from)?;
        let unusual = |_| value.unusual_natural().map_err(de::Error::custom);
        value.text().parse().or_else(unusual).map(Self)
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(from = "Vec<Natural>")]
pub(crate) struct Naturals(pub(crate) Vec<usize>);

impl From<Vec<Natural>> for Naturals {
    fn from(list: Vec<Natural>) -> Self {
        Self(list.into_iter().map(|Natural(value)| value).collect())
    }
}

/// A list of [`Natural`]s that may be `null`, and is then empty.
pub(crate) fn naturals<'t, D: Deserializer<'t>>(from: D) -> Result<Vec<usize>, D::Error> {
    Ok(Option::<Naturals>::deserialize(from)?.unwrap_or_default().0)
}

/// The two ends of an edge or an arc.
pub(crate) struct Pair(pub(crate) [usize; 2]);

impl<'t> Deserialize<'t> for Pair {
    #[inline]
    fn deserialize<D: Deserializer<'t>>(from: D) -> Result<Self, D::Error> {
        from.deserialize_seq(Self([0; 2]))
    }
}

impl<'t> Visitor<'t> for Pair {
    type Value = Self;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("a list")
    }

    #[inline]
    fn visit_seq<A: SeqAccess<'t>>(mut self, mut list: A) -> Result<Self, A::Error> {
        let mut count = 0;
        while let Some(Natural(end)) = list.next_element()? {
            (self.0[count % 2], count) = (end, count + 1);
        }
        let wrong = || de::Error::custom(format!("expected 2 vertices, found {count}"));
        (count == 2).then_some(self).ok_or_else(wrong)
    }
}

/// A number of a solution, which may be long, and in quotes.
#[derive(Serialize, Deserialize)]
#[serde(transparent)]
pub(crate) struct Number(#[serde(deserialize_with = "number")] pub(crate) Decimal);

pub(crate) fn number<'t, D: Deserializer<'t>>(from: D) -> Result<Decimal, D::Error> {
    let value = Value::deserialize(from)?;
    let quoted = || Decimal::parse(&value.string().ok()?, MAX_SOLUTION_DIGITS).ok();
    let number = (!value.is_number()).then(quoted).flatten();
    number.map_or_else(|| value.decimal(MAX_SOLUTION_DIGITS).map_err(de::Error::custom), Ok)
}
