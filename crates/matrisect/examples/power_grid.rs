//! Is a power grid observable from its meters? It is if a spanning tree exists whose lines can each
//! take a meter of their own: a flow meter on the line, or an injection meter at one of its ends.
//! That is a graphic matroid against a transversal one.

use matrisect::Graphic;
use matrisect::families::Transversal;

const BUSES: usize = 6;
const LINES: [[usize; 2]; 7] = [[0, 1], [1, 2], [0, 2], [2, 3], [3, 4], [4, 5], [3, 5]];

enum Meter {
    Flow { line: usize },
    Injection { bus: usize },
}

impl Meter {
    fn can_serve(&self, candidate: usize) -> bool {
        match *self {
            Self::Flow { line } => line == candidate,
            Self::Injection { bus } => LINES[candidate].contains(&bus),
        }
    }
}

/// The fewest meters that must be added to make the grid observable.
fn missing(meters: &[Meter]) -> Result<usize, Box<dyn std::error::Error>> {
    let meters_of = |line| (0..meters.len()).filter(|&it| meters[it].can_serve(line)).collect();
    let meters_of: Vec<Vec<usize>> = (0..LINES.len()).map(meters_of).collect();
    let forest = matrisect::solve(&Graphic::new(LINES), &Transversal::new(&meters_of)?)?;
    let missing = BUSES - 1 - forest.size();
    println!("{} meters observe lines {:?}; {missing} missing", meters.len(), forest.elements());
    Ok(missing)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // Five meters could do for six buses, but three of these watch the same triangle.
    let mut meters = vec![
        Meter::Flow { line: 0 },
        Meter::Flow { line: 1 },
        Meter::Injection { bus: 0 },
        Meter::Injection { bus: 3 },
        Meter::Flow { line: 5 },
    ];
    assert_eq!(missing(&meters)?, 1);
    meters[2] = Meter::Injection { bus: 2 };
    assert_eq!(missing(&meters)?, 0);
    Ok(())
}
