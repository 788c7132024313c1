//! Any bytes as an instance file. What is read can be written and read back, and what is small
//! is solved, with an answer that the verifier and enumeration accept.

#![no_main]

use matrisect::Solver;
use matrisect::format::{Instance, SolutionFile};
use matrisect::oracle::MAX_ELEMENTS;
use matrisect_fuzz::{Claim, Judge, assert_placed, written};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let instance = match Instance::read(bytes) {
        Ok(instance) => instance,
        Err(error) => return assert_placed(&error),
    };
    let text = written(|out| instance.write(out));
    assert_eq!(Instance::read(text.as_str()).as_ref(), Ok(&instance), "{text}");
    if declares_much(&text) {
        return;
    }
    let instance = match instance.build() {
        Ok(instance) => instance,
        Err(error) => return assert_placed(&error),
    };
    let solved = instance.solve(Solver::new());
    // Within its tolerance a real matrix need not be a matroid.
    if text.contains(r#""field":"real""#) {
        return;
    }
    let solved = solved.expect("two matroids");
    let solved = SolutionFile::read(written(|out| solved.write(out))).expect("its own file");
    instance.verify(&solved).expect("its own answer");
    if instance.size() <= 8 {
        Judge::of(&instance).check(&Claim::from(&solved)).expect("a true answer");
    }
});

/// Whether a few bytes ask for a ground set that is allowed, but would take the fuzzer's time.
fn declares_much(text: &str) -> bool {
    text.split(r#""size":"#).skip(1).any(|rest| {
        let digits = rest.split(|letter: char| !letter.is_ascii_digit()).next();
        digits.and_then(|it| it.parse().ok()).is_some_and(|it| (200..=MAX_ELEMENTS).contains(&it))
    })
}
