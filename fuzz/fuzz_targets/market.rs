//! Any bytes as a Matrix Market file. The entries lie within the declared shape, do not depend on
//! how the bytes arrive or on whether values are wanted, and survive being written plainly.

#![no_main]

#[allow(dead_code, unused_imports, reason = "the command uses the rest")]
#[path = "../../crates/matrisect-cli/src/table/mod.rs"]
mod table;

use matrisect_fuzz::Trickle;
use table::{Account, Items, Options, market};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let options = &Options::default();
    market::has_banner(bytes);
    let (pattern, valued) =
        (market::read(bytes, options, false), market::read(bytes, options, true));
    let trickled = market::read(Trickle(bytes), options, true);
    assert_eq!(trickled.is_ok(), valued.is_ok());
    let pattern = match pattern {
        Ok(pattern) => pattern,
        Err(error) => {
            assert!(valued.is_err(), "only the values can be read: {error}");
            return assert!(!error.to_string().contains(char::is_control), "{error:?}");
        }
    };
    let Account::Market { shape, .. } = pattern.reading else { panic!("read as a table") };
    for entry in entries(&pattern) {
        assert!((0..2).all(|axis| (1..=shape[axis]).contains(&entry[axis])), "{entry:?}");
    }

    let (Ok(valued), Ok(trickled)) = (valued, trickled) else { return };
    let mut plain = String::from("%%MatrixMarket matrix coordinate real general\n");
    plain += &format!("{} {} {}\n", shape[0], shape[1], valued.len());
    let values = valued.weights.as_ref().expect("they were asked for");
    assert_eq!(values.iter().len(), valued.len());
    for ([row, column], value) in entries(&valued).into_iter().zip(values.iter()) {
        plain += &format!("{row} {column} {value}\n");
    }
    let again = market::read(plain.as_bytes(), options, true).expect("a plain matrix");
    for other in [trickled, again] {
        assert_eq!((entries(&other), other.weights.as_ref()), (entries(&pattern), Some(values)));
    }
});

fn entries(items: &Items) -> Vec<[usize; 2]> {
    let entry = |item| [0, 1].map(|axis| items.name(item, axis).parse().expect("an index"));
    (0..items.len()).map(entry).collect()
}
