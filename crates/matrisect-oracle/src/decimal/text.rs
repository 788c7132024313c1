//! Decimals to and from text and `f64`.

use std::fmt;
use std::str::FromStr;

use num_bigint::BigInt;

use super::{Decimal, Form, POWERS};

/// The most zeros that are written out before an exponent takes over.
const MOST_PADDING: i32 = 30;

/// Why some text or an `f64` is not a [`Decimal`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ParseDecimalError {
    /// It is not written as a decimal number.
    #[error("not a number")]
    Malformed,
    /// It is NaN or an infinity.
    #[error("not a finite number")]
    NotFinite,
    /// It has more than [`Decimal::MAX_DIGITS`] digits.
    #[error("past the limit of {} digits", Decimal::MAX_DIGITS)]
    TooManyDigits,
    /// Its exponent is past ±[`Decimal::MAX_EXPONENT`].
    #[error("past the limit of {} on an exponent", Decimal::MAX_EXPONENT)]
    ExponentTooLarge,
}

impl Decimal {
    /// The most digits that parsed text may have.
    pub const MAX_DIGITS: usize = 1000;

    /// The largest exponent, of either sign, that parsed text may have.
    pub const MAX_EXPONENT: u32 = 1000;

    /// The nearest `f64`; an infinity if it is too large for one.
    pub fn to_f64(&self) -> f64 {
        match self.0 {
            // Both operands are exact, so the one operation rounds correctly.
            Form::Short(digits, exponent @ -22..=22) if digits.unsigned_abs() <= 1 << 53 => {
                let power = POWERS[exponent.unsigned_abs() as usize] as f64;
                if exponent < 0 { digits as f64 / power } else { digits as f64 * power }
            }
            _ => self.to_string().parse().expect("a decimal displays as a number"),
        }
    }

    /// The shortest decimal that reads back as this finite float.
    #[inline]
    pub(super) fn shortest(value: impl zmij::Float) -> Self {
        let mut buffer = zmij::Buffer::new();
        Self::parse_short(buffer.format_finite(value).as_bytes())
            .expect("a float has at most 17 digits")
    }

    /// Reads the usual numbers quickly: up to 17 digits, and no plus sign in front.
    #[inline]
    fn parse_short(text: &[u8]) -> Option<Self> {
        let (negative, mut rest) =
            text.strip_prefix(b"-").map_or((false, text), |rest| (true, rest));
        rest.first().filter(|first| first.is_ascii_digit())?;
        let (mut value, mut exponent) = (0_u64, 0);
        for after_point in [false, true] {
            if after_point {
                rest = rest.strip_prefix(b".").unwrap_or(rest);
            }
            while let [digit @ b'0'..=b'9', later @ ..] = rest {
                if value >= u64::MAX / 32 {
                    return None;
                }
                (value, rest) = (10 * value + u64::from(digit - b'0'), later);
                exponent -= i32::from(after_point);
            }
        }
        if !rest.is_empty() {
            let written = rest.strip_prefix(b"e").or(rest.strip_prefix(b"E"))?;
            let written: i32 = str::from_utf8(written).ok()?.parse().ok()?;
            exponent += (written.unsigned_abs() <= Self::MAX_EXPONENT).then_some(written)?;
        }
        let value = i128::from(value);
        (text.len() <= Self::MAX_DIGITS)
            .then(|| Self::new(if negative { -value } else { value }, exponent))
    }

    /// Like [`str::parse`], with a higher limit than [`MAX_DIGITS`](Self::MAX_DIGITS).
    ///
    /// # Errors
    /// If `text` is no finite number, or is past a limit.
    #[inline]
    pub fn parse(text: &str, most_digits: usize) -> Result<Self, ParseDecimalError> {
        Self::parse_short(text.as_bytes()).map_or_else(|| Self::parse_long(text, most_digits), Ok)
    }

