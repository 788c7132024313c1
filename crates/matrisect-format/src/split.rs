//! The split in a solution file, which is in the weights' own units.

use std::borrow::Cow;

use matrisect_oracle::Split;
use serde::ser::SerializeStruct;
use serde::{Serialize, Serializer};

use super::MAX_SOLUTION_DIGITS;
use crate::Decimal;

#[derive(Clone, Debug)]
pub(super) enum FileSplit {
    /// The solver's own, in units of ten to this power.
    Units(Split, i32),
    Wide(WideSplit),
}

/// Integers of any size.
#[derive(Clone, Debug)]
pub(super) struct WideSplit {
    pub(super) scale: Decimal,
    pub(super) first: Vec<Decimal>,
    pub(super) second: Vec<Decimal>,
}

impl FileSplit {
    pub(super) fn wide(&self) -> Cow<'_, WideSplit> {
        match self {
            Self::Wide(wide) => Cow::Borrowed(wide),
            Self::Units(split, exponent) => {
                let share = |&share: &i128| Decimal::new(share, *exponent.max(&0));
                let [first, second] =
                    [split.first(), split.second()].map(|list| list.iter().map(share).collect());
                Cow::Owned(WideSplit { scale: scale(split, *exponent), first, second })
            }
        }
    }

    /// A split, and the power of ten that is its unit. `None` if it does not fit in 128 bits.
    pub(super) fn in_units(&self) -> Option<(Split, i32)> {
        let WideSplit { scale, first, second } = match self {
            Self::Units(split, exponent) => return Some((split.clone(), *exponent)),
            Self::Wide(wide) => wide,
        };
        let sized = first.iter().chain(second).filter(|share| share.sign().is_ne());
        let finest = sized.map(Decimal::exponent).min().unwrap_or(0);
        let units =
            |list: &[Decimal]| list.iter().map(|it| it.in_units(finest)).collect::<Option<_>>();
        let split = Split::new(scale.in_units(scale.exponent())?, units(first)?, units(second)?);
        Some((split, finest - scale.exponent()))
    }
}

fn scale(split: &Split, exponent: i32) -> Decimal {
    Decimal::new(split.scale(), (-exponent).max(0))
}

impl Serialize for FileSplit {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let mut fields = out.serialize_struct("Split", 3)?;
        if let Self::Units(split, exponent @ ..=0) = self {
            fields.serialize_field("scale", &Integer(&scale(split, *exponent)))?;
            fields.serialize_field("first", &List(split.first().iter().map(Share)))?;
            fields.serialize_field("second", &List(split.second().iter().map(Share)))?;
        } else {
            let WideSplit { scale, first, second } = &*self.wide();
            fields.serialize_field("scale", &Integer(scale))?;
            fields.serialize_field("first", &List(first.iter().map(Integer)))?;
            fields.serialize_field("second", &List(second.iter().map(Integer)))?;
        }
        fields.end()
    }
}

struct List<I>(I);

impl<I: Iterator<Item: Serialize> + Clone> Serialize for List<I> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_seq(self.0.clone())
    }
}

/// In 64 bits where it fits, which is faster.
struct Share<'v>(&'v i128);

impl Serialize for Share<'_> {
    #[inline]
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        match i64::try_from(*self.0) {
            Ok(short) => out.serialize_i64(short),
            Err(_) => out.serialize_i128(*self.0),
        }
    }
}

/// Without an exponent, so that every reader takes it for an integer, unless that is too long to
/// be read back.
struct Integer<'v>(&'v Decimal);

impl Serialize for Integer<'_> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        self.0.serialize_as(out, |value| {
            let plain = format!("{value:#}");
            if plain.len() <= MAX_SOLUTION_DIGITS { plain } else { value.to_string() }
        })
    }
}
