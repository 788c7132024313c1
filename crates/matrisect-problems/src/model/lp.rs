//! A model without a matroid as an integer program, in CPLEX LP format.

use std::fmt::Display;
use std::io::{self, Write};

use matrisect_oracle::Decimal;

use super::stages::packed;
use super::{Goal, Group, Model};
use crate::graph::Buckets;
use crate::statement::Allowed;

/// Readers limit the length of a line.
const TERMS_PER_LINE: usize = 6;

type Term = (Decimal, String);

fn row(row: usize) -> String {
    format!("x{}", row + 1)
}

fn ones(rows: impl IntoIterator<Item = usize>) -> Vec<Term> {
    rows.into_iter().map(|number| (Decimal::from(1_usize), row(number))).collect()
}

/// A sum needs a term, so `zero` is a variable that is fixed at 0.
fn write_sum(out: &mut dyn Write, name: &str, terms: &[Term], end: impl Display) -> io::Result<()> {
    write!(out, " {name}:{}", if terms.is_empty() { " zero" } else { "" })?;
    for (index, (factor, variable)) in terms.iter().enumerate() {
        let gap = if index > 0 && index % TERMS_PER_LINE == 0 { "\n  " } else { " " };
        match factor.to_string() {
            one if one == "1" => write!(out, "{gap}+ {variable}")?,
            text => match text.strip_prefix('-') {
                Some(size) => write!(out, "{gap}- {size} {variable}")?,
                None => write!(out, "{gap}+ {text} {variable}")?,
            },
        }
    }
    writeln!(out, "{end}")
}

/// The first goal as a linear one, with the constraints and variables that this takes.
#[derive(Default)]
struct Objective {
    sign: i128,
    terms: Vec<Term>,
    constraints: Vec<(Vec<Term>, String)>,
    bounds: Vec<String>,
    remark: Option<String>,
}

impl Objective {
    fn new(model: &Model, goal: &Goal, allowed: &Allowed, members: &[Buckets]) -> Self {
        let (rows, one) = (allowed.among(model.rows), Decimal::from(1_usize));
        let mut objective = Self { sign: 1, ..Self::default() };
        match goal {
            Goal::Most => objective.terms = ones(rows),
            Goal::Keep(kept) => objective.terms = ones(kept.iter().copied()),
            Goal::Sum { values, sign } => {
                objective.terms = rows.map(|at| (values.get(at), row(at))).collect();
                objective.sign = *sign;
            }
            Goal::Profile { levels, sign } => {
                let weights = packed(levels.counts(rows.clone()).get(1..).unwrap_or(&[]));
                let term =
                    |at| Some((Decimal::from(*weights.get(levels.of_row[at] as usize)?), row(at)));
                (objective.terms, objective.sign) = (rows.filter_map(term).collect(), *sign);
                let (count, all) = (weights.len().min(levels.values.len()), levels.values.len());
                objective.remark =
                    Some(format!("The weights settle the first {count} of {all} values."));
            }
            Goal::Bottleneck(levels) => {
                // The variable is no better than the value of any chosen row.
                let (Some(worst), Some(best)) = (levels.values.first(), levels.values.last())
                else {
                    return objective;
                };
                let relation = if worst > best { ">=" } else { "<=" };
                objective.sign = if worst > best { -1 } else { 1 };
                objective.terms = vec![(one.clone(), "worst".into())];
                objective.bounds =
                    vec![format!("{} <= worst <= {}", worst.min(best), worst.max(best))];
                for at in rows {
                    let gap = best - &levels.values[levels.of_row[at] as usize];
                    let terms = vec![(one.clone(), "worst".into()), (gap, row(at))];
                    objective.constraints.push((terms, format!(" {relation} {best}")));
                }
            }
            Goal::Even(groups) => {
                // A load is a sum of steps that cost 1, 3, 5 and so on.
                objective.sign = -1;
                for (index, &group) in groups.iter().enumerate() {
                    let mut terms = ones(members[group.grouping].get(group.number).iter().copied());
                    for step in 0..terms.len().min(model.bounds(group)[1]) {
                        let name = format!("step{}_{}", index + 1, step + 1);
                        objective.terms.push(((2 * step + 1).into(), name.clone()));
                        objective.bounds.push(format!("0 <= {name} <= 1"));
                        terms.push(((-1_i128).into(), name));
                    }
                    objective.constraints.push((terms, " = 0".into()));
                }
            }
        }
        objective
    }
}

impl Model {
    /// Variable `x1` is the first row. `name` gives a group's name on one line, for a comment.
    pub(crate) fn write_lp(
        &self,
        out: &mut dyn Write,
        goal: &Goal,
        (forced, allowed): (&[usize], &Allowed),
        name: impl Fn(Group) -> String,
    ) -> io::Result<()> {
        let rows = || allowed.among(self.rows);
        let members: Vec<_> = (self.groupings.iter())
            .map(|all| Buckets::new(all.len(), rows().map(|row| [all.group_of[row], row])))
            .collect();
        let objective = Objective::new(self, goal, allowed, &members);
        writeln!(
            out,
            "\\ xN is 1 if row N of the table is chosen, counting from 1 below the header."
        )?;
        objective.remark.iter().try_for_each(|remark| writeln!(out, "\\ {remark}"))?;
        writeln!(out, "{}", if objective.sign > 0 { "Maximize" } else { "Minimize" })?;
        write_sum(out, "goal", &objective.terms, "\nSubject To")?;

        let mut count = 0;
        let mut constrain = |out: &mut dyn Write, terms: &[Term], end: String| {
            count += 1;
            write_sum(out, &format!("c{count}"), terms, end)
        };
        constrain(out, &[], " = 0".into())?;
        let groups = self.groupings.iter().enumerate().flat_map(|(grouping, all)| {
            (0..all.len()).map(move |number| Some(Group { grouping, number }))
        });
        let all = Vec::from_iter(rows());
        for group in groups.chain([None]) {
            let own = group.map_or(&all[..], |group| members[group.grouping].get(group.number));
            let ends = match group.map_or(self.size(), |group| self.bounds(group)) {
                [least, most] if least == most => vec![format!(" = {least}")],
                [least, most] => [(least > 0, ">=", least), (most < own.len(), "<=", most)]
                    .iter()
                    .filter(|(binds, ..)| *binds)
                    .map(|(_, relation, bound)| format!(" {relation} {bound}"))
                    .collect(),
            };
            for end in ends {
                writeln!(out, "\\ {}", group.map_or("total".into(), &name))?;
                constrain(out, &ones(own.iter().copied()), end)?;
            }
        }
        let fixed =
            forced.iter().map(|&row| (row, 1)).chain(allowed.forbidden().map(|row| (row, 0)));
        for (row, value) in fixed {
            constrain(out, &ones([row]), format!(" = {value}"))?;
        }
        objective
            .constraints
            .into_iter()
            .try_for_each(|(terms, end)| constrain(out, &terms, end))?;
        writeln!(out, "Bounds")?;
        objective.bounds.iter().try_for_each(|bound| writeln!(out, " {bound}"))?;
        writeln!(out, "Binary")?;
        (0..self.rows).try_for_each(|number| writeln!(out, " {}", row(number)))?;
        writeln!(out, "End")
    }
}
