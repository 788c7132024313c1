//! GF(p): in 32 bits with vector instructions below 2^31, and in 64 bits below 2^63.
//!
//! A pivot multiplies a whole column by one factor, so Shoup's method applies: with the factor's
//! share of the modulus divided out once, each product takes three multiplications and no division.

use super::{Field, Unpacked, kernels};

/// The prime that stands in for the rationals.
#[cfg(any(feature = "rational", feature = "real"))]
pub(crate) const LARGE_PRIME: u64 = 0x2b7e_1516_28ae_d2fb;

/// A factor, and the floor of factor × 2^bits / p.
#[derive(Clone, Copy)]
pub(crate) struct Factor<T> {
    value: T,
    share: T,
}

macro_rules! prime_field {
    ($name:ident, $word:ty, $double:ty, $sparse_cost:expr, $kernel:expr) => {
        #[derive(Clone, Copy)]
        pub(crate) struct $name(pub(crate) $word);

        impl $name {
            #[inline]
            pub(super) fn factor(self, value: $word) -> Factor<$word> {
                let share = (<$double>::from(value) << <$word>::BITS) / <$double>::from(self.0);
                Factor { value, share: share as $word }
            }

            #[inline]
            fn product(self, factor: &Factor<$word>, value: $word) -> $word {
                let quotient =
                    (<$double>::from(factor.share) * <$double>::from(value)) >> <$word>::BITS;
                let multiple = (quotient as $word).wrapping_mul(self.0);
                self.below_modulus(factor.value.wrapping_mul(value).wrapping_sub(multiple))
            }

            #[inline]
            fn add_product(self, sum: &mut $word, factor: &Factor<$word>, value: &$word) {
                *sum = self.below_modulus(*sum + self.product(factor, *value));
            }

            #[inline]
            pub(super) fn add_multiple(self, sums: &mut [$word], by: &Factor<$word>, of: &[$word]) {
                let done = $kernel(&mut *sums, of, [by.value, by.share], self.0);
                let rest = sums[done..].iter_mut().zip(&of[done..]);
                rest.for_each(|(sum, value)| self.add_product(sum, by, value));
            }

            /// For a value below twice the modulus.
            #[inline]
            fn below_modulus(self, value: $word) -> $word {
                value.min(value.wrapping_sub(self.0))
            }
        }

        impl Field for $name {
            const ONE: $word = 1;
            const SPARSE_COST: u64 = $sparse_cost;

            fn negate(&self, value: &$word) -> $word {
                self.below_modulus(self.0 - value)
            }

            fn solve_for(&self, values: &mut [$word], at: usize) {
                let inverse = inverse(values[at] as i64, self.0 as i64) as $word;
                let factor = self.factor(self.negate(&inverse));
                values.iter_mut().for_each(|value| *value = self.product(&factor, *value));
                values[at] = inverse;
            }

            #[inline]
            fn substitute(&self, sums: &mut [$word], row: usize, of: &[$word]) {
                let factor = self.factor(std::mem::take(&mut sums[row]));
                self.add_multiple(sums, &factor, of);
            }
        }

        impl Unpacked for $name {
            type Entry = $word;
        }
    };
}

prime_field!(SmallPrime, u32, u64, 24, kernels::add_multiple);
prime_field!(LargePrime, u64, u128, 4, |_, _, _, _| 0);

/// By Euclid's algorithm, whose coefficients never exceed the modulus.
pub(super) fn inverse(value: i64, prime: i64) -> i64 {
    let (mut rests, mut coefficients) = ([prime, value], [0, 1]);
    while rests[1] > 1 {
        let quotient = rests[0] / rests[1];
        rests = [rests[1], rests[0] - quotient * rests[1]];
        coefficients = [coefficients[1], coefficients[0] - quotient * coefficients[1]];
    }
    coefficients[1].rem_euclid(prime)
}

#[inline]
pub(crate) fn residue(value: i128, prime: u64) -> u64 {
    let prime = i128::from(prime);
    (if (0..prime).contains(&value) { value } else { value.rem_euclid(prime) }) as u64
}

/// The Miller-Rabin test, on bases that no composite below 2^64 passes together.
pub(crate) fn is_prime(number: u64) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if number < 2 || BASES.iter().any(|&base| number.is_multiple_of(base)) {
        return BASES.contains(&number);
    }
    let product = |a: u64, b: u64| (u128::from(a) * u128::from(b) % u128::from(number)) as u64;
    let halvings = (number - 1).trailing_zeros();
    let odd = (number - 1) >> halvings;
    BASES.iter().all(|&base| {
        let power = (0..u64::BITS).rev().fold(1, |power, bit| {
            product(product(power, power), if odd >> bit & 1 == 1 { base } else { 1 })
        });
        let squares = std::iter::successors(Some(power), |&power| Some(product(power, power)));
        power == 1 || squares.take(halvings as usize).any(|square| square == number - 1)
    })
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;

    #[test]
    fn add_multiple_agrees_with_its_twin_and_with_division() {
        let mut rng = ChaCha8Rng::seed_from_u64(2);
        for prime in [3, 251, 65_537, 998_244_353, (1 << 31) - 1] {
            let mut draw = || [0, 1, prime - 1, rng.random_range(0..prime)][rng.random_range(0..4)];
            for length in (0..40).cycle().take(400) {
                let [mut fast, values] =
                    [(); 2].map(|()| Vec::from_iter((0..length).map(|_| draw())));
                let (field, times) = (SmallPrime(prime), draw());
                let wide = |(&sum, &value): (&u32, &u32)| {
                    (u64::from(sum) + u64::from(times) * u64::from(value)) % u64::from(prime)
                };
                let expected: Vec<_> = fast.iter().zip(&values).map(|x| wide(x) as u32).collect();
                let mut plain = fast.clone();
                let factor = field.factor(times);
                field.add_multiple(&mut fast, &factor, &values);
                plain
                    .iter_mut()
                    .zip(&values)
                    .for_each(|(sum, it)| field.add_product(sum, &factor, it));
                assert_eq!([&fast, &plain], [&expected; 2]);
            }
        }
    }
}
