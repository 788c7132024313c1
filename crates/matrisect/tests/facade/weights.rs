use matrisect::{Decimal, ParseDecimalError};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

fn decimal(text: &str) -> Decimal {
    text.parse().unwrap()
}

#[test]
fn decimals_parse_and_print_exactly() {
    for (text, shown) in [
        ("0", "0"),
        ("-0.000", "0"),
        ("+3.", "3"),
        ("-.50", "-0.5"),
        ("1200", "1200"),
        ("1.5E-7", "0.00000015"),
        ("12.5e+2", "1250"),
        ("-9223372036854775808", "-9223372036854775808"),
        (
            "123456789012345678901234567890123456789012.5",
            "123456789012345678901234567890123456789012.5",
        ),
        ("250e298", "2.5e300"),
        ("-0.001e-1000", "-0.001e-1000"),
        ("1234e1000", "1234e1000"),
    ] {
        assert_eq!(decimal(text).to_string(), shown);
        assert_eq!(decimal(shown), decimal(text));
    }
    assert_eq!(format!("{:#}", decimal("1e40")), format!("1{}", "0".repeat(40)));
}

#[test]
fn what_is_not_a_decimal_is_refused() {
    for text in [
        "", ".", "-", "1e", "e5", "1,5", "1 ", "--1", "1e+-2", "1.2.3", "1.2.", "1..2", "1x5",
        "0x10", "1_0", "١",
    ] {
        assert_eq!(text.parse::<Decimal>(), Err(ParseDecimalError::Malformed), "{text}");
    }
    assert_eq!("-Inf".parse::<Decimal>(), Err(ParseDecimalError::NotFinite));
    for text in ["1e1001", "1e999999999", "1e-99999999999999999999"] {
        assert_eq!(text.parse::<Decimal>(), Err(ParseDecimalError::ExponentTooLarge));
    }
    assert!("7".repeat(Decimal::MAX_DIGITS).parse::<Decimal>().is_ok());
    assert_eq!(
        "7".repeat(Decimal::MAX_DIGITS + 1).parse::<Decimal>(),
        Err(ParseDecimalError::TooManyDigits)
    );
}

#[test]
fn arithmetic_agrees_with_integers_at_every_scale() {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    for _ in 0..3000 {
        let [a, b] = [(); 2].map(|()| i128::from(rng.random::<i64>() >> rng.random_range(0..64)));
        let exponent = rng.random_range(-400..400);
        let at = |value: i128, exponent: i32| decimal(&format!("{value}e{exponent}"));
        let (left, right) = (at(a, exponent), at(b, exponent));
        assert_eq!(&left + &right, at(a + b, exponent));
        assert_eq!(&left * &right, at(a * b, 2 * exponent));
        assert_eq!(left.cmp(&right), a.cmp(&b));
        let far = at(b, exponent + 200);
        assert_eq!(&(&left + &far) - &far, left);
        assert_eq!((&left + &far).cmp(&far), a.cmp(&0));
    }
}

#[test]
fn floats_come_back_unchanged() {
    let rng = &mut ChaCha8Rng::seed_from_u64(2);
    let random = (0..2000).map(|_| f64::from_bits(rng.random())).filter(|value| value.is_finite());
    for value in random.chain([f64::MAX, f64::MIN_POSITIVE, 5e-324, 0.1]) {
        assert_eq!(Decimal::try_from(value).unwrap().to_f64(), value);
    }
    for bad in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        assert_eq!(Decimal::try_from(bad), Err(ParseDecimalError::NotFinite));
    }
}
