//! The arithmetic of a solve, where a factor may serve only a few products.

use super::prime::inverse;
use super::{LargePrime, SmallPrime, Two};

pub(crate) trait Arithmetic: Copy + Send + Sync + 'static {
    /// The default is zero.
    type Number: Copy + Default + Send + Sync;

    /// Whether any nonzero will do as a pivot.
    const IS_EXACT: bool = true;

    fn one(self) -> Self::Number;

    fn is_zero(number: Self::Number) -> bool;

    /// `sum` + `a` × `b`.
    fn plus_product(self, sum: Self::Number, a: Self::Number, b: Self::Number) -> Self::Number;

    #[inline]
    fn times(self, a: Self::Number, b: Self::Number) -> Self::Number {
        self.plus_product(Self::Number::default(), a, b)
    }

    /// −1 / `pivot`.
    fn eliminator(self, pivot: Self::Number) -> Self::Number;

    /// Whether a number is surely not zero.
    #[inline]
    fn counts(self, number: Self::Number) -> bool {
        !Self::is_zero(number)
    }

    /// How safe a number is as a pivot.
    #[inline]
    fn size(number: Self::Number) -> f64 {
        f64::from(!Self::is_zero(number))
    }

    /// The inner product.
    #[inline]
    fn dot(self, a: &[Self::Number], b: &[Self::Number]) -> Self::Number {
        a.iter().zip(b).fold(Self::Number::default(), |sum, (&a, &b)| self.plus_product(sum, a, b))
    }

    #[inline]
    fn add_scaled(self, sums: &mut [Self::Number], factor: Self::Number, of: &[Self::Number]) {
        sums.iter_mut().zip(of).for_each(|(sum, &it)| *sum = self.plus_product(*sum, factor, it));
    }
}

impl Arithmetic for Two {
    type Number = bool;

    fn one(self) -> bool {
        true
    }

    #[inline]
    fn is_zero(number: bool) -> bool {
        !number
    }

    #[inline]
    fn plus_product(self, sum: bool, a: bool, b: bool) -> bool {
        sum ^ (a & b)
    }

    fn eliminator(self, _: bool) -> bool {
        true
    }
}

macro_rules! montgomery {
    ($name:ident, $field:ident, $word:ty, $double:ty) => {
        /// GF(p) for an odd p, in Montgomery's form: a word stands for itself over 2^bits. Plain
        /// residues therefore stand for a multiple of their matrix, which has the same matroid.
        #[derive(Clone, Copy)]
        pub(crate) struct $name {
            pub(crate) prime: $word,
            /// The inverse of the prime modulo 2^bits.
            inverse: $word,
            one: $word,
            /// 2^(3 bits), which brings the inverse of a word into this form.
            cube: $word,
        }

        impl $name {
            pub(crate) fn new(prime: $word) -> Self {
                let newton =
                    |x: $word, _| x.wrapping_mul(<$word>::wrapping_sub(2, x.wrapping_mul(prime)));
                let shift = |x: $double| (x << <$word>::BITS) % <$double>::from(prime);
                let (one, cube) = (shift(1) as $word, shift(shift(shift(1))) as $word);
                Self { prime, inverse: (0..5).fold(prime, newton), one, cube }
            }
        }

        impl Arithmetic for $name {
            type Number = $word;

            fn one(self) -> $word {
                self.one
            }

            #[inline]
            fn is_zero(number: $word) -> bool {
                number == 0
            }

            #[inline]
            fn plus_product(self, sum: $word, a: $word, b: $word) -> $word {
                let total = sum + self.times(a, b);
                total.min(total.wrapping_sub(self.prime))
            }

            #[inline]
            fn times(self, a: $word, b: $word) -> $word {
                let product = <$double>::from(a) * <$double>::from(b);
                let quotient = (product as $word).wrapping_mul(self.inverse);
                let multiple = <$double>::from(quotient) * <$double>::from(self.prime);
                let rest = ((product >> <$word>::BITS) as $word)
                    .wrapping_sub((multiple >> <$word>::BITS) as $word);
                rest.min(rest.wrapping_add(self.prime))
            }

            fn eliminator(self, pivot: $word) -> $word {
                let inverse = inverse((self.prime - pivot) as i64, self.prime as i64);
                self.times(inverse as $word, self.cube)
            }

            // The halves of the products are summed apart, and reduced once.
            #[inline]
            fn dot(self, a: &[$word], b: &[$word]) -> $word {
                let (mut low, mut high): ($double, $double) = (0, 0);
                for (&a, &b) in a.iter().zip(b) {
                    let product = <$double>::from(a) * <$double>::from(b);
                    low += <$double>::from(product as $word);
                    high += product >> <$word>::BITS;
                }
                let high = (high + (low >> <$word>::BITS)) % <$double>::from(self.prime);
                self.plus_product(high as $word, low as $word, 1)
            }

            #[inline]
            fn add_scaled(self, sums: &mut [$word], factor: $word, of: &[$word]) {
                let field = $field(self.prime);
                field.add_multiple(sums, &field.factor(self.times(factor, 1)), of);
            }
        }
    };
}

montgomery!(SmallResidues, SmallPrime, u32, u64);
montgomery!(LargeResidues, LargePrime, u64, u128);
