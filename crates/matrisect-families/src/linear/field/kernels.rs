//! The inner loops that use vector instructions where the processor has them, each beside a
//! safe twin.

#![allow(unsafe_code)]

use super::prime::Factor;
use super::{Field, SmallPrime};

/// Adds `words` to `sums` over GF(2).
#[inline]
pub(super) fn xor(sums: &mut [u64], words: &[u64]) {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") {
        // SAFETY: the processor has AVX2.
        return unsafe { avx2::xor(sums, words) };
    }
    portable_xor(sums, words);
}

#[inline]
fn portable_xor(sums: &mut [u64], words: &[u64]) {
    sums.iter_mut().zip(words).for_each(|(sum, word)| *sum ^= word);
}

/// Adds `factor` times `of` to `sums`.
#[inline]
pub(super) fn add_multiple(field: SmallPrime, sums: &mut [u32], factor: &Factor<u32>, of: &[u32]) {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") {
        // SAFETY: the processor has AVX2.
        return unsafe { avx2::add_multiple(field, sums, factor, of) };
    }
    portable_add_multiple(field, sums, factor, of);
}

/// Adds `factor` times `of` to `sums`, rounding as its twin does.
#[cfg(feature = "real")]
#[inline]
pub(super) fn add_real_multiple(field: &super::Floats, sums: &mut [f64], factor: &f64, of: &[f64]) {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") {
        // SAFETY: the processor has AVX2.
        return unsafe { avx2::add_real_multiple(*field, sums, *factor, of) };
    }
    portable_add_multiple(*field, sums, factor, of);
}

#[inline]
fn portable_add_multiple<F: Field>(
    field: F,
    sums: &mut [F::Value],
    factor: &F::Factor,
    of: &[F::Value],
) {
    sums.iter_mut().zip(of).for_each(|(sum, value)| field.add_product(sum, factor, value));
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use std::arch::x86_64::*;

    use super::{Factor, SmallPrime};

    #[inline]
    #[target_feature(enable = "avx2")]
    fn load<T, const N: usize>(lanes: &[T; N]) -> __m256i {
        const { assert!(size_of::<[T; N]>() == 32) };
        // SAFETY: the array is 32 bytes of integers, and the load needs no alignment.
        unsafe { _mm256_loadu_si256(lanes.as_ptr().cast()) }
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    fn store<T, const N: usize>(lanes: &mut [T; N], vector: __m256i) {
        const { assert!(size_of::<[T; N]>() == 32) };
        // SAFETY: the array is 32 bytes of integers, and the store needs no alignment.
        unsafe { _mm256_storeu_si256(lanes.as_mut_ptr().cast(), vector) }
    }

    #[target_feature(enable = "avx2")]
    pub(super) fn xor(sums: &mut [u64], words: &[u64]) {
        let ((sums, last_sums), (words, last_words)) =
            (sums.as_chunks_mut::<4>(), words.as_chunks::<4>());
        for (sum, word) in sums.iter_mut().zip(words) {
            store(sum, _mm256_xor_si256(load(sum), load(word)));
        }
        super::portable_xor(last_sums, last_words);
    }

    #[target_feature(enable = "avx2")]
    pub(super) fn add_multiple(
        field: SmallPrime,
        sums: &mut [u32],
        factor: &Factor<u32>,
        of: &[u32],
    ) {
        let prime = _mm256_set1_epi32(field.0 as i32);
        let times = _mm256_set1_epi32(factor.value as i32);
        let share = _mm256_set1_epi32(factor.share as i32);
        let below_modulus = |lanes| _mm256_min_epu32(lanes, _mm256_sub_epi32(lanes, prime));
        let ((sums, last_sums), (of, last_values)) =
            (sums.as_chunks_mut::<8>(), of.as_chunks::<8>());
        for (sum, values) in sums.iter_mut().zip(of) {
            let values = load(values);
            // The high halves of the products come four at a time.
            let even = _mm256_srli_epi64::<32>(_mm256_mul_epu32(values, share));
            let odd = _mm256_mul_epu32(_mm256_srli_epi64::<32>(values), share);
            let quotients = _mm256_blend_epi32::<0b1010_1010>(even, odd);
            let products = _mm256_sub_epi32(
                _mm256_mullo_epi32(values, times),
                _mm256_mullo_epi32(quotients, prime),
            );
            store(sum, below_modulus(_mm256_add_epi32(load(sum), below_modulus(products))));
        }
        super::portable_add_multiple(field, last_sums, factor, last_values);
    }

    /// The compiler widens the twin's loop by itself.
    #[cfg(feature = "real")]
    #[target_feature(enable = "avx2")]
    pub(super) fn add_real_multiple(
        field: crate::linear::field::Floats,
        sums: &mut [f64],
        factor: f64,
        of: &[f64],
    ) {
        super::portable_add_multiple(field, sums, &factor, of);
    }
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;

    #[test]
    fn xor_agrees_with_its_twin() {
        let mut rng = ChaCha8Rng::seed_from_u64(1);
        for length in 0..40 {
            let [mut fast, words] =
                [(); 2].map(|()| Vec::from_iter((0..length).map(|_| rng.random())));
            let mut plain = fast.clone();
            xor(&mut fast, &words);
            portable_xor(&mut plain, &words);
            assert_eq!(fast, plain);
        }
    }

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
                add_multiple(field, &mut fast, &field.factor(times), &values);
                portable_add_multiple(field, &mut plain, &field.factor(times), &values);
                assert_eq!([&fast, &plain], [&expected; 2]);
            }
        }
    }

    #[cfg(feature = "real")]
    #[test]
    fn add_real_multiple_rounds_as_its_twin_does() {
        let mut rng = ChaCha8Rng::seed_from_u64(3);
        let field = crate::linear::field::Floats::new(1e-9, [40, 40]);
        for length in 0..40 {
            let mut draw = || f64::from(rng.random_range(-3..=3)) / 10.0;
            let [mut fast, values] = [(); 2].map(|()| Vec::from_iter((0..length).map(|_| draw())));
            let mut plain = fast.clone();
            add_real_multiple(&field, &mut fast, &3.0, &values);
            portable_add_multiple(field, &mut plain, &3.0, &values);
            assert_eq!(fast, plain);
        }
    }
}
