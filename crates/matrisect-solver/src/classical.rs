//! A problem that has a classical method, with weights or without.

use crate::unweighted::Bipartite;
use crate::weighted::LargestFlow;
use crate::{Error, Matroid, Objective, Options, Solution, Weights, weighted};

pub(crate) enum Classical<'m> {
    Weighted(Box<weighted::Classical<'m>>),
    Matching(Bipartite<'m>),
    Flow(Box<LargestFlow<'m>>),
}

impl<'m> Classical<'m> {
    pub(crate) fn select(
        first: &'m dyn Matroid,
        second: &'m dyn Matroid,
        weights: Option<&'m Weights>,
        objective: Objective,
    ) -> Result<Option<Self>, Error> {
        Ok(match weights {
            _ if !objective.is_weighted() => match Bipartite::select(first, second) {
                Some(graph) => Some(Self::Matching(graph)),
                None => LargestFlow::select(first, second)?.map(|flow| Self::Flow(Box::new(flow))),
            },
            Some(weights) => weighted::Classical::select(first, second, weights, objective)?
                .map(|problem| Self::Weighted(Box::new(problem))),
            None => None,
        })
    }

    pub(crate) fn method_and_reason(&self) -> (&'static str, &'static str) {
        match self {
            Self::Weighted(problem) => (problem.method(), problem.reason()),
            Self::Matching(_) => ("push-relabel", "the sets are matchings of a bipartite graph"),
            Self::Flow(_) => ("flow", "each matroid is blocks or a network, so the sets are flows"),
        }
    }

    pub(crate) fn solve(self, options: Options<'_>) -> Result<Solution, Error> {
        match self {
            Self::Weighted(problem) => problem.solve(options),
            Self::Matching(graph) => graph.solve(options),
            Self::Flow(flow) => flow.solve(options),
        }
    }
}
