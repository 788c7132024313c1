//! Goals in order as one cost on each arc, and the questions that those costs answer.

use num_bigint::BigInt;
use num_traits::Signed;

use super::Change;
use super::graph::{ExchangeGraph, Limit};
use super::priced::{Cost, Priced};
use crate::{Decimal, Element, Error, Matroid, Solution, Weights, gapless_split};

/// What a goal measures of a set.
#[derive(Clone, Debug)]
pub enum Measure {
    /// The total of its weights.
    Total(Weights<Decimal>),
    /// How many of these elements it holds.
    Count(Vec<Element>),
    /// The sum of the squares of its loads in some groups: each a side and a number there, ascending.
    Squares(Vec<[usize; 2]>),
}

/// A measure, and which way is better.
#[derive(Clone, Debug)]
pub struct Criterion {
    /// The measure.
    pub measure: Measure,
    /// 1 if more is better, and −1 if less is. Squares must be less.
    pub sign: i128,
    /// Each element's share in the first constraint, if a certificate has told it.
    shares: Vec<i128>,
}

impl Criterion {
    /// A criterion that no certificate has priced.
    pub fn new(measure: Measure, sign: i128) -> Self {
        Self { measure, sign, shares: Vec::new() }
    }

    /// Takes shares from the certificate of an `optimum`, whose objective the `criteria` are: the
    /// size, the weight, or both. They only spare an [`Analysis`] the search for its potentials.
    ///
    /// # Errors
    /// If the solution does not fit the matroids.
    pub fn guide(
        criteria: &mut [Self],
        matroids: [&dyn Matroid; 2],
        optimum: &Solution<Decimal>,
    ) -> Result<(), Error> {
        let covered =
            Error::check_subset("the cover", optimum.cover().unwrap_or(&[]), matroids[0].size())?;
        let (split, counts_size) = (gapless_split(matroids, optimum)?, criteria.len() > 1);
        for Self { measure, shares, .. } in criteria {
            let Measure::Total(weights) = measure else {
                *shares = covered.iter().map(|&is_covered| is_covered.into()).collect();
                continue;
            };
            let units = split.as_ref().and_then(|split| split.in_units());
            let Some((split, _)) =
                units.filter(|&(_, unit)| weights.in_units().is_some_and(|own| own.1 == unit))
            else {
                continue;
            };
            // Beside the cover, both sides' lightest members can have the share 0.
            let free =
                optimum.elements().iter().filter(|e| optimum.forced().binary_search(e).is_err());
            let lightest = |all: &[i128]| {
                free.clone().map(|&member| all[member]).min().filter(|_| counts_size)
            };
            let [first, second] =
                [split.first(), split.second()].map(|all| lightest(all).unwrap_or(0));
            let shift = |(share, &is_covered): (&i128, &bool)| {
                if is_covered { share + second } else { share - first }
            };
            *shares = split.first().iter().zip(&covered).map(shift).collect();
        }
        Ok(())
    }

    /// The power of ten in which it counts.
    fn exponent(&self) -> i32 {
        let Measure::Total(weights) = &self.measure else { return 0 };
        let finest = || (0..weights.len()).map(|element| weights.get(element).exponent()).min();
        weights.in_units().map(|(_, exponent)| exponent).or_else(finest).unwrap_or(0)
    }

    /// Shows `cost` what the arc with each label changes the measure by, in units.
    fn changes<C: Cost>(&self, graph: &ExchangeGraph, mut change: impl FnMut(usize, C)) {
        let signed =
            |element: usize, units: C| if graph.is_member[element] { -units } else { units };
        match &self.measure {
            Measure::Count(elements) => {
                elements.iter().for_each(|&e| change(e, signed(e, C::one())))
            }
            Measure::Total(weights) => {
                let (units, exponent) = (weights.in_units(), self.exponent());
                for element in 0..weights.len() {
                    let own = match &units {
                        Some((units, _)) => C::narrow(units.as_slice()[element]),
                        None => C::narrow(weights.get(element).in_big_units(exponent)),
                    };
                    change(element, signed(element, own));
                }
            }
            Measure::Squares(groups) => {
                for (step, label) in graph.steps.iter().zip(graph.is_member.len()..) {
                    if groups.binary_search(&[step.limit.side, step.limit.group]).is_ok() {
                        let twice = 2 * i128::from(step.load);
                        change(
                            label,
                            C::narrow(1 + if step.limit.is_most { twice } else { -twice }),
                        );
                    }
                }
            }
        }
    }

