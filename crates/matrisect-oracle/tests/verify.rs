//! The verifier accepts true claims and names what is wrong with forged ones.

use matrisect_oracle::{
    Counted, Element, Error, GreedyRank, IndependenceOnly, Matroid, Objective, Rank, RankOnly,
    Rejection, Solution, Split, Status, Weights, from_fn, verify,
};

/// The path a–b–c–d, whose middle edge 1 meets both others. Edges 0, 1 and 2 weigh 2, 5 and 2.
fn check(solution: &Solution) -> Result<(), Rejection> {
    let not_both = |one, other| {
        from_fn(3, move |set: &[Element]| !(set.contains(&one) && set.contains(&other)))
    };
    verify(&not_both(0, 1), &not_both(1, 2), Some(&Weights::from([2, 5, 2])), solution)
}

fn optimal(objective: Objective, elements: &[Element]) -> Solution {
    Solution::new(objective, Status::Optimal, elements.to_vec())
}

fn split(scale: i128, first: [i128; 3], second: [i128; 3]) -> Split {
    Split::new(scale, first.to_vec(), second.to_vec())
}

#[test]
fn forged_sets_are_rejected() {
    let fault =
        |elements| match check(&optimal(Objective::MaxSize, elements).with_cover(vec![0, 1])) {
            Err(Rejection::Invalid(error)) => error,
            other => panic!("{other:?}"),
        };
    assert!(matches!(fault(&[0, 1]), Error::Dependent { matroid: "first", .. }));
    assert!(matches!(fault(&[1, 2]), Error::Dependent { matroid: "second", .. }));
    assert!(matches!(fault(&[0, 0]), Error::Repeated { element: 0, .. }));
    assert!(matches!(fault(&[0, 3]), Error::OutOfRange { element: 3, .. }));
}

#[test]
fn no_cover_proves_a_smaller_set_largest() {
    assert_eq!(check(&optimal(Objective::MaxSize, &[0, 2]).with_cover(vec![0, 1])), Ok(()));
    for bits in 0..8 {
        let cover: Vec<_> = (0..3).filter(|element| bits >> element & 1 == 1).collect();
        let forged = optimal(Objective::MaxSize, &[1]).with_cover(cover);
        assert!(
            matches!(check(&forged), Err(Rejection::WeakCover { claimed, .. }) if claimed == 1.into())
        );
        let understated = forged.with_status(Status::Approximate).with_bound(1);
        assert!(matches!(check(&understated), Err(Rejection::WeakCover { .. })));
        assert_eq!(check(&understated.with_bound(3)), Ok(()));
    }
    assert_eq!(
        check(&optimal(Objective::MaxSize, &[0, 2])),
        Err(Rejection::MissingCertificate { part: "cover" })
    );
}

#[test]
fn forged_splits_are_rejected() {
    let good = split(1, [2, 3, 0], [0, 2, 2]);
    let heaviest = optimal(Objective::MaxWeight, &[1]);
    let with = |split| check(&heaviest.clone().with_split(split));
    assert_eq!(with(good.clone()), Ok(()));
    assert_eq!(with(split(1, [2, 2, 0], [0, 2, 2])), Err(Rejection::Uncovered { element: 1 }));
    assert_eq!(
        with(split(1, [2, 5, 2], [0; 3])),
        Err(Rejection::WeakSplit { proved: 7.into(), claimed: 5.into() })
    );
    assert_eq!(with(split(0, [0; 3], [0; 3])), Err(Rejection::MalformedSplit));
    assert_eq!(with(Split::new(1, vec![9], vec![9])), Err(Rejection::MalformedSplit));
    assert!(matches!(
        with(split(1, [i128::MAX; 3], [i128::MAX; 3])),
        Err(Rejection::WeakSplit { .. })
    ));
    let lighter = optimal(Objective::MaxWeight, &[0, 2]).with_split(good.clone());
    assert_eq!(check(&lighter), Err(Rejection::WeakSplit { proved: 5.into(), claimed: 4.into() }));
    let misstated = heaviest.with_split(good).with_weight(6);
    assert_eq!(
        check(&misstated),
        Err(Rejection::WrongWeight { stated: 6.into(), actual: 5.into() })
    );
}

#[test]
fn the_lightest_of_the_largest_needs_both_certificates() {
    let solution =
        optimal(Objective::MinWeightMaxSize, &[0, 2]).with_split(split(1, [-2, -5, -2], [0; 3]));
    assert_eq!(check(&solution), Err(Rejection::MissingCertificate { part: "cover" }));
    let solution = solution.with_cover(vec![0, 1]);
    assert_eq!(check(&solution.clone().with_bound(4)), Ok(()));
    assert_eq!(
        check(&solution.with_bound(5)),
        Err(Rejection::WeakSplit { proved: 4.into(), claimed: 5.into() })
    );
}

#[test]
fn a_size_limit_binds_the_set_and_the_certificate() {
    assert_eq!(check(&optimal(Objective::MaxSize, &[1]).with_at_most(1)), Ok(()));
    let too_large = optimal(Objective::MaxSize, &[0, 2]).with_at_most(1);
    assert_eq!(check(&too_large), Err(Rejection::OverLimit { size: 2, limit: 1 }));
}

#[test]
fn a_sum_of_shares_may_pass_128_bits() {
    let shares = [i128::MAX, i128::MAX, i128::MAX, -i128::MAX, -i128::MAX, -i128::MAX, -1];
    assert_eq!(Split::new(1 << 70, Vec::new(), Vec::new()).unscaled_sum(shares), Ok(-1));
}

#[test]
fn derived_questions_cost_what_they_say() {
    let counted = Counted::new(GreedyRank::new(from_fn(5, |set| set.len() <= 2)));
    assert_eq!(GreedyRank::new(IndependenceOnly::new(&counted)).rank(&[0, 1, 2, 3]), 2);
    assert!(!RankOnly::new(&counted).is_independent(&[0, 1, 2]));
    assert_eq!((counted.queries().independence, counted.queries().rank), (4, 1));
}
