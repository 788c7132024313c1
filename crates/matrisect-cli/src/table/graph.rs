//! Graphs, and edges that are listed twice.

use matrisect::Decimal;
use matrisect_tables::{Input, Options, ReadError, Request, Sense, Table, rules};

use super::items::Items;

/// A graph that is to be read.
#[derive(Clone, Debug)]
pub(crate) struct GraphRequest {
    pub(crate) request: Request,
    pub(crate) is_directed: bool,
    /// Whether an edge that is listed twice counts once, if the user has said.
    pub(crate) is_simple: Option<bool>,
}

impl GraphRequest {
    pub(crate) fn with(self, change: impl FnOnce(Request) -> Request) -> Self {
        Self { request: change(self.request), ..self }
    }

    pub(crate) fn reader(
        self,
    ) -> impl FnOnce(Input<'_>, &Options) -> Result<Items, ReadError> + Send {
        move |input, options| self.read(input, options)
    }

    fn read(&self, input: Input<'_>, options: &Options) -> Result<Items, ReadError> {
        let mut table = matrisect_tables::read(input, options, &self.request)?;
        if self.is_simple.is_none() && !self.is_directed {
            let colours = table.numbers.get(2).map(Vec::as_slice);
            rules::check_one_way(&table.numbers[0], &table.numbers[1], colours)?;
        }
        let note = (self.is_simple == Some(true)).then(|| self.merge_repeats(&mut table)).flatten();
        Ok(Items { notes: Vec::from_iter(note), ..Items::from(table) })
    }

    /// Keeps the best of the edges that have the same ends and colour, and says how many went.
    fn merge_repeats(&self, table: &mut Table<Decimal>) -> Option<String> {
        let key = |item: usize| {
            let [from, to, colour] =
                [0, 1, 2].map(|role| table.numbers.get(role).map_or(0, |numbers| numbers[item]));
            if self.is_directed { [from, to, colour] } else { [from.min(to), from.max(to), colour] }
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
