//! `matrisect match --blocks`.

use std::collections::HashSet;

use matrisect::Error;
use matrisect::problems::named::Detail;
use matrisect::problems::{Block, Blocks};
use matrisect_tables::count;

use super::report::Report;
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
    let pairs = items.numbers[0].iter().zip(&items.numbers[1]);
    let entries = Vec::from_iter(pairs.map(|(&row, &column)| [row, column]));
    let blocks = Blocks::new(&entries, names.each_ref().map(Vec::len), largest)?;
    let parts = [
        ("overdetermined", "over", "overdetermined piece", blocks.overdetermined),
        ("blocks", "blocks", "square block", blocks.square),
        ("underdetermined", "under", "underdetermined piece", blocks.underdetermined),
    ];
    for (key, label, noun, part) in parts {
        let total = |side: usize| part.iter().map(|block| block[side].len()).sum::<usize>();
        let (rows, columns) = (count(total(0), "row"), count(total(1), "column"));
        let sizes = format!("{}, with {rows} and {columns}", count(part.len(), noun));
        let text = match part.len() {
            0 => "none".into(),
            2.. if key == "blocks" => sizes + ", in an order in which they can be solved",
            _ => sizes,
        };
        report.summary.push((label, text));
        for block in part.iter().take(MOST_SHOWN) {
            let [rows, columns] = [0, 1].map(|side| {
                let shown =
                    block[side].iter().take(MOST_SHOWN).map(|&at| printable(&names[side][at]));
                let more = block[side].len().saturating_sub(MOST_SHOWN);
                Vec::from_iter(shown.chain((more > 0).then(|| format!("and {more} more"))))
                    .join(", ")
            });
            report.summary.push(("", format!("rows {{{rows}}} and columns {{{columns}}}")));
        }
        let record = |block: &Block| {
            let side = |side: usize| {
                Detail::list(&block[side], |&at| Detail::Text(names[side][at].clone()))
            };
            Detail::Record(vec![("rows", side(0)), ("columns", side(1))])
        };
        report.set(key, Detail::list(&part, record));
    }
    Ok(())
}
