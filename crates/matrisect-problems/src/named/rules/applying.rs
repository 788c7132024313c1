//! Adding the user's rules and goals to the model of a problem.

use std::collections::HashMap;
use std::sync::Arc;

use matrisect_oracle::Error;
use matrisect_solver::Components;

use super::key::Parts;
use super::table::place;
use super::{Bound, Groups, Quota, Rules, Wish, invalid, lot};
use crate::conflict::Conflict;
use crate::model::{Goal, Group, Grouping, Origin};
use crate::named::phrases::printable;
use crate::named::shape::Item;
use crate::reduction::Side;
use crate::task::Task;

/// The groups of the keys on one set of columns, and the rule that has set each of their bounds.
struct Limited<'r> {
    groups: Groups,
    setters: [Vec<Option<&'r Quota>>; 2],
}

impl Quota {
    fn precedence(&self) -> (usize, bool) {
        (self.key.iter().filter(|(_, label)| label.is_some()).count(), !self.is_listed)
    }
}

impl Rules {
    pub(in crate::named) fn has_goals(&self) -> bool {
        !self.goals.is_empty()
    }

    /// Whether there is a rule beyond those of the problem itself.
    fn has_limits(&self) -> bool {
        !self.quotas.is_empty() || !self.forests.is_empty() || self.total.or(self.size).is_some()
    }

    pub(in crate::named) fn goal_names(&self) -> impl Iterator<Item = &str> {
        self.goals.iter().map(|(name, _)| name.as_str())
    }

    /// The columns that the rules speak of, in the order of the table.
    pub(in crate::named) fn columns(&self, keys: &[Groups]) -> Vec<usize> {
        let is_used = |column: &usize| {
            keys.iter().any(|groups| groups.columns.contains(column))
                || self.forests.iter().any(|(ends, _)| ends.contains(column))
        };
        (0..self.table.texts.len()).filter(is_used).collect()
    }

