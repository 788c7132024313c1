//! Rules, goals and explanations on small tables, against enumeration.

use std::collections::{BTreeMap, BTreeSet};

use matrisect::problems::named::{self, Bound, Named, Outcome, Rules, Selection, Table};
use matrisect::{Change, Decimal, Error, Options, Questions, Status};
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::{SEEDS, is_forest, subsets};

const NAMES: [&str; 7] = ["paper", "track", "person", "lab", "level", "u", "v"];
const NUMBERS: [&str; 2] = ["score", "rank"];

/// Each group by its name, with its rows and its least and most.
type Limits = BTreeMap<String, (Vec<usize>, [usize; 2])>;

/// A table with rules and goals, and what they mean.
struct Case {
    names: Vec<[usize; 7]>,
    numbers: Vec<[i64; 2]>,
    rules: Rules,
    limits: Limits,
    /// Whether the rows must be a forest, and whether that must span.
    tree: Option<bool>,
    goals: Vec<String>,
    kept: Vec<usize>,
    forced: Vec<usize>,
    forbidden: Vec<usize>,
}

fn column(name: &str) -> usize {
    NAMES.iter().chain(&NUMBERS).position(|own| *own == name).unwrap()
}

/// The letters differ enough that none is taken for a slip.
fn label(value: usize) -> &'static str {
    ["alpha", "bravo", "charlie", "delta", "echo"][value]
}

impl Case {
    fn random(seed: u64, may_cross: bool) -> (Self, ChaCha8Rng) {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        let row = |rng: &mut ChaCha8Rng| {
            let [paper, person, level, u, v] =
                [3, 4, 2, 4, 4].map(|count| rng.random_range(0..count));
            (
                [paper, paper / 2, person, person / 2, level, u, v],
                [rng.random_range(-2..6), rng.random_range(1..4)],
            )
        };
        let (names, numbers): (Vec<_>, Vec<_>) =
            (0..rng.random_range(3..10)).map(|_| row(&mut rng)).unzip();
        let (size, mut table) =
            (names.len(), Table::new(names.len()).column("id", 0..names.len()).unwrap());
        for (index, name) in NAMES.iter().enumerate() {
            table = table.column(name, names.iter().map(|row| label(row[index]))).unwrap();
        }
        for (index, name) in NUMBERS.iter().enumerate() {
            table = table.numbers(name, numbers.iter().map(|row| row[index])).unwrap();
        }
        let mut some = |share| Vec::from_iter((0..size).filter(|_| rng.random_bool(share)));
        let (kept, forced, forbidden) = (some(0.4), some(0.04), some(0.06));
        let tree = rng.random_bool(0.3).then(|| rng.random_bool(0.4));
        let (rules, limits, goals) = (Rules::new(table), Limits::new(), Vec::new());
        let mut case = Self { names, numbers, rules, limits, tree, goals, kept, forced, forbidden };

        let combined = *["paper+lab", "paper+level:alpha"].choose(&mut rng).unwrap();
        let mut pools = vec![vec!["paper", "track", combined]];
        pools.extend(tree.is_none().then(|| vec!["person", "lab"]));
        pools.extend(may_cross.then(|| vec!["level", "u"]));
        let mut keys = Vec::new();
        for pool in pools {
            let count = rng.random_range(1..3);
            keys.extend(pool.choose_multiple(&mut rng, count).copied());
        }
        for key in &keys {
            let [least, most] = *[[0, 1], [0, 2], [0, 2], [0, 3], [1, 2], [1, 9], [1, 1], [0, 9]]
                .choose(&mut rng)
                .unwrap();
            case.rules =
                case.rules.limit(key, Bound::Least, least).unwrap().quota(key, most).unwrap();
            case.limits.extend(
                case.groups(key).into_iter().map(|(name, rows)| (name, (rows, [least, most]))),
            );
        }
        let count = rng.random_range(1..5);
        let (rules, total) = match rng.random_range(0..8) {
            0 => (case.rules.total(count), [0, count]),
            1 => (case.rules.size(count), [count; 2]),
            _ => (case.rules, [0, 99]),
        };
        case.limits.insert("total".into(), ((0..size).collect(), total));
        case.rules = match tree {
            Some(true) => rules.spanning("u", "v").unwrap(),
            Some(false) => rules.forest("u", "v").unwrap(),
            None => rules,
        };
        let even = format!("even:{}", keys.choose(&mut rng).unwrap());
        let all = [
            "most",
            "max:score",
            "min:score",
            "minimax:score",
            "maximin:score",
            "rank-maximal:rank",
            "generous:rank",
            &even,
            "keep",
        ];
        let count = rng.random_range(1..4);
        let first = rng.random_bool(0.5).then_some(&"most");
        for &goal in first.into_iter().chain(all.choose_multiple(&mut rng, count)) {
            let earlier = Table::new(case.kept.len()).column("id", case.kept.clone()).unwrap();
            case.rules = if goal == "keep" {
                case.rules.keep(goal, &earlier)
            } else {
                case.rules.goal(goal)
            }
            .unwrap();
            case.goals.push(goal.into());
        }
        case.rules = case.rules.seed(rng.random_bool(0.3).then_some(seed));
        (case, rng)
    }

