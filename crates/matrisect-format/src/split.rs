//! The split of a solution file.

use serde::ser::{Error, SerializeStruct};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::value::RawValue;

use super::MAX_SOLUTION_DIGITS;
use super::json::Number;
use crate::{Decimal, DecimalSplit};

pub(super) fn deserialize<'t, D: Deserializer<'t>>(
    from: D,
) -> Result<Option<DecimalSplit>, D::Error> {
    #[derive(Deserialize)]
    #[serde(expecting = "an object")]
    struct Fields {
        scale: Number,
        first: Vec<Number>,
        second: Vec<Number>,
    }

    let shares = |list: Vec<Number>| list.into_iter().map(|share| share.0).collect();
    let split = |own: Fields| DecimalSplit::new(own.scale.0, shares(own.first), shares(own.second));
    Ok(Option::deserialize(from)?.map(split))
}

pub(super) fn serialize<S: Serializer>(
    split: &Option<DecimalSplit>,
    out: S,
) -> Result<S::Ok, S::Error> {
    let Some(split) = split else { return out.serialize_none() };
    let mut fields = out.serialize_struct("Split", 3)?;
    fields.serialize_field("scale", &Integer(split.scale()))?;
    for (side, name) in ["first", "second"].into_iter().enumerate() {
        match split.in_units() {
            Some((split, ..=0)) => {
                let shares = [split.first(), split.second()][side];
                fields.serialize_field(name, &List(shares.iter().map(Share)))?;
            }
            _ => fields.serialize_field(name, &List(split.shares(side).map(Integer)))?,
        }
    }
    fields.end()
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
struct Integer(Decimal);

impl Serialize for Integer {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        if let Some(integer) = self.0.to_i128() {
            return Share(&integer).serialize(out);
        }
        let plain = format!("{:#}", self.0);
        if plain.len() > MAX_SOLUTION_DIGITS {
            return self.0.serialize(out);
        }
        RawValue::from_string(plain).map_err(S::Error::custom)?.serialize(out)
    }
}
