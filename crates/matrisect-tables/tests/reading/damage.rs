//! Damaged files are read or refused, and never end in a panic.

use crate::{items, read};

const FILES: [&str; 10] = [
    "Bids;;\n\nworker;task;cost\n\"Lee; Jo\";x;1,5\n# so\nBo;y;2:03\nTotal;;9\n",
    ",crew,x,y,All\n0,a, - ,4,4\n1,All,6,inf,6\n",
    "\"V1\" \"V2\"\n\"1\" 9 4\n\"2\" 6 8\n",
    "2\n1 5\n4 2\n",
    "# u v w\n0 1 2.0\n1 2 5%\n",
    "Name,Choice 1,Choice 2\nAva,a,b\nBen,,\n",
    "c x\np asn 3 1\nn 1\na 1 2 3\n",
    "%%MatrixMarket matrix array real skew-symmetric\n2 2\n-3\n",
    "# DATA TYPE: toi\n# NUMBER ALTERNATIVES: 2\n# ALTERNATIVE NAME 1: a\n# ALTERNATIVE NAME 2: b\n2: {1,2}\n",
    "<graphml><key id='s' attr.name='type'/><graph><node id='a'><data key='s'>1</data></node>\
     <edge source='a' target='a'/></graph></graphml>",
];
const SETTINGS: [&str; 12] = [
    "",
    "small",
    "arcs",
    "colours",
    "rows=1",
    "keyed",
    "matrix",
    "arcs matrix small",
    "matrix totals",
    "matrix header row-names",
    "header row-names totals",
    "choices=2,3 no-header merge",
];

#[test]
fn no_damage_ends_in_a_panic() {
    let mut state = 1_u64;
    let mut below = |limit: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as usize % limit
    };
    let pieces =
        [",", ";", "\t", " ", "\n", "\"", "#", "0", "1", "-", ".", ":", "é", "x", "inf", "'", ""];
    let mut answers = 0;
    for _ in 0..3000 {
        let mut file = FILES[below(FILES.len())].as_bytes().to_vec();
        for _ in 0..=below(4) {
            let start = below(file.len() + 1);
            let end = file.len().min(start + [0, 1, 2, 9][below(4)]);
            file.splice(start..end, pieces[below(pieces.len())].bytes());
        }
        match read(SETTINGS[below(SETTINGS.len())], &file) {
            Ok(table) => answers += usize::from(!items(&table).is_empty()),
            Err(error) => assert!(!error.to_string().contains(char::is_control), "{error:?}"),
        }
    }
    assert!(answers > 200, "only {answers} files were read");
}