    /// More than twice what any cycle changes the measure by.
    fn radix(&self, graph: &ExchangeGraph) -> BigInt {
        let mut sum = BigInt::ZERO;
        if matches!(&self.measure, Measure::Total(weights) if weights.in_units().is_none()) {
            self.changes(graph, |_, change: BigInt| sum += change.abs());
        } else {
            let mut small = 0;
            self.changes(graph, |_, change: i128| small += change.abs());
            sum = small.into();
        }
        2 * sum + 1
    }
}

/// A best set with its exchange graph, ready for questions. Its criteria count in order: each has a
/// digit of its own in the cost of an arc.
#[derive(Debug)]
pub struct Analysis {
    priced: Width,
    /// Per criterion, the value of its digit and the power of ten that it counts in.
    digits: Vec<(BigInt, i32)>,
}

#[derive(Debug)]
enum Width {
    Narrow(Priced<i64>),
    Wide(Priced<i128>),
    Long(Priced<BigInt>),
}

macro_rules! priced {
    ($analysis:expr, $priced:ident => $work:expr) => {
        match &$analysis.priced {
            Width::Narrow($priced) => $work,
            Width::Wide($priced) => $work,
            Width::Long($priced) => $work,
        }
    };
}

fn price<C: Cost>(
    graph: ExchangeGraph,
    criteria: &[Criterion],
    digits: &[(BigInt, i32)],
) -> Result<Priced<C>, Error> {
    let size = graph.is_member.len();
    let (mut costs, mut shares) = (vec![C::zero(); size + graph.steps.len()], Vec::new());
    for (criterion, (digit, _)) in criteria.iter().zip(digits) {
        let (digit, sign) = (C::narrow(digit.clone()), C::narrow(criterion.sign));
        let factor = digit.clone() * sign;
        criterion.changes(&graph, |label, change: C| {
            costs[label] = costs[label].clone() - change * factor.clone()
        });
        shares.resize(shares.len().max(criterion.shares.len()), C::zero());
        for (sum, &share) in shares.iter_mut().zip(&criterion.shares) {
            *sum = sum.clone() + digit.clone() * C::narrow(share);
        }
    }
    let potentials = match shares.len() == size {
        true => potentials(&graph, &costs, &shares),
        false => vec![C::zero(); graph.nodes],
    };
    Priced::new(graph, costs, potentials)
}

/// The potentials of a split with these `first` shares. A node that stands for members has the least
/// of their shares, unless it is a group with room, which has its parent's.
fn potentials<C: Cost>(graph: &ExchangeGraph, costs: &[C], first: &[C]) -> Vec<C> {
    let share = |side: usize, element: usize| match (side, graph.is_member[element]) {
        (0, _) => first[element].clone(),
        (_, true) => costs[element].clone() - first[element].clone(),
        (_, false) => -costs[element].clone() - first[element].clone(),
    };
    let open = || (0..first.len()).filter(|&element| !graph.is_fixed[element]);
    let above_all = open().flat_map(|element| [share(0, element), share(1, element)]).max();
    let mut prices = vec![above_all.unwrap_or(C::zero()); graph.nodes];
    let lower = |prices: &mut [C], node: u32, price: C| {
        prices[node as usize] = price.min(prices[node as usize].clone());
    };
    for (side, element) in open().flat_map(|element| [(0, element), (1, element)]) {
        if graph.is_member[element] || graph.segments[side].is_some() {
            lower(&mut prices, graph.ends[side][element], share(side, element));
        }
        if graph.is_member[element] {
            lower(&mut prices, graph.roots[side], share(side, element));
        }
    }
    let rises = || graph.steps.iter().filter(|step| step.limit.is_most);
    let nested = || rises().filter(|step| step.limit.group > 0);
    let family = |[tail, head]: [u32; 2]| [tail.min(head), tail.max(head)];
    let segments = graph.segments.iter().flatten().flatten().copied();
    for [whole, part] in segments.chain(nested().rev().map(|step| family(step.ends))) {
        let price = prices[part as usize].clone();
        lower(&mut prices, whole, price);
    }
    if rises().any(|step| step.limit.group == 0 && step.excess.is_none()) {
        graph.roots.iter().for_each(|&root| prices[root as usize] = C::zero());
    }
    for [parent, group] in
        nested().filter(|step| step.excess.is_none()).map(|step| family(step.ends))
    {
        prices[group as usize] = prices[parent as usize].clone();
    }
    prices[graph.roots[1] as usize..].iter_mut().for_each(|price| *price = -price.clone());
    prices
}