    /// The place in `keys` of the groups on the columns of `key`, and those that it names.
    fn groups<'r>(&'r self, keys: &mut Vec<Limited<'r>>, key: &Parts) -> (usize, Vec<usize>) {
        let index =
            keys.iter().position(|known| known.groups.has_columns(key)).unwrap_or_else(|| {
                let groups =
                    Groups::new(&self.table, key.iter().map(|&(column, _)| column).collect());
                keys.push(Limited { groups, setters: Default::default() });
                keys.len() - 1
            });
        let Limited { groups, setters } = &mut keys[index];
        let named = groups.named(key);
        setters.iter_mut().for_each(|setters| setters.resize(groups.len(), None));
        (index, named)
    }

    fn limited(&self) -> Result<Vec<Limited<'_>>, Error> {
        let (mut keys, mut quotas) = (Vec::new(), Vec::from_iter(&self.quotas));
        for quota in &self.quotas {
            // The groupings keep the order of the rules.
            self.groups(&mut keys, &quota.key);
        }
        quotas.sort_by_key(|quota| std::cmp::Reverse(quota.precedence()));
        for quota in quotas {
            let (index, named) = self.groups(&mut keys, &quota.key);
            let Limited { groups, setters } = &mut keys[index];
            let sides = [Bound::Most, Bound::Least].map(|other| quota.bound != other);
            for (setters, _) in setters.iter_mut().zip(sides).filter(|&(_, is_set)| is_set) {
                for &group in &named {
                    let setter = setters[group].get_or_insert(quota);
                    if setter.precedence() == quota.precedence() && setter.count != quota.count {
                        let (one, other) = (setter.count, quota.count);
                        let name = printable(&groups.name(&self.table, group));
                        return Err(invalid(format!(
                            "the limits {one} and {other} for {name} contradict each other"
                        )));
                    }
                }
            }
        }
        Ok(keys)
    }

    /// The edges between the names of two columns, and the names.
    fn graph(&self, ends: [usize; 2]) -> (Vec<[usize; 2]>, Vec<&str>) {
        let (mut numbers, mut names) = (HashMap::new(), Vec::new());
        let columns = ends.map(|column| &self.table.texts[column]);
        let mut known = columns.map(|column| vec![None; column.labels.len()]);
        let mut vertex = |end: usize, row: usize| {
            let (label, name) = (columns[end].numbers[row], columns[end].at(row).as_str());
            *known[end][label].get_or_insert_with(|| {
                *numbers.entry(name).or_insert_with(|| {
                    names.push(name);
                    names.len() - 1
                })
            })
        };
        ((0..self.table.rows).map(|row| [0, 1].map(|end| vertex(end, row))).collect(), names)
    }

    fn add_forests(&self, task: &mut Task<'_>, roles: &[Option<usize>]) -> Result<(), Error> {
        let is_same = |[u, v]: [usize; 2], other: &[Option<usize>]| {
            other.contains(&Some(u)) && other.contains(&Some(v))
        };
        let is_graph = matches!(task.model.matroids[..], [Side::Graphic(_)]);
        for (index, &(ends, spans)) in self.forests.iter().enumerate() {
            let (edges, names) = self.graph(ends);
            let mut pieces = Components::new(names.len());
            let allowed = task.allowed.among(edges.len());
            let (rank, size) = (
                allowed.filter(|&row| pieces.join(edges[row])).count(),
                names.len().saturating_sub(1),
            );
            if spans && rank < size {
                let is_apart = |&vertex: &usize| pieces.root(vertex) > 0;
                let apart =
                    (0..names.len()).filter(is_apart).map(|vertex| names[vertex].into()).collect();
                task.conflict
                    .get_or_insert(Conflict::Disconnected { from: names[0].into(), apart });
            } else if spans {
                let model = &mut task.model;
                let demand = *model.demand.get_or_insert(size);
                if demand != size {
                    model.total = [model.total[0].max(size), model.total[1].min(size)];
                }
            }
            let is_known = (is_graph && is_same(ends, &roles[..roles.len().min(2)]))
                || self.forests[..index].iter().any(|(other, _)| is_same(ends, &other.map(Some)));
            task.model.matroids.extend((!is_known).then(|| Side::Graphic(Arc::new(edges))));
        }
        let reason = "three different forests do not fit two matroids".into();
        let fits = task.model.matroids.len() <= 2;
        fits.then_some(()).ok_or(Error::InvalidOption { option: Self::CROSSING, reason })
    }

    /// Adds the rules and goals to `task`, whose own labels are under `headings`. Returns the groups
    /// of each [`Origin::Key`].
    pub(in crate::named) fn apply(
        &self,
        task: &mut Task<'_>,
        headings: &[String],
        item: Item,
    ) -> Result<Vec<Groups>, Error> {
        let (rows, items) = (self.table.rows, task.model.rows);
        if rows != items {
            return Err(invalid(format!("the table has {rows} rows, and the problem {items}")));
        }
        let roles = Vec::from_iter(headings.iter().map(|own| place(self.table.headings(), own)));
        let mut keys = self.limited()?;
        let named = |(_, wish): &(_, Wish)| match wish {
            Wish::Even(key) => self.groups(&mut keys, key),
            Wish::Ready(_) => (0, Vec::new()),
        };
        let evened: Vec<_> = self.goals.iter().map(named).collect();

        let (model, mut places) = (&mut task.model, Vec::new());
        model.groupings.retain(|given| !matches!(given.origin, Origin::Repeats));
        for (index, Limited { groups, setters }) in keys.iter().enumerate() {
            let is_same = |given: &Grouping| match given.origin {
                Origin::Role(role) => {
                    roles.get(role).is_some_and(|own| own.as_slice() == groups.columns)
                }
                _ => false,
            };
            let given = model.groupings.iter().position(is_same);
            let mut bounds = [0, usize::MAX].map(|bound| vec![bound; groups.len()]);
            if let Some(given) = given.map(|place| &model.groupings[place]) {
                for (&own, &theirs) in groups.group_of.iter().zip(given.group_of.iter()) {
                    (bounds[0][own], bounds[1][own]) = (given.least(theirs), given.most[theirs]);
                }
            }
            for (bounds, setters) in bounds.iter_mut().zip(setters) {
                let set =
                    bounds.iter_mut().zip(setters).filter_map(|(bound, by)| Some((bound, (*by)?)));
                set.for_each(|(bound, quota)| *bound = quota.count);
            }
            let [least, most] = bounds.map(Arc::new);
            let own = Grouping {
                group_of: groups.group_of.clone(),
                least,
                most,
                origin: Origin::Key(index),
            };
            places.push(given.unwrap_or(model.groupings.len()));
            match given {
                Some(place) => model.groupings[place] = own,
                None => model.groupings.push(own),
            }
        }
        if item == Item::Pair {
            // A pair counts once, unless a rule on just its two columns says how often.
            let mut single = task.allowed.clone();
            for Limited { groups, setters: [_, most] } in &keys {
                let is_role = |&column: &usize| roles.contains(&Some(column));
                let is_pair = groups.columns.len() == 2 && groups.columns.iter().all(is_role);
                let is_set = |&row: &usize| is_pair && most[groups.group_of[row]].is_some();
                single.forbid(rows, (0..rows).filter(is_set));
            }
            task.statement.complete(model, &single);
        }
        model.total[0] = model.total[0].max(self.size.unwrap_or(0));
        model.total[1] = self.total.into_iter().chain(self.size).fold(model.total[1], usize::min);
        self.add_forests(task, &roles)?;

        let goal = |((_, wish), (index, named)): (&(_, Wish), (usize, Vec<usize>))| match wish {
            Wish::Ready(goal) => goal.clone(),
            Wish::Even(_) => Goal::Even(
                named.into_iter().map(|number| Group { grouping: places[index], number }).collect(),
            ),
        };
        if self.has_goals() {
            task.set_goals(self.goals.iter().zip(evened).map(goal).collect());
        }
        task.has_rules = self.has_limits() || !keys.is_empty();
        task.tickets = self.seed.map(|seed| lot::tickets(&self.table, seed));
        Ok(keys.into_iter().map(|limited| limited.groups).collect())
    }
}
