//! Any bytes as a Matrix Market file. The entries lie within the declared shape, and the finite ones
//! that are not zero are the same whether or not values are wanted.

#![no_main]

use matrisect::Decimal;
use matrisect_fuzz::tables::{self, Table};
use matrisect_tables::{Options, Request, WeightColumn};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let options = &Options::new();
    let check = |request: Request| tables::check(bytes, options, &request);
    check(Request::edges().weight(WeightColumn::Found));
    let Some(pattern) = check(Request::pairs()) else { return };
    let Some(shape) = pattern.account.shape() else { return };
    let places = entries(&pattern);
    for entry in &places {
        assert!((0..2).all(|axis| (1..=shape[axis]).contains(&entry[axis])), "{entry:?}");
    }

    let Some(valued) = check(Request::pairs().weight(WeightColumn::Wanted)) else { return };
    let values = valued.weights.as_ref().expect("they were asked for");
    let mut filled = entries(&valued).into_iter().zip(values).filter(|it| *it.1 != Decimal::ZERO);
    let mut rest = places.iter();
    assert!(filled.all(|(entry, _)| rest.any(|other| *other == entry)));
});

fn entries(table: &Table) -> Vec<[usize; 2]> {
    let entry = |item| [0, 1].map(|axis| table.name(item, axis).parse().expect("an index"));
    (0..table.numbers[0].len()).map(entry).collect()
}
