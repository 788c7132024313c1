//! Reading a command's table, in which a graph's edges may be listed twice.

use std::path::Path;

use matrisect::{Decimal, Weights};
use matrisect_tables::{Options, ReadError, Request, Sense, Table, rules};

use super::items::Items;
use crate::input;

/// How a table is to be read.
pub(crate) struct Reader {
    pub(crate) request: Request,
    /// Whether its items are edges that have no direction.
    pub(crate) is_undirected: bool,
    /// Whether an edge that is listed twice counts once, if the user has said.
    pub(crate) is_simple: Option<bool>,
    /// Whether the first role goes to whichever of the two columns stands on the left, unless the
    /// other is called that.
    pub(crate) is_by_position: bool,
}

impl Reader {
    pub(crate) fn new(request: Request) -> Self {
        Self { request, is_undirected: false, is_simple: None, is_by_position: false }
    }

    pub(crate) fn read(&self, path: &Path, options: &Options) -> Result<Items, ReadError> {
        let mut table = matrisect_tables::read(input::open(path)?, options, &self.request)?;
        if self.is_simple.is_none() && self.is_undirected {
            let colours = table.numbers.get(2).map(Vec::as_slice);
            rules::check_one_way(&table.numbers[0], &table.numbers[1], colours)?;
        }
        let is_left = |name: &String| name.eq_ignore_ascii_case("left");
        if self.is_by_position
            && table.columns[0] > table.columns[1]
            && !table.headings[0].iter().any(is_left)
        {
            table.numbers.swap(0, 1);
            table.kinds.swap(0, 1);
            table.headings.swap(0, 1);
            table.columns.swap(0, 1);
        }
        let note = (self.is_simple == Some(true)).then(|| self.merge_repeats(&mut table)).flatten();
        let weights =
            table.weights.take().map(|all| Weights::new(all).expect("a decimal is a number"));
        Ok(Items { table, weights, notes: Vec::from_iter(note) })
    }

    /// Keeps the best of the edges that have the same ends and colour, and says how many went.
    fn merge_repeats(&self, table: &mut Table<Decimal>) -> Option<String> {
        let key = |item: usize| {
            let [from, to, colour] =
                [0, 1, 2].map(|role| table.numbers.get(role).map_or(0, |numbers| numbers[item]));
            if self.is_undirected && to < from { [to, from, colour] } else { [from, to, colour] }
        };
        let mut sorted: Vec<_> = (0..table.len()).map(|item| (key(item), item)).collect();
        sorted.sort_unstable();
        let weight = |item: usize| table.weights.as_ref().map(|weights| &weights[item]);
        let keeps_lightest = table.sense == Sense::Small;
        let (mut kept, mut weights_differ) = (vec![false; sorted.len()], false);
        for same in sorted.chunk_by(|a, b| a.0 == b.0) {
            let items = || same.iter().map(|&(_, item)| item);
            let best = match keeps_lightest {
                true => items().min_by_key(|&item| weight(item)),
                false => items().rev().max_by_key(|&item| weight(item)),
            };
            kept[best?] = true;
            weights_differ |= items().any(|item| weight(item) != weight(same[0].1));
        }
        table.retain(&kept);
        let repeats = kept.len() - table.len();
        let choice = match (weights_differ, keeps_lightest) {
            (false, _) => "",
            (true, true) => "; where the weights differ, the lightest counts",
            (true, false) => "; where the weights differ, the heaviest counts",
        };
        (repeats > 0).then(|| format!("repeated edges left out: {repeats}{choice}"))
    }
}