impl Analysis {
    /// Prices the graph of a set that is best in these `criteria`, in order.
    ///
    /// # Errors
    /// If the set is not best.
    pub fn new(graph: ExchangeGraph, criteria: &[Criterion]) -> Result<Self, Error> {
        let (mut digits, mut digit, mut reach) = (Vec::new(), BigInt::from(1), BigInt::ZERO);
        for criterion in criteria.iter().rev() {
            digits.push((digit.clone(), criterion.exponent()));
            reach += &digit * criterion.shares.iter().map(|share| share.abs()).max().unwrap_or(0);
            digit *= criterion.radix(&graph);
        }
        digits.reverse();
        // A potential is a share plus the cost of a path, and a distance is a few of those.
        let priced = match (reach + digit).bits() + 6 {
            ..64 => Width::Narrow(price(graph, criteria, &digits)?),
            64..128 => Width::Wide(price(graph, criteria, &digits)?),
            _ => Width::Long(price(graph, criteria, &digits)?),
        };
        Ok(Self { priced, digits })
    }

    /// The first criterion that a positive `cost` changes, and by how much.
    fn first_digit(&self, cost: BigInt) -> Option<(usize, Decimal)> {
        self.digits.iter().enumerate().find_map(|(criterion, (digit, exponent))| {
            let nearest: BigInt = (2 * &cost + digit) / (2 * digit);
            nearest.is_positive().then(|| (criterion, Decimal::from_big(nearest, *exponent)))
        })
    }

    /// The elements that every best set holds, and those that some but not all do.
    pub fn certainty(&self) -> [Vec<Element>; 2] {
        let (can_change, is_member) =
            priced!(self, own => (own.can_change(), &own.graph.is_member));
        let all = 0..is_member.len();
        let always = all.clone().filter(|&element| is_member[element] && !can_change[element]);
        [always.collect(), all.filter(|&element| can_change[element]).collect()]
    }

    /// The way to the best set that holds `element` if it `is_wanted`, and lacks it if not. `name`
    /// gives the goal of a criterion.
    pub fn change(
        &self,
        element: Element,
        is_wanted: bool,
        name: impl Fn(usize) -> String,
    ) -> Change {
        let (is_member, asked) = (priced!(self, own => &own.graph.is_member), vec![element]);
        let cycle = match is_member[element] == is_wanted {
            true => Some((BigInt::ZERO, Vec::new())),
            false => {
                priced!(self, own => own.cheapest_cycle(element).map(|(cost, all)| (cost.widen(), all)))
            }
        };
        let Some((cost, cycle)) = cycle else { return Change { asked, ..Change::default() } };
        let (criterion, loss) = self.first_digit(cost).unzip();
        let chain = cycle.into_iter().map(|element| (element, !is_member[element])).collect();
        Change { asked, loss: Some(loss.unwrap_or_default()), goal: criterion.map(name), chain }
    }

    /// The limits that gain something if each alone is loosened by one, the best first. Each has the
    /// first criterion that it changes, and by how much.
    pub fn gains(&self) -> Vec<(Limit, usize, Decimal)> {
        let mut gains: Vec<_> = priced!(self, own => {
            own.gains().into_iter().map(|(limit, gain)| (-gain.widen(), limit)).collect()
        });
        gains.sort_unstable();
        let digit = |(cost, limit): (BigInt, Limit)| {
            self.first_digit(-cost).map(|(at, gain)| (limit, at, gain))
        };
        gains.into_iter().filter_map(digit).collect()
    }
}