    fn groups(&self, key: &str) -> BTreeMap<String, Vec<usize>> {
        let parts: Vec<_> =
            key.split('+').map(|part| part.split_once(':').unwrap_or((part, ""))).collect();
        let mut groups = BTreeMap::<_, Vec<_>>::new();
        for (index, row) in self.names.iter().enumerate() {
            let own = |name| label(row[column(name)]);
            let part = |&(name, value): &(_, &str)| {
                format!("{name}:{}", if value.is_empty() { own(name) } else { value })
            };
            let is_member =
                parts.iter().all(|&(name, value)| value.is_empty() || value == own(name));
            groups
                .entry(Vec::from_iter(parts.iter().map(part)).join("+"))
                .or_default()
                .extend(is_member.then_some(index));
        }
        groups
    }

    fn problem(&self) -> Named<Selection, usize> {
        named::select(0..self.names.len(), self.rules.clone())
            .forced(self.forced.clone())
            .forbidden(self.forbidden.clone())
    }

    /// The sets that obey all but the limits.
    fn candidates(&self) -> Vec<Vec<usize>> {
        let edges: Vec<_> = self.names.iter().map(|row| [row[5], row[6]]).collect();
        let vertices = BTreeSet::from_iter(edges.as_flattened()).len();
        let obeys = |set: &Vec<usize>| {
            self.forced.iter().all(|row| set.contains(row))
                && !self.forbidden.iter().any(|row| set.contains(row))
                && self.tree.is_none_or(|spans| {
                    is_forest(&edges, set) && (!spans || set.len() + 1 == vertices)
                })
        };
        subsets(edges.len()).filter(obeys).collect()
    }

    /// Per goal, numbers of which more is better.
    fn merit(&self, set: &[usize]) -> Vec<Vec<i64>> {
        let count = |rows: &[usize]| rows.iter().filter(|row| set.contains(row)).count() as i64;
        let of = |goal: &String| {
            let (kind, argument) = goal.split_once(':').unwrap_or((goal, ""));
            let values =
                || set.iter().map(|&row| self.numbers[row][column(argument) - NAMES.len()]);
            let level = |level| values().filter(|&value| value == level).count() as i64;
            match kind {
                "most" => vec![set.len() as i64],
                "keep" => vec![count(&self.kept)],
                "even" => vec![
                    -self.groups(argument).values().map(|rows| count(rows).pow(2)).sum::<i64>(),
                ],
                "max" => vec![values().sum()],
                "min" => vec![-values().sum::<i64>()],
                "minimax" => vec![-values().max().unwrap_or(-1000)],
                "maximin" => vec![values().min().unwrap_or(1000)],
                "rank-maximal" => (1..4).map(level).collect(),
                _ => (1..4).rev().map(|own| -level(own)).collect(),
            }
        };
        self.goals.iter().map(of).collect()
    }

