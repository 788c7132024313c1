//! An answer by its goals, its loads and who is left out.

use std::collections::{BTreeMap, HashMap};

use super::explanation::{Detail, Explanation, TABLE_ROLE};
use super::naming::Naming;
use super::phrases::{count, counted, plural, printable, some_of, verb};
use super::shape::Item;
use crate::Decimal;
use crate::graph::{ascending, difference, positions};
use crate::model::{GoalValue, Group, Origin};

/// Each of `values` once and in order, with how often it occurs.
fn tally<T: Ord>(values: impl Iterator<Item = T>) -> BTreeMap<T, usize> {
    let mut tally = BTreeMap::new();
    values.for_each(|value| *tally.entry(value).or_insert(0) += 1);
    tally
}

fn counts(key: &'static str, tally: BTreeMap<impl Into<Decimal>, usize>) -> Detail {
    Detail::list(tally, |(value, count)| {
        Detail::Record(vec![(key, Detail::Number(value.into())), ("count", Detail::Count(count))])
    })
}

impl Naming<'_> {
    pub(super) fn summarise(&self, chosen: &[usize], out: &mut Explanation) {
        self.goals(chosen, out);
        self.choices(chosen, out);
        (0..self.task.model.groupings.len()).for_each(|grouping| self.loads(grouping, chosen, out));
        if let Some(kept) = self.task.earlier() {
            self.moves(kept, chosen, out);
        }
    }

    fn goals(&self, chosen: &[usize], out: &mut Explanation) {
        for (name, goal) in self.rules.goal_names().zip(&self.task.goals) {
            let (value, mut levels) = (goal.value(&self.task.model, chosen), None);
            let (words, detail) = match &value {
                GoalValue::Number(number) => (number.to_string(), Detail::Number(number.clone())),
                GoalValue::Counts(all) => {
                    levels =
                        Some(("levels", Detail::list(all, |own| Detail::Number(own.0.clone()))));
                    let used: Vec<_> = all.iter().filter(|&&(_, count)| count > 0).collect();
                    let words = used.iter().map(|(level, count)| format!("{count} at {level}"));
                    (some_of(words), Detail::list(all, |&(_, count)| Detail::Count(count)))
                }
                GoalValue::Nothing => (String::new(), Detail::Nothing),
            };
            let words = if words.is_empty() { "none" } else { &words };
            out.say("goal", format!("{} is {words}", printable(name)));
            let fields = [("goal", Detail::Text(name.into())), ("value", detail)];
            out.add("goals", fields.into_iter().chain(levels).collect());
        }
    }

    /// How many got their first choice, their second, and so on, if the table has a `rank`.
    fn choices(&self, chosen: &[usize], out: &mut Explanation) {
        let Ok(ranks) = self.rules.table.number_column("rank") else { return };
        let tally = tally(chosen.iter().map(|&row| ranks.get(row)));
        if !tally.is_empty() {
            let words = tally.iter().map(|(rank, count)| format!("{count} got choice {rank}"));
            out.say("choices", some_of(words));
            out.details.push(("choices", counts("rank", tally)));
        }
    }

    /// The spread of one column's loads, and its names that have no row, or fewer than their places.
    fn loads(&self, index: usize, chosen: &[usize], out: &mut Explanation) {
        let (grouping, item) = (&self.task.model.groupings[index], self.shape.item());
        let column = self.column(index).filter(|_| grouping.origin != Origin::Role(2));
        let Some((role, column)) = column else { return };
        let (loads, most) = (grouping.loads(chosen.iter().copied()), &grouping.most);
        let (sizes, own) = (grouping.loads(0..self.task.model.rows), printable(column.noun()));
        let heading = ("column", Detail::Text(column.noun().into()));
        let groups = || (0..loads.len()).filter(|&group| sizes[group] > 0 && most[group] > 0);
        let label = |number: usize| self.label(Group { grouping: index, number });
        if groups().any(|group| most[group] > 1) {
            let tally = tally(groups().map(|group| loads[group]));
            let words = tally.iter().map(|(&load, &groups)| {
                format!("{groups} {} {load}", verb(groups, ["has", "have"]))
            });
            out.say("loads", format!("{} by {own}: {}", plural(item.noun()), some_of(words)));
            out.add("loads", vec![heading.clone(), ("spread", counts("load", tally))]);
        }
        // A name of the problem itself is unplaced even if it has no row at all.
        let mut is_unplaced = vec![role < TABLE_ROLE; column.len()];
        for group in (0..loads.len()).filter(|&group| sizes[group] > 0) {
            is_unplaced[label(group)] = loads[group] == 0 && most[group] > 0;
        }
        let numbers = positions(is_unplaced);
        if !numbers.is_empty() {
            out.say("unplaced", counted(numbers.iter().map(|&number| column.name(number)), &own));
            out.add("unplaced", vec![heading, ("names", Detail::Names { role, numbers })]);
        }
        let has_places = item == Item::Pair && matches!(grouping.origin, Origin::Role(_));
        let short =
            Vec::from_iter(groups().filter(|&g| has_places && (1..most[g]).contains(&loads[g])));
        let words =
            |&g: &usize| format!("{} has {} of {}", column.name(label(g)), loads[g], most[g]);
        if !short.is_empty() {
            out.say("short", counted(short.iter().map(words), &own));
        }
    }

    /// What has changed since the answer whose rows are `kept`.
    fn moves(&self, kept: &[usize], chosen: &[usize], out: &mut Explanation) {
        let (added, noun) = (Vec::from_iter(difference(chosen, kept)), self.shape.item().noun());
        let (removed, groupings) =
            (Vec::from_iter(difference(kept, chosen)), &self.task.model.groupings);
        // Those who move are the names with the fewest places each.
        let named = (0..groupings.len()).filter(|&index| self.column(index).is_some());
        let movers = named.map(|index| &groupings[index]).min_by_key(|all| all.most.iter().max());
        let mut left: HashMap<_, Vec<_>> = HashMap::new();
        for &row in removed.iter().rev() {
            left.entry(movers.map(|all| all.group_of[row])).or_default().push(row);
        }
        let (mut moved, mut new) = (Vec::new(), Vec::new());
        for &row in &added {
            match movers.and_then(|all| left.get_mut(&Some(all.group_of[row]))?.pop()) {
                Some(earlier) => moved.push([earlier, row]),
                None => new.push(row),
            }
        }
        let words =
            |&[from, to]: &[usize; 2]| format!("{} becomes {}", self.item(from), self.item(to));
        match moved.len() {
            0 => out.say("moved", "nobody".into()),
            count => out.say("moved", format!("{count}: {}", some_of(moved.iter().map(words)))),
        }
        for (topic, rows) in [("added", new), ("dropped", ascending(left.into_values().flatten()))]
        {
            if !rows.is_empty() {
                out.say(topic, format!("{}: {}", count(rows.len(), noun), self.items(&rows)));
            }
        }
        let gone = &self.rules.gone;
        if !gone.is_empty() {
            let number = count(gone.len(), &format!("earlier {noun}"));
            let rows = some_of(gone.iter().map(|row| format!("({row})")));
            out.say("gone", format!("{number} no longer in the table: {rows}"));
        }
        let [add, remove] = [added, removed].map(Detail::Places);
        let gone = Detail::list(gone.clone(), Detail::Text);
        out.details.push((
            "moved",
            Detail::Record(vec![("add", add), ("remove", remove), ("gone", gone)]),
        ));
    }
}
