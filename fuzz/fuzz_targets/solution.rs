//! Any bytes as a solution file or a trace. A solution keeps its claims and its verdict when it is
//! written and read back, and is accepted for an example instance only if it is true.

#![no_main]

use std::sync::LazyLock;

use matrisect::format::{BuiltInstance, Instance, SolutionFile, read_trace};
use matrisect_fuzz::{Claim, Judge, assert_placed, written};

static EXAMPLES: LazyLock<[(BuiltInstance, Judge); 4]> = LazyLock::new(|| {
    let texts = [
        include_str!("../../examples/assignment.json"),
        include_str!("../../examples/rainbow.json"),
        include_str!("../../examples/sensors.json"),
        include_str!("../../examples/two-trees.json"),
    ];
    texts.map(|text| {
        let instance = Instance::read(text).and_then(Instance::build).expect("an example");
        let judge = Judge::of(&instance);
        (instance, judge)
    })
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Err(error) = read_trace(bytes) {
        assert_placed(&error);
    }
    let file = match SolutionFile::read(bytes) {
        Ok(file) => file,
        Err(error) => return assert_placed(&error),
    };
    let again = SolutionFile::read(written(|out| file.write(out))).expect("its own file");
    assert_eq!(Claim::from(&again), Claim::from(&file));
    for (instance, judge) in &*EXAMPLES {
        let verdict = instance.verify(&file);
        assert_eq!(instance.verify(&again), verdict);
        if verdict.is_ok() {
            judge.check(&Claim::from(&file)).expect("only the truth is accepted");
        }
    }
});
