//! The truth about a small instance, from all its subsets.

use matrisect::format::{BuiltInstance, SolutionFile};
use matrisect::{Decimal, Element, Objective, Status};

use crate::members;

/// What a solution says, without its proof.
#[derive(Clone, Debug, PartialEq)]
pub struct Claim {
    pub objective: Objective,
    pub status: Status,
    pub at_most: Option<usize>,
    pub elements: Vec<Element>,
    pub weight: Option<Decimal>,
    pub bound: Option<Decimal>,
}

impl From<&SolutionFile> for Claim {
    fn from(file: &SolutionFile) -> Self {
        Self {
            objective: file.objective(),
            status: file.status(),
            at_most: file.at_most(),
            elements: file.elements().to_vec(),
            weight: file.weight().cloned(),
            bound: file.bound().cloned(),
        }
    }
}

/// Every common independent set, with its weight.
pub struct Judge {
    size: usize,
    has_weights: bool,
    /// By bit mask; `None` for a set that is not common.
    totals: Vec<Option<Decimal>>,
}

impl Judge {
    /// `weights` is empty if there are none.
    pub fn new(size: usize, is_common: impl Fn(usize) -> bool, weights: Vec<Decimal>) -> Self {
        let mut totals = vec![Some(Decimal::ZERO)];
        for set in 1..1_usize << size {
            let rest = totals[set & (set - 1)].as_ref().filter(|_| is_common(set));
            let lowest =
                weights.get(set.trailing_zeros() as usize).unwrap_or(&Decimal::ZERO).clone();
            totals.push(rest.map(|rest| rest + &lowest));
        }
        Self { size, has_weights: !weights.is_empty(), totals }
    }

    /// Enumerates by asking the instance's own oracles.
    pub fn of(instance: &BuiltInstance) -> Self {
        let is_common = |set| {
            let elements: Vec<_> = members(set).collect();
            instance.matroids().iter().all(|matroid| matroid.is_independent(&elements))
        };
        let weights = instance.weights().into_iter();
        let weights = weights.flat_map(|all| (0..all.len()).map(|element| all.get(element)));
        Self::new(instance.size(), is_common, weights.collect())
    }

    /// The largest size, and the best size or weight.
    pub fn optimum(&self, objective: Objective, at_most: Option<usize>) -> (usize, Decimal) {
        let sets = (0_usize..).zip(&self.totals).filter_map(|(set, total)| {
            let size = set.count_ones() as usize;
            Some((size, total.as_ref().filter(|_| size <= at_most.unwrap_or(size))?))
        });
        let largest = sets.clone().map(|(size, _)| size).max().unwrap_or(0);
        let allowed = sets.filter(|&(size, _)| size == largest || !objective.needs_max_size());
        let totals = allowed.map(|(_, total)| total.clone());
        let best = match objective {
            Objective::MaxSize => Some(largest.into()),
            Objective::MinWeightMaxSize => totals.min(),
            _ => totals.max(),
        };
        (largest, best.expect("the empty set is common"))
    }

    /// Says what is false in `claim`, if anything is.
    pub fn check(&self, claim: &Claim) -> Result<(), String> {
        let Claim { objective, status, at_most, elements, weight, bound } = claim;
        let mut set = 0;
        for &element in elements {
            if element >= self.size || set >> element & 1 == 1 {
                return Err(format!("element {element} is repeated or out of range"));
            }
            set |= 1_usize << element;
        }
        let total = self.totals[set].as_ref().ok_or("the set is dependent")?;
        let (largest, best) = self.optimum(*objective, *at_most);
        let is_best = (elements.len() == largest || !objective.needs_max_size())
            && (*total == best || !objective.is_weighted());
        if at_most.is_some_and(|limit| elements.len() > limit) {
            Err("the set is over its limit".into())
        } else if self.has_weights && weight.as_ref().is_some_and(|weight| weight != total) {
            Err(format!("the set weighs {total}"))
        } else if *status == Status::Optimal && !is_best {
            Err(format!("the optimum is {best}, and the largest size {largest}"))
        } else if bound.as_ref().is_some_and(|bound| best.cmp(bound) == objective.sign().cmp(&0)) {
            Err(format!("the optimum {best} is past the bound"))
        } else {
            Ok(())
        }
    }
}
