//! The parameters that a sweep varies.

/// One value of each parameter.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point {
    /// About how many elements there are: n.
    pub elements: usize,
    /// About how large an optimum is: r. Some families take it from n.
    pub rank: usize,
    /// The share of the optimum that an approximation may give up.
    pub epsilon: f64,
    /// W: the instance gets weights from 1 to this. With 0 it keeps its own, if it has any.
    pub largest_weight: u64,
}

impl Default for Point {
    /// n = 4,096, r = 64, ε = 1/8 and no weights.
    fn default() -> Self {
        Self { elements: 4096, rank: 64, epsilon: 0.125, largest_weight: 0 }
    }
}

/// Some values of each parameter. An empty list stands for the default of [`Point`].
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Grid {
    /// The values of n.
    pub elements: Vec<usize>,
    /// The values of r.
    pub ranks: Vec<usize>,
    /// The values of ε.
    pub epsilons: Vec<f64>,
    /// The values of W.
    pub largest_weights: Vec<u64>,
}

impl Grid {
    /// Every combination of the values.
    pub fn points(&self) -> Vec<Point> {
        fn vary<T: Copy>(
            points: Vec<Point>,
            values: &[T],
            with: fn(Point, T) -> Point,
        ) -> Vec<Point> {
            let varied = |&point| values.iter().map(move |&value| with(point, value));
            if values.is_empty() { points } else { points.iter().flat_map(varied).collect() }
        }
        let points =
            vary(vec![Point::default()], &self.largest_weights, |point, largest_weight| Point {
                largest_weight,
                ..point
            });
        let points = vary(points, &self.elements, |point, elements| Point { elements, ..point });
        let points = vary(points, &self.ranks, |point, rank| Point { rank, ..point });
        vary(points, &self.epsilons, |point, epsilon| Point { epsilon, ..point })
    }
}

/// A parameter along which a table is fitted or plotted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axis {
    /// r.
    Rank,
    /// n.
    Elements,
    /// 1/ε.
    Epsilon,
    /// log W.
    Weight,
}

impl Axis {
    /// Every axis.
    pub const ALL: [Self; 4] = [Self::Rank, Self::Elements, Self::Epsilon, Self::Weight];

    /// Its symbol in a table or a plot.
    pub fn name(self) -> &'static str {
        match self {
            Self::Rank => "r",
            Self::Elements => "n",
            Self::Epsilon => "1/ε",
            Self::Weight => "log W",
        }
    }

    /// How far along this axis a point was asked to be.
    pub(crate) fn place(self, point: Point) -> f64 {
        match self {
            Self::Rank => point.rank as f64,
            Self::Elements => point.elements as f64,
            Self::Epsilon => point.epsilon.recip(),
            Self::Weight => point.largest_weight as f64,
        }
    }

    /// What the points of one line along this axis share. Those with weights and those without are
    /// never on one line.
    pub(crate) fn line_of(self, point: Point) -> Point {
        match self {
            Self::Rank => Point { rank: 0, ..point },
            Self::Elements => Point { elements: 0, ..point },
            Self::Epsilon => Point { epsilon: 0.0, ..point },
            Self::Weight => Point { largest_weight: point.largest_weight.min(1), ..point },
        }
    }
}
