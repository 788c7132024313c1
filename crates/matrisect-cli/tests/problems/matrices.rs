//! Tables of costs and Matrix Market files.

use serde_json::json;

use crate::{Folder, rows};

#[test]
fn a_row_with_no_allowed_pair_is_explained() {
    let report = Folder::with(",x,y\na,1,2\nb,,\n").json("match in --matrix");
    assert_eq!(report["obstacle"]["left"], json!({"names": ["b"], "partners": [], "unnamed": 0}));
}

fn market(kind: &str, body: &str) -> Folder {
    Folder::with(format!("%%MatrixMarket matrix {kind}\n{}\n", body.replace('/', "\n")))
}

#[test]
fn every_layout_field_and_symmetry() {
    for (kind, body, entries, rank) in [
        ("coordinate pattern general", "2 3 2/1 1/2 1", 2, 1),
        ("coordinate pattern symmetric", "3 3 2/2 1/3 3", 3, 3),
        ("coordinate integer general", "2 2 2/1 1 0/2 2 -0", 0, 0),
        ("coordinate integer skew-symmetric", "3 3 2/2 1 4/3 1 0", 2, 2),
        ("coordinate real general", "3 3 3/1 1 1e-999/2 2 0.0e5/3 3 nan", 2, 2),
        ("coordinate complex hermitian", "3 3 2/2 1 0 1/3 3 0 0", 2, 2),
        ("array real general", "2 3/1/0/.5/0/2./0", 3, 1),
        ("array integer symmetric", "3 3/0/1/0/0/0/7", 3, 3),
        ("array real skew-symmetric", "3 3/0/0/1", 2, 2),
        ("array complex general", "1 2/0 0/0 2", 1, 1),
        ("array real general", "0 1000000000000000", 0, 0),
        (
            "coordinate real general",
            "1000000000000000 1000000000000000 1/999999999999999 5 1",
            1,
            1,
        ),
    ] {
        let report = market(kind, body).json("match in");
        assert!(report["read"]["entries"] == entries && report["size"] == rank, "{kind}: {report}");
        assert!(report["weight"].is_null());
    }
    let loose = "\u{feff}%matrixmarket Matrix COORDINATE real General\r\n\r\n 2 2 2\r\n% x\r\n1\t2 5D-1\r\n2 1 3";
    assert_eq!(Folder::with(loose).json("match in --objective max-weight")["weight"], 3.5);
}

#[test]
fn values_are_weights_only_on_request() {
    let keys = ["left", "right", "weight"];
    let skew = market("array real skew-symmetric", "3 3/0/0/-2.5");
    assert_eq!(skew.json("match in --objective max-weight")["weight"], 2.5);
    let by_columns = market("array integer general", "2 2/1/9/2/1");
    assert_eq!(
        rows(&by_columns.json("match in --objective max-weight"), &keys),
        ["1/2/2", "2/1/9"]
    );
    let never = market("array real general", "2 2/inf/0/2/nan")
        .json("match in --objective min-weight-max-size");
    assert_eq!(rows(&never, &keys), ["1/2/2", "2/1/0"]);

    for (kind, body, message) in [
        ("coordinate pattern general", "1 1 1/1 1", "only a real or integer matrix has weights"),
        ("coordinate real symmetric", "2 2 2/2 1 3/1 2 4", "already has a value on line 3"),
    ] {
        market(kind, body).refuses("match in --objective max-weight", message);
    }
}

#[test]
fn a_broken_matrix_is_refused_with_its_line() {
    for (kind, body, message) in [
        ("coordinate real", "1 1 0", "line 1: expected a banner"),
        ("sparse real general", "1 1 0", "\"sparse\" is not one of"),
        (
            "coordinate real general",
            "2 2",
            "line 2: expected the numbers of rows, columns and entries",
        ),
        ("coordinate real general", "2 2 1/3 1 1", "line 3: row \"3\" is not between 1 and 2"),
        ("coordinate real general", "2 2 1/1 0 1", "column \"0\" is not between"),
        ("coordinate real general", "2 2 1/1 1", "has 3 numbers, not 2"),
        ("coordinate real general", "2 2 1/1 1 1,5", "\"1,5\" is not a number"),
        ("coordinate real general", "2 2 2/1 1 1", "ends after 1 of its 2 entries"),
        ("coordinate real general", "2 2 1/1 1 1/2 2 1", "line 4: there are more entries"),
        ("coordinate real symmetric", "2 3 0", "is square"),
        ("coordinate real skew-symmetric", "2 2 1/1 1 1", "must be zero"),
        ("coordinate real general", "2 2 1000000000000000", "over the limit"),
        ("array real general", "1000000000000000 1000000000000000", "over the limit"),
        ("array real symmetric", "18446744073709551615 18446744073709551615", "over the limit"),
    ] {
        market(kind, body).refuses("match in", message);
    }
}