    fn parse_long(text: &str, most_digits: usize) -> Result<Self, ParseDecimalError> {
        let (negative, unsigned) = split_sign(text);
        if ["nan", "inf", "infinity"].iter().any(|word| unsigned.eq_ignore_ascii_case(word)) {
            return Err(ParseDecimalError::NotFinite);
        }
        let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let (shrinks, exponent) = split_sign(exponent);
        let digits = || whole.bytes().chain(fraction.bytes());
        let count = whole.len() + fraction.len();
        let all_digits = digits().chain(exponent.bytes()).all(|byte| byte.is_ascii_digit());
        if count == 0 || exponent.is_empty() || !all_digits {
            return Err(ParseDecimalError::Malformed);
        }
        // The zero of `0.5` is not counted, so that `.5` is no shorter than it displays.
        if count - usize::from(whole == "0") > most_digits {
            return Err(ParseDecimalError::TooManyDigits);
        }
        let exponent =
            exponent.parse::<u32>().ok().filter(|&exponent| exponent <= Self::MAX_EXPONENT);
        let exponent = exponent.ok_or(ParseDecimalError::ExponentTooLarge)? as i32;
        let exponent = if shrinks { -exponent } else { exponent } - fraction.len() as i32;
        let sign = if negative { -1 } else { 1 };
        Ok(if count <= i128::MAX.ilog10() as usize {
            let value = digits().fold(0, |value, digit| value * 10 + i128::from(digit - b'0'));
            Self::new(sign * value, exponent)
        } else {
            let value = BigInt::parse_bytes(&digits().collect::<Vec<_>>(), 10);
            Self::from_big(value.ok_or(ParseDecimalError::Malformed)? * sign, exponent)
        })
    }
}

fn split_sign(text: &str) -> (bool, &str) {
    (text.starts_with('-'), text.strip_prefix(['-', '+']).unwrap_or(text))
}

/// Reads forms such as `12`, `-0.5`, `.5`, `+3.` and `1.5E-7`, exactly.
impl FromStr for Decimal {
    type Err = ParseDecimalError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        Self::parse(text, Self::MAX_DIGITS)
    }
}

/// Takes the shortest decimal that reads back as the same `f64`. It differs from the binary value
/// by at most half a unit in the last place.
impl TryFrom<f64> for Decimal {
    type Error = ParseDecimalError;

    #[inline]
    fn try_from(value: f64) -> Result<Self, Self::Error> {
        // A decimal of at most 15 digits that reads back is the only one, and most prices are such.
        let millionths = (value * 1e6 + 0.5_f64.copysign(value)) as i64;
        if millionths.unsigned_abs() < 10_u64.pow(15) && millionths as f64 / 1e6 == value {
            let whole = value as i64;
            let (digits, exponent) =
                if whole as f64 == value { (whole, 0) } else { (millionths, -6) };
            return Ok(Self::new(digits.into(), exponent));
        }
        value.is_finite().then(|| Self::shortest(value)).ok_or(ParseDecimalError::NotFinite)
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (digits, exponent) = (self.digits(), self.exponent());
        let whole = digits.len() as i32 + exponent;
        let zeros = |count: i32| "0".repeat(count as usize);
        let padding = exponent.max(-whole).max(0);
        let too_long = padding > 0 && digits.len() + padding as usize > Self::MAX_DIGITS;
        let far = padding > MOST_PADDING || too_long;
        let text = if far && !out.alternate() {
            // The exponent stays within what the parser takes.
            let most = Self::MAX_EXPONENT as i32;
            let shown = (whole - 1).clamp(-most, most);
            let mantissa = Self::from_big(self.in_big_units(exponent), exponent - shown);
            format!("{}e{shown}", format!("{mantissa:#}").trim_start_matches('-'))
        } else if exponent >= 0 {
            digits + &zeros(exponent)
        } else if whole > 0 {
            let (whole, fraction) = digits.split_at(whole as usize);
            format!("{whole}.{fraction}")
        } else {
            format!("0.{}{digits}", zeros(-whole))
        };
        out.pad_integral(self.sign().is_ge(), "", &text)
    }
}

impl fmt::Debug for Decimal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{self}")
    }
}

/// Writes a JSON number with every digit, in the form that `Display` gives.
#[cfg(feature = "serde")]
impl serde::Serialize for Decimal {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if let Some(integer) = self.to_i128().and_then(|integer| i64::try_from(integer).ok()) {
            return serializer.serialize_i64(integer);
        }
        let number = serde_json::value::RawValue::from_string(self.to_string());
        number.map_err(serde::ser::Error::custom)?.serialize(serializer)
    }
}
