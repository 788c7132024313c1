//! `matrisect match --blocks`.

use std::collections::HashSet;

use matrisect::Error;
use matrisect::problems::named::Detail;
use matrisect::problems::{Block, Blocks};

use super::report::{Report, count};
use crate::table::{Items, printable};

/// The most blocks that a summary lists, and the most names of each.
const MOST_SHOWN: usize = 8;

/// The most empty rows or columns that a matrix may declare, since each is a piece with a name.
const MOST_EMPTY: usize = 1 << 24;

/// Adds the decomposition of the pairs to the `report` of a `largest` matching.
pub(super) fn add(report: &mut Report<'_>, items: &Items, largest: &[usize]) -> Result<(), Error> {
    let mut names =
        [0, 1].map(|role| Vec::from_iter(items.names(role).iter().map(|name| name.to_string())));
    for (names, declared) in names.iter_mut().zip(items.account.shape().into_iter().flatten()) {
        if declared > names.len() + MOST_EMPTY {
            let reason = format!("the matrix has more than {MOST_EMPTY} empty rows or columns");
            return Err(Error::InvalidOption { option: "--blocks", reason });
        }
        let known = HashSet::<_>::from_iter(names.clone());
        names.extend(
            (1..=declared).map(|number| number.to_string()).filter(|name| !known.contains(name)),
        );
    }
    let entries = Vec::from_iter(
        items.numbers[0].iter().zip(&items.numbers[1]).map(|(&row, &column)| [row, column]),
    );
    let blocks = Blocks::new(&entries, names.each_ref().map(Vec::len), largest)?;
    let parts = [
        ("overdetermined", "over", "overdetermined piece", blocks.overdetermined),
        ("blocks", "blocks", "square block", blocks.square),
        ("underdetermined", "under", "underdetermined piece", blocks.underdetermined),
    ];
    for (key, label, noun, part) in parts {
        let listed = |block: &Block, side: usize| {
            let shown =
                block[side].iter().take(MOST_SHOWN).map(|&number| printable(&names[side][number]));
            let more = block[side]
                .len()
                .checked_sub(MOST_SHOWN + 1)
                .map(|more| format!("and {} more", more + 1));
            format!("{{{}}}", Vec::from_iter(shown.chain(more)).join(", "))
        };
        let [rows, columns] = [0, 1].map(|side| part.iter().map(|block| block[side].len()).sum());
        let order = if key == "blocks" && part.len() > 1 {
            ", in an order in which they can be solved"
        } else {
            ""
        };
        let sizes = format!("with {} and {}{order}", count(rows, "row"), count(columns, "column"));
        let text = if part.is_empty() {
            "none".into()
        } else {
            format!("{}, {sizes}", count(part.len(), noun))
        };
        report.summary.push((label, text));
        let shown = part.iter().take(MOST_SHOWN);
        report.summary.extend(shown.map(|block| {
            ("", format!("rows {} and columns {}", listed(block, 0), listed(block, 1)))
        }));
        let side = |block: &Block, side: usize| {
            Detail::List(
                block[side].iter().map(|&at| Detail::Text(names[side][at].clone())).collect(),
            )
        };
        let record = |block: &Block| {
            Detail::Record(vec![("rows", side(block, 0)), ("columns", side(block, 1))])
        };
        report.set(key, Detail::List(part.iter().map(record).collect()));
    }
    Ok(())
}
