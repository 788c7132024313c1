//! A number at the limits of a file can be read again after it is written.

use matrisect::format::{Instance, SolutionFile};

fn instance(weight: &str, entry: &str) -> String {
    format!(
        r#"{{"version": 1, "weights": [{weight}], "matroids": [
            {{"type": "uniform", "size": 1, "rank": 1}},
            {{"type": "linear", "field": "rational", "columns": [["{entry}"]]}}]}}"#
    )
}

fn assert_survives(text: String) {
    let (instance, mut file) = (Instance::read(text).unwrap(), Vec::new());
    instance.write(&mut file).unwrap();
    assert_eq!(Instance::read(file), Ok(instance));
}

#[test]
fn the_longest_weights_survive_at_every_scale() {
    let sevens = "7".repeat(999);
    for mantissa in [format!("7{sevens}"), format!("-7.{sevens}"), format!("0.7{sevens}")] {
        for exponent in [-1000, -999, -31, -20, -1, 0, 1, 20, 31, 999, 1000] {
            assert_survives(instance(&format!("{mantissa}e{exponent}"), "1"));
        }
    }
    assert_survives(instance(&format!("{}e-1000", "7".repeat(990)), "1"));
}

#[test]
fn fractions_survive_in_lowest_terms_or_are_refused() {
    let (large, small) = ("7".repeat(1000) + "e1000", format!(".{}1e-1000", "0".repeat(999)));
    for entry in ["1e1000".into(), format!("{large}/{small}"), format!("{small}/{large}")] {
        assert_survives(instance("1", &entry));
    }
    for entry in ["7".repeat(4001), "7".repeat(4000) + "/0.1"] {
        let error = Instance::read(instance("1", &entry)).unwrap_err();
        assert_eq!(error.cause(), "the entry is past the limit of 4000 digits");
    }
}

#[test]
fn the_longest_shares_survive() {
    let text = format!(
        r#"{{"objective": "max-weight", "status": "approximate", "elements": [],
            "certificate": {{"split": {{"scale": {}e1000, "first": [], "second": []}}}}}}"#,
        "7".repeat(10_000)
    );
    let rewritten = |bytes: Vec<u8>| {
        let mut file = Vec::new();
        SolutionFile::read(bytes).unwrap().write(&mut file).unwrap();
        file
    };
    let once = rewritten(text.into());
    assert_eq!(rewritten(once.clone()), once);
}
