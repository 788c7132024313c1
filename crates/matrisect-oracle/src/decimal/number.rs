//! The number types that a weight may have.

use super::Decimal;

/// A weight: an exact number, or an infinity.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Real {
    /// −∞, which forbids its element where weight is maximised.
    NegativeInfinity,
    /// An exact number.
    Finite(Decimal),
    /// ∞, which forbids its element where weight is minimised.
    Infinity,
}

pub(crate) mod sealed {
    pub trait Number {
        /// `None` for NaN.
        fn to_real(&self) -> Option<super::Real>;
    }
}

/// An integer of any width, an `f32` or `f64`, a [`Decimal`], a [`Real`], or a reference to one.
///
/// A float counts as the shortest decimal that reads back as the same float, so 0.1 is one tenth.
pub trait Number: sealed::Number {}

impl<T: sealed::Number> Number for T {}

macro_rules! numbers {
    ($($type:ty),* => $convert:expr) => {$(
        impl sealed::Number for $type {
            #[inline]
            fn to_real(&self) -> Option<Real> {
                let convert: fn(&$type) -> Option<Real> = $convert;
                convert(self)
            }
        }
    )*};
}

numbers!(i8, i16, i32, i64, isize, u8, u16, u32, u64, usize =>
    |&value| Some(Real::Finite(Decimal::new(value as i128, 0))));
numbers!(i128 => |&value| Some(Real::Finite(value.into())));
numbers!(u128 => |&value| Some(Real::Finite(Decimal::from_big(value.into(), 0))));
numbers!(f64 => |&value| Decimal::try_from(value).ok().map(Real::Finite).or(infinity(value)));
numbers!(f32 => |&value| match value.is_finite() {
    true => Some(Real::Finite(Decimal::shortest(value))),
    false => infinity(value.into()),
});
numbers!(Decimal => |value| Some(Real::Finite(value.clone())));
numbers!(Real => |value| Some(value.clone()));

impl<T: sealed::Number> sealed::Number for &T {
    #[inline]
    fn to_real(&self) -> Option<Real> {
        (**self).to_real()
    }
}

#[inline]
fn infinity(value: f64) -> Option<Real> {
    match value {
        f64::INFINITY => Some(Real::Infinity),
        f64::NEG_INFINITY => Some(Real::NegativeInfinity),
        _ => None,
    }
}
