//! Neither verifier accepts a claim that enumeration refutes. The claims start as a solver's true
//! answer and are then tampered with, so that most are nearly right.

#![no_main]

use matrisect::format::SolutionFile;
use matrisect::oracle::Split;
use matrisect::{Decimal, Objective, Solution, Solver, Status, Weights, verify};
use matrisect_fuzz::{Choices, Claim, Judge, Problem};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (edits, rest) = bytes.split_at(bytes.len().min(48));
    let (edits, choices) = (&mut Choices::new(edits), &mut Choices::new(rest));
    let size = 7 - choices.below(8);
    let problem = Problem::draw(choices, size);
    let judge = problem.judge.as_ref().expect("the problem is small");
    // Forgeries are whole numbers of one unit. The `solution` target has those of any length.
    let Some(units) = problem.instance.weights().expect("it has weights").in_units() else {
        return;
    };
    let [first, second] = problem.instance.matroids();
    let solver = Solver::new()
        .weights(&units.0)
        .objective(edits.pick(Objective::ALL))
        .at_most(edits.one_in(3).then(|| edits.below(size + 1)));
    let honest = solver.solve(first, second).expect("two matroids");
    assert_eq!(verify(first, second, Some(&units.0), &honest), Ok(()), "{}", problem.text);

    let mut forgery = Forgery::of(&honest);
    while !edits.is_spent() {
        let mut next = forgery.clone();
        next.tamper(edits, size);
        // Building on what was accepted keeps the forgeries close to passing.
        if next.submit(&problem, judge, &units) || edits.one_in(2) {
            forgery = next;
        }
    }
});

/// A solution in the solver's units, with every part open to change.
#[derive(Clone, Debug)]
struct Forgery {
    objective: Objective,
    status: Status,
    at_most: Option<usize>,
    elements: Vec<usize>,
    weight: Option<i128>,
    bound: Option<i128>,
    cover: Option<Vec<usize>>,
    split: Option<(i128, [Vec<i128>; 2])>,
}

impl Forgery {
    fn of(solution: &Solution) -> Self {
        Self {
            objective: solution.objective(),
            status: solution.status(),
            at_most: solution.at_most(),
            elements: solution.elements().to_vec(),
            weight: None,
            bound: solution.bound(),
            cover: solution.cover().map(<[_]>::to_vec),
            split: (solution.split())
                .map(|split| (split.scale(), [split.first().to_vec(), split.second().to_vec()])),
        }
    }

    fn tamper(&mut self, edits: &mut Choices, size: usize) {
        let (element, kind) = (edits.below(size + 1), edits.below(14));
        let toggle = |set: &mut Vec<usize>| match set.binary_search(&element) {
            Ok(index) => drop(set.remove(index)),
            Err(index) => set.insert(index, element),
        };
        let change = i128::from(edits.signed(3)) << edits.pick(&[0, 0, 0, 1, 8, 64, 124, 125]);
        let shift = |value: &mut i128, by: i128| *value = value.saturating_add(by);
        match (kind, &mut self.split) {
            (0 | 1, _) => toggle(&mut self.elements),
            (2, _) => toggle(self.cover.get_or_insert_default()),
            (3, _) => self.status = edits.pick(Status::ALL),
            (4, _) => self.objective = edits.pick(Objective::ALL),
            (5, _) => self.at_most = (change >= 0).then_some(element),
            (6, _) => shift(self.bound.get_or_insert(0), change),
            (7, _) => match edits.below(6) {
                0 => self.bound = None,
                1 => self.cover = None,
                2 => self.split = None,
                3 => self.weight = self.bound,
                4 => self.elements.extend(self.elements.last().copied()),
                _ => self.cover.get_or_insert_default().push(element),
            },
            (_, None) => self.split = Some((1, [vec![change; size], vec![0; size]])),
            (8, Some((scale, _))) => shift(scale, change),
            (9, Some((_, [first, second]))) => {
                first.iter_mut().for_each(|share| shift(share, change));
                second.iter_mut().for_each(|share| shift(share, -change));
            }
            (10, Some((scale, shares))) => {
                let all = shares.iter_mut().flatten().chain([scale]);
                all.for_each(|value| *value = value.saturating_mul(change));
            }
            (_, Some((_, [first, _]))) if element == size => drop(first.pop()),
            (_, Some((_, shares))) => {
                let changes = edits.pick(&[[change, -change], [change, 0], [0, change]]);
                for (shares, change) in shares.iter_mut().zip(changes) {
                    shares.get_mut(element).into_iter().for_each(|share| shift(share, change));
                }
            }
        }
    }

    /// Shows the forgery to both verifiers, and says whether the library's accepted it.
    fn submit(&self, problem: &Problem, judge: &Judge, (units, power): &(Weights, i32)) -> bool {
        let value_of = |count: i128| format!("{count}e{power}").parse().expect("a number");
        let in_own_units = |bound| match self.objective {
            Objective::MaxSize => Decimal::from(bound),
            _ => value_of(bound),
        };
        let claim = Claim {
            objective: self.objective,
            status: self.status,
            at_most: self.at_most,
            elements: self.elements.clone(),
            weight: self.weight.map(value_of),
            bound: self.bound.map(in_own_units),
        };
        let must_be_true = |verifier| {
            if let Err(fault) = judge.check(&claim) {
                panic!("the {verifier} verifier accepts, but {fault}\n{self:?}\n{}", problem.text);
            }
        };
        let file = SolutionFile::read(self.text(&claim, *power)).expect("well formed");
        if problem.instance.verify(&file).is_ok() {
            must_be_true("file");
        }

        let split = self.split.clone().map(|(scale, [a, b])| Split::new(scale, a, b));
        let solution = Solution::new(self.objective, self.status, self.elements.clone())
            .with_at_most(self.at_most)
            .with_weight(self.weight)
            .with_bound(self.bound)
            .with_cover(self.cover.clone())
            .with_split(split);
        let [first, second] = problem.instance.matroids();
        let accepted = verify(first, second, Some(units), &solution).is_ok();
        if accepted {
            must_be_true("library");
        }
        accepted
    }

    fn text(&self, claim: &Claim, places: i32) -> String {
        let field = |name, value: Option<String>| value.map(|value| format!(r#""{name}":{value}"#));
        let object = |fields: &[Option<String>]| {
            format!("{{{}}}", fields.iter().flatten().cloned().collect::<Vec<_>>().join(","))
        };
        let split = self.split.as_ref().map(|(scale, shares)| {
            // Whole numbers for the given weights: a unit below 1 goes into the scale instead.
            let list = |shares: &Vec<i128>| {
                let shares = shares.iter().map(|share| format!("{share}e{}", places.max(0)));
                shares.collect::<Vec<_>>().join(",")
            };
            let ([first, second], places) = (shares.each_ref().map(list), (-places).max(0));
            format!(r#"{{"scale":{scale}e{places},"first":[{first}],"second":[{second}]}}"#)
        });
        let cover = self.cover.as_ref().map(|cover| format!("{cover:?}"));
        object(&[
            field("objective", Some(format!(r#""{}""#, claim.objective))),
            field("status", Some(format!(r#""{}""#, claim.status))),
            field("elements", Some(format!("{:?}", claim.elements))),
            field("at_most", claim.at_most.map(|limit| limit.to_string())),
            field("weight", claim.weight.as_ref().map(Decimal::to_string)),
            field("bound", claim.bound.as_ref().map(Decimal::to_string)),
            field("certificate", Some(object(&[field("cover", cover), field("split", split)]))),
        ])
    }
}
