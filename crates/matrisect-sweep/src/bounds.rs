//! What is proved of each named algorithm.

use matrisect::Algorithm::{self, *};

use crate::{Axis, Row};

/// A query bound n^a r^b (log n)^c / ε^d, to the leading term in each.
#[derive(Clone, Copy)]
pub(crate) struct Bound {
    elements: f64,
    rank: f64,
    logarithms: f64,
    accuracy: f64,
}

impl Bound {
    /// `None` for the engine, which is tuned for time.
    pub(crate) fn of(algorithm: Algorithm) -> Option<Self> {
        let [elements, rank, logarithms, accuracy] = match algorithm {
            Greedy => [1.0, 0.0, 0.0, 0.0],
            Edmonds | Frank => [1.0, 2.0, 0.0, 0.0],
            Cunningham => [1.0, 1.0, 1.0, 0.0],
            CunninghamApprox => [1.0, 1.0, 0.0, 1.0],
            ClsswRank => [1.0, 0.5, 1.0, 0.0],
            ClsswRankApprox => [1.0, 0.0, 1.0, 1.0],
            ClsswApprox => [1.5, 0.0, 0.5, 1.5],
            BbmnApprox => [1.2, 0.6, 0.8, 1.0],
            BbmnRandomized => [1.2, 0.6, 0.8, 0.0],
            BbmnDeterministic => [1.2, 5.0 / 6.0, 1.0, 0.0],
            BlikstadApprox => [1.0, 0.5, 0.5, 1.0],
            BlikstadRandomized => [1.0, 0.75, 1.0, 0.0],
            BlikstadDeterministic => [1.0, 5.0 / 6.0, 1.0, 0.0],
            Terao | TeraoRank => [1.0, 0.0, 0.0, 1.0],
            TeraoStreaming => [1.0, 0.0, 0.0, 2.0],
            Tu => [1.0, 0.75, 2.0, 0.0],
            ChekuriQuanrud | ChekuriQuanrudLazy => [1.0, 1.0, 0.0, 2.0],
            _ => return None,
        };
        Some(Self { elements, rank, logarithms, accuracy })
    }

    /// Its exponent along `axis`, leaving out logarithms.
    pub(crate) fn exponent(self, axis: Axis) -> Option<f64> {
        match axis {
            Axis::Rank => Some(self.rank),
            Axis::Elements => Some(self.elements),
            Axis::Epsilon => Some(self.accuracy),
            Axis::Weight => None,
        }
    }

    /// The whole bound at a row's parameters, with a constant of 1.
    pub(crate) fn at(self, algorithm: Algorithm, row: &Row) -> f64 {
        let (n, r, accuracy) =
            (row.elements as f64, row.rank.max(2) as f64, row.point.epsilon.recip());
        let weight = row.largest_weight as f64;
        let leading = n.powf(self.elements) * r.powf(self.rank) * accuracy.powf(self.accuracy);
        let refining = n.powf(1.2) * r.powf(0.6) * r.log2().powf(0.8);
        match algorithm {
            Cunningham | ClsswApprox | BlikstadApprox | BbmnRandomized => {
                leading * r.log2().powf(self.logarithms)
            }
            BbmnApprox => refining + n * r.log2() * accuracy,
            BbmnDeterministic => refining + n * r.powf(5.0 / 6.0) * r.log2(),
            Terao | TeraoStreaming => leading + r * r.log2(),
            Tu => leading * n.log2() * (r * weight).log2(),
            ChekuriQuanrud => leading * (weight * accuracy).log2().powi(2),
            ChekuriQuanrudLazy => leading * accuracy.log2().powi(2),
            _ => leading * n.log2().powf(self.logarithms),
        }
    }
}

/// The share of the optimum that an algorithm promises.
pub fn guarantee(algorithm: Algorithm, epsilon: f64) -> f64 {
    match algorithm {
        Greedy => 0.5,
        Terao | TeraoRank | TeraoStreaming => 2.0 / 3.0 - epsilon,
        CunninghamApprox | ClsswRankApprox | ClsswApprox | BbmnApprox | BlikstadApprox
        | ChekuriQuanrud | ChekuriQuanrudLazy => 1.0 - epsilon,
        _ => 1.0,
    }
}

/// The earlier algorithm of its kind that an algorithm is measured against.
pub(crate) fn baseline(algorithm: Algorithm) -> Option<Algorithm> {
    match algorithm {
        Auto | Engine | Greedy | Cunningham | CunninghamApprox | Frank => None,
        Tu | ChekuriQuanrud | ChekuriQuanrudLazy => Some(Frank),
        _ if guarantee(algorithm, 0.5) == 1.0 => Some(Cunningham),
        _ => Some(CunninghamApprox),
    }
}
