//! Reading an instance file.

use serde::Deserialize;

use super::extras::{Demands, Extras};
use super::goals::GoalFields;
use super::json::{self, Naturals, Value, Version};
use super::{Description, FormatError, VERSION, read_matroid};
use crate::{Decimal, Objective, Real, Weights};

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "an object", bound(deserialize = "'de: 't"))]
struct Fields<'t> {
    version: Option<Version>,
    matroids: Vec<read_matroid::Fields<'t>>,
    weights: Option<Vec<Value<'t>>>,
    objective: Option<String>,
    labels: Option<Vec<Value<'t>>>,
    forced: Option<Naturals>,
    forbidden: Option<Naturals>,
    goals: Option<Vec<GoalFields>>,
}

/// May change `text`, but no place in it.
pub(super) fn parse(text: &mut String) -> Result<([Description; 2], Extras), FormatError> {
    convert(text)
        .or_else(|error| if quote_infinities(text, &error) { convert(text) } else { Err(error) })
}

fn convert(text: &str) -> Result<([Description; 2], Extras), FormatError> {
    let confused = "this is a solution, where an instance is expected";
    let fields: Fields<'_> = json::read_file(text, ["matroids", "elements"], confused)?;
    let missing = format!("missing field `version`; add \"version\": {VERSION}");
    fields.version.ok_or(FormatError::in_entry("", missing))?;
    let matroids = json::items("matroids", fields.matroids, |own| read_matroid::matroid(own, 0))?;
    let matroids = matroids.try_into().map_err(|matroids: Vec<_>| {
        FormatError::in_entry("matroids", format!("expected 2 matroids, found {}", matroids.len()))
    })?;

    let weights = fields.weights.map(|list| json::items("weights", list, weight)).transpose()?;
    let objective =
        |given: String| json::named("objective", &given, Objective::ALL, Objective::name);
    let label =
        |value: Value<'_>| if value.is_number() { Ok(value.text().into()) } else { value.string() };
    let labels = fields.labels.map(|list| json::items("labels", list, label)).transpose()?;
    let [forced, forbidden] =
        [fields.forced, fields.forbidden].map(|list| list.unwrap_or_default().0);
    let extras = Extras {
        weights: weights.map(|weights| Weights::new(weights).expect("none is NaN")),
        objective: fields.objective.map(objective).transpose()?,
        labels,
        demands: Demands { forced, forbidden },
        goals: json::items("goals", fields.goals.unwrap_or_default(), GoalFields::convert)?,
    };
    Ok((matroids, extras))
}

/// A number, or a string that spells an infinity.
#[inline]
fn weight(value: Value<'_>) -> Result<Real, FormatError> {
    let word = (!value.is_number()).then(|| value.string().unwrap_or_default().to_lowercase());
    match word.as_deref() {
        Some("inf" | "+inf" | "infinity" | "+infinity") => Ok(Real::Infinity),
        Some("-inf" | "-infinity") => Ok(Real::NegativeInfinity),
        _ => value.decimal(Decimal::MAX_DIGITS).map(Real::Finite),
    }
}

/// Python writes an infinite float as a bare `Infinity`, which is not JSON. If `error` is about one
/// among the weights, turns them all into strings of the same length, so that every place stays.
fn quote_infinities(text: &mut String, error: &FormatError) -> bool {
    let Some(first) = error.offset.filter(|_| error.path().starts_with("weights[")) else {
        return false;
    };
    let start = text[..first].trim_end_matches('-').len();
    let end = text[start..].find(']').map_or(text.len(), |length| start + length);
    if !text[first..].starts_with("Infinity") {
        return false;
    }
    let quoted =
        text[start..end].replace("-Infinity", r#""-inf"   "#).replace("Infinity", r#""inf"   "#);
    text.replace_range(start..end, &quoted);
    true
}
