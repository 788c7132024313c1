//! An algorithm and an oracle from outside, in the same tables and plot as the papers' algorithms.

use matrisect::exchange::layers::{Layers, Reach};
use matrisect::exchange::{Guarantee, Run};
use matrisect::{Algorithm, Error, Matroid, Options, Solution, Uniform, from_fn};
use matrisect_sweep::{Axis, Contender, Family, Grid, Sweep};

/// One shortest augmenting path after each search for layers.
fn one_path(a: &dyn Matroid, b: &dyn Matroid, options: Options) -> Result<Solution, Error> {
    let run = Run::start("one-path", a, b, options)?;
    let (mut a, mut b, mut layers) = (run.probe(a), run.probe(b), Layers::new(run.size()));
    for &element in run.warm_start() {
        a.insert(element);
        b.insert(element);
    }
    while layers.update(&mut a, &mut b, None) == Reach::Sink {
        let Some(path) = layers.next_path(&mut a, &mut b) else { break };
        a.augment(&path);
        b.augment(&path);
    }
    run.finish(Guarantee::Exact, a.members().as_slice().to_vec(), [layers.cover().to_vec()])
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let own = Family::of_matroids("few-odd", |n, r, _seed| {
        let few_odd = move |set: &[usize]| set.iter().filter(|&&e| e % 2 == 1).count() <= r / 4;
        [Box::new(from_fn(n, few_odd)), Box::new(Uniform::new(n, r))]
    });
    let families = Family::named("tail").into_iter().chain([own]);
    let contenders = [Contender::new("one-path", one_path), Algorithm::Cunningham.into()];
    let grid = Grid { elements: vec![600], ranks: vec![8, 16, 32], ..Grid::default() };
    let table = Sweep::new(families, contenders, grid.points()).run()?;
    println!("{}\n{}", table.counts(), table.exponents());
    Ok(std::fs::write("own-algorithm.svg", table.plot("One path a search", Axis::Rank))?)
}