    /// The first goal in which `better` is better, and by how much, unless a bottleneck of no rows is in it.
    fn gap(&self, better: &[Vec<i64>], worse: &[Vec<i64>]) -> Option<(String, Option<Decimal>)> {
        let goal = (0..better.len()).find(|&goal| better[goal] != worse[goal])?;
        let gap = better[goal]
            .iter()
            .zip(&worse[goal])
            .map(|(one, other)| one - other)
            .find(|&gap| gap != 0)?;
        Some((self.goals[goal].clone(), (gap < 900).then(|| i128::from(gap).into())))
    }
}

fn shortfall(limits: &Limits, set: &[usize]) -> usize {
    let miss = |(rows, [least, most]): &(Vec<usize>, [usize; 2])| {
        let load = rows.iter().filter(|row| set.contains(row)).count();
        least.saturating_sub(load) + load.saturating_sub(*most)
    };
    limits.values().map(miss).sum()
}

fn loosen(limits: &mut Limits, group: &str, is_most: bool, by: usize) {
    let [least, most] = &mut limits.get_mut(group).unwrap().1;
    if is_most { *most += by } else { *least = least.saturating_sub(by) }
}

fn check_answer(case: &Case, outcome: &Outcome<usize>, allowed: &[&Vec<usize>]) {
    let Some(best) = allowed.iter().map(|set| case.merit(set)).max() else {
        assert!(outcome.status() == Status::Infeasible && !outcome.why().is_empty());
        return;
    };
    assert_eq!(outcome.status(), Status::Optimal);
    assert!(allowed.iter().any(|set| *set == outcome.chosen()));
    assert_eq!(case.merit(outcome.chosen()), best);
}

#[test]
fn nested_rules_are_solved_and_crossing_ones_solved_or_refused() {
    let mut endings = BTreeMap::new();
    for seed in 0..8 * SEEDS {
        let (case, may_cross) = (Case::random(seed, seed % 4 == 0).0, seed % 4 == 0);
        let candidates = case.candidates();
        let allowed: Vec<_> =
            candidates.iter().filter(|set| shortfall(&case.limits, set) == 0).collect();
        let ending = match case.problem().solve() {
            Err(Error::InvalidOption { option: Rules::CROSSING, .. }) if may_cross => "refused",
            solved => {
                let outcome = solved.unwrap_or_else(|error| panic!("seed {seed}: {error}"));
                check_answer(&case, &outcome, &allowed);
                outcome.status().name()
            }
        };
        *endings.entry((may_cross, ending)).or_insert(0) += 1;
    }
    assert!(endings.len() == 5 && endings.values().all(|&count| count > 40), "{endings:?}");
}

fn check_change(case: &Case, chosen: &[usize], change: &Change, others: &[&Vec<usize>]) {
    let Some(best) = others.iter().map(|set| case.merit(set)).max() else {
        return assert_eq!(change.loss, None);
    };
    let mut reached = [chosen, &change.elements(true)].concat();
    reached.retain(|row| !change.elements(false).contains(row));
    reached.sort_unstable();
    assert!(others.contains(&&reached) && case.merit(&reached) == best);
    let distance = |set: &&Vec<usize>| {
        set.len() + chosen.len() - 2 * set.iter().filter(|row| chosen.contains(row)).count()
    };
    let fewest = others.iter().filter(|set| case.merit(set) == best).map(distance).min();
    assert_eq!(Some(change.chain.len()), fewest);
    let (goal, loss) = case.gap(&case.merit(chosen), &best).unzip();
    assert!(
        change.goal == goal
            && loss.unwrap_or(Some(Decimal::ZERO)).is_none_or(|loss| change.loss == Some(loss))
    );
}

