//! What a caller hands in is checked, and common forms go in as they are.

use matrisect::exchange::{Guarantee, Run};
use matrisect::families::{Gammoid, Laminar, Minor, Truncation, edges};
use matrisect::oracle::axioms::{Violation, check_keyed_base, check_structure};
use matrisect::oracle::{KeyedBase, Structure};
use matrisect::{
    Algorithm, Element, Error, Graphic, Matroid, Objective, Options, Partition, Rank, Solution,
    Status, Uniform, Weights,
};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

#[test]
fn a_run_refuses_lists_that_are_not_sets() {
    let any = Uniform::new(3, 3);
    let run = || Run::start("mine", &any, &any, Options::new()).unwrap();
    let finish =
        |set: &[_], cover: &[_]| run().finish(Guarantee::Exact, set.into(), [cover.into()]);
    assert_eq!(finish(&[1, 1, 2], &[]), Err(Error::Repeated { list: "the set", element: 1 }));
    assert_eq!(finish(&[7], &[]), Err(Error::OutOfRange { list: "the set", element: 7, size: 3 }));
    assert_eq!(
        finish(&[1], &[3]),
        Err(Error::OutOfRange { list: "the cover", element: 3, size: 3 })
    );
    assert_eq!(finish(&[1], &[2, 2]), Err(Error::Repeated { list: "the cover", element: 2 }));
    let deliver =
        |set: &[_]| run().deliver(Solution::new(Objective::MaxSize, Status::Optimal, set.into()));
    assert!(matches!(deliver(&[0, 0]), Err(Error::Repeated { .. })));
    assert!(matches!(deliver(&[3]), Err(Error::OutOfRange { .. })));
    assert_eq!((run().cover_bound(&[9]), run().certifying_greedy(&any, 0..9, 9)), (None, None));
    assert_eq!(run().certifying_greedy(&any, [1, 1].into_iter(), 9), Some(vec![1]));
}

#[test]
fn a_probe_refuses_changes_that_name_an_element_twice_or_out_of_range() {
    let any = Uniform::new(3, 3);
    for (removed, added) in [(&[][..], &[1, 1][..]), (&[0, 0], &[]), (&[], &[5])] {
        let run = Run::start("mine", &any, &any, Options::new()).unwrap();
        let mut probe = run.probe(&any);
        probe.insert(0);
        probe.exchange(removed, added);
        assert!(!probe.try_insert(8));
        assert_eq!(probe.members().as_slice(), [0]);
        assert!(matches!(
            run.finish(Guarantee::Approximate, vec![0], []),
            Err(Error::Inconsistent { .. })
        ));
    }
}

#[test]
fn common_forms_need_no_ceremony() -> Result<(), Error> {
    let pairs: Vec<(u32, u32)> = vec![(0, 1), (1, 2), (2, 0)];
    let triangles = [
        Graphic::from_edges(&pairs),
        pairs.iter().copied().collect(),
        Graphic::from_edges([[0, -1], [-1, 2], [2, 0]]),
    ];
    assert!(triangles.iter().all(|triangle| triangle.rank(&[0, 1, 2]) == 2));
    assert_eq!((Graphic::new([]).size(), Weights::from([1 << 40]).total(&[0])), (0, 1 << 40));
    assert_eq!(("tu".parse(), "max-size".parse()), (Ok(Algorithm::Tu), Ok(Objective::MaxSize)));
    assert!("best".parse::<Objective>().unwrap_err().to_string().contains("max-weight, "));
    assert!(Weights::wide(vec![i128::MAX]).is_err());
    let faulty = || Ok::<_, Error>(Partition::with_capacities([0, 1], [1])?);
    assert!(faulty().unwrap_err().to_string().starts_with("block_of[1]: "));
    Minor::new(Uniform::new(2, 1), [0], [])?;
    Ok(())
}

/// One matroid's independence, with another's keyed base and structure.
struct Mixed<'m>(&'m dyn Matroid, &'m dyn Matroid);

impl Matroid for Mixed<'_> {
    fn size(&self) -> usize {
        self.0.size()
    }

    fn is_independent(&self, set: &[Element]) -> bool {
        self.0.is_independent(set)
    }

    fn native_keyed_base(&self, keys: &[i128]) -> Option<Box<dyn KeyedBase + '_>> {
        self.1.native_keyed_base(keys)
    }

    fn structure(&self) -> Option<Structure<'_>> {
        self.1.structure()
    }
}

#[test]
fn the_checks_pass_a_matroid_s_own_parts_and_catch_another_s() {
    let mut caught = 0;
    for seed in 0..12 {
        let (rng, size) = (&mut ChaCha8Rng::seed_from_u64(seed), [10, 30][seed as usize % 2]);
        let mut numbers = || Vec::from_iter((0..size).map(|_| rng.random_range(0..size / 2)));
        let ends = edges(numbers().into_iter().zip(numbers()));
        let all: [Box<dyn Matroid>; 5] = [
            Box::new(Graphic::new(&ends)),
            Box::new(Partition::new(numbers())),
            Box::new(Truncation::new(Graphic::new(&ends), 2)),
            Box::new(Gammoid::new(&ends, [0, 1, 2], numbers()).unwrap()),
            Box::new(Laminar::new(size, [(vec![0, 1, 2], 1), (vec![0, 1, 2, 3, 4], 2)]).unwrap()),
        ];
        for (own, other) in all.iter().zip(all.iter().cycle().skip(1)) {
            assert_eq!((check_keyed_base(own, seed), check_structure(own, seed)), (Ok(()), Ok(())));
            let mixed = Mixed(own, other);
            let Err(Violation::WrongStructure { set, .. }) = check_structure(&mixed, seed) else {
                panic!("seed {seed}: another's structure passes");
            };
            assert_ne!(own.is_independent(&set), other.is_independent(&set));
            caught += usize::from(check_keyed_base(&mixed, seed).is_err());
        }
    }
    assert!(caught > 55, "{caught}");
    let shorter = check_structure(&Mixed(&Uniform::new(3, 1), &Uniform::new(2, 1)), 0);
    assert!(matches!(shorter, Err(Violation::MalformedStructure { .. })));
}