#[test]
fn explanations_agree_with_enumeration() {
    let (mut repairs, mut gains) = (0, 0);
    for seed in 0..4 * SEEDS {
        let (case, mut rng) = Case::random(seed, false);
        let (problem, candidates) = (case.problem(), case.candidates());
        let allowed = |limits: &Limits| {
            Vec::from_iter(candidates.iter().filter(|set| shortfall(limits, set) == 0))
        };
        let mut rows = Vec::from_iter(0..case.names.len());
        rows.shuffle(&mut rng);
        let questions = Questions {
            overview: true,
            with: rows[..1].into(),
            without: rows[1..2 + seed as usize % 2].into(),
        };
        let outcome = problem.solve().unwrap();
        let told = problem.explain(&outcome, &questions, Options::new());
        let told = told.unwrap_or_else(|error| panic!("seed {seed}: {error}")).unwrap().facts;
        if let Some(repair) = told.repair {
            let (mut limits, least) = (
                case.limits.clone(),
                candidates.iter().map(|set| shortfall(&case.limits, set)).min(),
            );
            repair
                .iter()
                .for_each(|change| loosen(&mut limits, &change.group, change.is_most, change.by));
            assert_eq!(
                repair.iter().map(|change| change.by).sum::<usize>(),
                least.unwrap_or(0),
                "seed {seed}"
            );
            assert_eq!(allowed(&limits).is_empty(), least.is_none());
            repairs += repair.len();
            continue;
        }
        let (all, best) = (allowed(&case.limits), case.merit(outcome.chosen()));
        let optima: Vec<_> = all.iter().filter(|set| case.merit(set) == best).collect();
        let having = |counts: std::ops::Range<usize>| {
            let count = |row: &usize| optima.iter().filter(|set| set.contains(row)).count();
            Some(Vec::from_iter((0..rows.len()).filter(|row| counts.contains(&count(row)))))
        };
        assert_eq!(
            (told.always, told.sometimes),
            (having(optima.len()..usize::MAX), having(1..optima.len())),
            "seed {seed}"
        );
        for (change, is_wanted) in [(told.with.unwrap(), true), (told.without.unwrap(), false)] {
            let obeys =
                |set: &&Vec<usize>| change.asked.iter().all(|row| set.contains(row) == is_wanted);
            check_change(
                &case,
                outcome.chosen(),
                &change,
                &Vec::from_iter(all.iter().copied().filter(obeys)),
            );
        }
        let limits = told.limits.unwrap();
        for (group, is_most) in case.limits.keys().flat_map(|group| [(group, false), (group, true)])
        {
            let mut looser = case.limits.clone();
            loosen(&mut looser, group, is_most, 1);
            let gap =
                case.gap(&allowed(&looser).iter().map(|set| case.merit(set)).max().unwrap(), &best);
            let listed =
                limits.iter().find(|own| own.limit.group == *group && own.limit.is_most == is_most);
            assert_eq!(
                listed.map(|own| &own.goal),
                gap.as_ref().map(|gap| &gap.0),
                "seed {seed}, {group}"
            );
            assert!(gap.and_then(|gap| gap.1).is_none_or(|gain| listed.unwrap().gain == gain));
        }
        gains += limits.len();
    }
    assert!(repairs > 100 && gains > 100, "{repairs} {gains}");
}

#[cfg(feature = "format")]
#[test]
fn an_instance_proves_each_goal_and_no_other_value() {
    use matrisect::Solver;
    use matrisect::format::{Instance, SolutionFile};

    let mut proved = 0;
    for seed in 0..2 * SEEDS {
        let (case, _) = Case::random(seed, false);
        let outcome = case.problem().solve().unwrap();
        if outcome.status() != Status::Optimal {
            continue;
        }
        let (mut instance, mut solution) = (Vec::new(), Vec::new());
        case.problem().instance().unwrap().write(&mut instance).unwrap();
        let built = Instance::read(instance).unwrap().build().unwrap();
        let file = built.solve(Solver::new()).unwrap();
        file.write(&mut solution).unwrap();
        assert_eq!(
            built.verify(&SolutionFile::read(solution.clone()).unwrap()),
            Ok(()),
            "seed {seed}"
        );
        let rows: Vec<_> =
            file.elements().iter().copied().filter(|&row| row < case.names.len()).collect();
        assert_eq!(
            (case.merit(&rows), file.weight()),
            (case.merit(outcome.chosen()), outcome.weight())
        );
        let text = String::from_utf8(solution).unwrap();
        for (name, value) in
            file.goals().filter(|(name, _)| case.goals.iter().any(|goal| goal == name))
        {
            let goal = case.goals.iter().position(|goal| goal == name).unwrap();
            assert_eq!(
                value.to_i128().map(i128::abs),
                Some(case.merit(&rows)[goal][0].abs().into())
            );
            let stated = format!(r#""name":"{name}","value":{value},"#);
            let forged = text.replace(
                &stated,
                &format!(r#""name":"{name}","value":{},"#, value + &1_usize.into()),
            );
            assert!(built.verify(&SolutionFile::read(forged).unwrap()).is_err());
            proved += 1;
        }
    }
    assert!(proved > 200, "{proved}");
}

#[test]
fn a_lot_follows_the_rows_and_gives_equals_equal_chances() {
    let winner = |students: [&str; 3], seed| {
        let table = Table::new(3)
            .column("student", students)
            .unwrap()
            .column("topic", ["robots"; 3])
            .unwrap();
        let rules = Rules::new(table).quota("topic", 1).unwrap().seed(seed);
        students[named::select(0..3, rules).solve().unwrap().chosen()[0]].to_string()
    };
    let mut wins = BTreeMap::new();
    for seed in 0..SEEDS {
        assert_eq!(winner(["Ana", "Bo", "Cy"], seed), winner(["Cy", "Ana", "Bo"], seed));
        *wins.entry(winner(["Ana", "Bo", "Cy"], seed)).or_insert(0) += 1;
    }
    assert!(wins.len() == 3 && wins.values().all(|wins| (75..125).contains(wins)), "{wins:?}");
}

#[test]
fn real_names_win_in_a_key_and_the_narrower_key_overrides() {
    let table = Table::new(4)
        .column("a+b", ["C++", "C++", "x:y", "x:y"])
        .unwrap()
        .column("a", [1, 2, 3, 4])
        .unwrap();
    let rules = || Rules::new(table.clone());
    let size =
        |rules: Rules| named::select(0..4, rules).solve().map(|outcome| outcome.chosen().len());
    assert_eq!(size(rules().quota("a+b", 1).unwrap()), Ok(2));
    assert_eq!(size(rules().quota("a+b:C++", 2).unwrap().quota("A+B", 0).unwrap()), Ok(2));
    assert_eq!(size(rules().quota("a+b:x:y+a", 0).unwrap()), Ok(2));
    let listed = rules()
        .listed("a+b", Bound::Most, [(vec!["C++".into()], 0), (vec!["x:y".into()], 0)])
        .unwrap();
    assert_eq!(size(listed.quota("a+b:x:y", 1).unwrap()), Ok(1));
    assert!(size(rules().quota("a", 1).unwrap().exactly("a", 0).unwrap()).is_err());
    assert!(rules().quota("a+b:x:z", 1).unwrap_err().to_string().contains("did you mean"));
    assert!(
        rules().quota("c", 1).is_err()
            && rules().goal("max:a").is_err()
            && rules().goal("best").is_err()
    );
}

#[test]
fn rules_on_a_role_replace_its_capacity_and_others_are_added() {
    let bids = [("P1", "Ada"), ("P1", "Bo"), ("P2", "Ada"), ("P2", "Bo"), ("P2", "Cy")];
    let table = Table::new(5).column("paper", bids.map(|bid| bid.0)).unwrap();
    let table = table.column("lab", ["north", "north", "north", "north", "south"]).unwrap();
    let problem = named::matching(bids).called("paper", "reviewer").capacities(1, 2).unwrap();
    let rules = Rules::new(table).quota("paper", 2).unwrap();
    assert_eq!(problem.clone().rules(rules.clone()).solve().unwrap().chosen().len(), 4);
    let outcome = problem.rules(rules.quota("paper+lab", 1).unwrap()).solve().unwrap();
    assert_eq!(outcome.chosen().len(), 3);
    assert_eq!(
        outcome.why(),
        ["5 pairs fall under 2 quotas (paper:P2=2, paper:P1+lab:north=1) with 3 places in all"]
    );
}
