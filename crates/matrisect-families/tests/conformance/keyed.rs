//! A native keyed base against plain independence, while keys change at random.

use matrisect_oracle::{Element, Rank};
use rand::Rng;

use crate::Random;

const STEPS: usize = 150;

pub(crate) fn check(matroid: &dyn Rank, rng: &mut Random, place: &str) {
    let size = matroid.size();
    let most = [3, 1000][rng.random_range(0..2)];
    let mut keys: Vec<i128> = (0..size).map(|_| rng.random_range(0..most)).collect();
    let Some(mut base) = matroid.native_keyed_base(&keys).filter(|_| size > 0) else { return };
    let ground = Vec::from_iter(0..size);
    for _ in 0..STEPS {
        let held: Vec<_> = (0..size).filter(|&element| base.contains(element)).collect();
        assert!(matroid.is_independent(&held) && held.len() == matroid.rank(&ground), "{place}");
        let swaps = |out: Element, entering: Element| {
            let swapped = held.iter().map(|&kept| if kept == out { entering } else { kept });
            !held.contains(&entering) && matroid.is_independent(&Vec::from_iter(swapped))
        };
        let (element, key) = (rng.random_range(0..size), rng.random_range(0..most));
        if base.contains(element) {
            let (truth, mut found) = (ground.iter().filter(|&&y| swaps(element, y)), Vec::new());
            let truth: Vec<_> = truth.copied().collect();
            let all_listed = base.heaviest_in_cocircuit(element, &keys, &mut found);
            assert!(found.iter().all(|rival| truth.contains(rival)), "{place}");
            assert!(!all_listed || found.len() == truth.len(), "{place}");
            let heaviest = found.into_iter().max_by_key(|&rival| keys[rival]);
            let top = heaviest.map(|rival| keys[rival]);
            assert_eq!(top, truth.iter().map(|&rival| keys[rival]).max(), "{place}");
            assert!(top <= Some(keys[element]), "{place}: the base is not heaviest");
            if let Some(rival) = heaviest.filter(|&rival| keys[rival] > key) {
                base.swap(element, rival, &keys);
            }
        } else {
            let least = held.iter().filter(|&&x| swaps(x, element)).map(|&x| keys[x]).min();
            let lightest = base.lightest_in_circuit(element, &keys);
            assert_eq!(lightest.map(|(_, key)| key), least, "{place}");
            if let Some((out, out_key)) = lightest {
                assert!(swaps(out, element) && keys[out] == out_key, "{place}");
                if out_key < key {
                    base.swap(out, element, &keys);
                }
            }
        }
        keys[element] = key;
        base.key_changed(element, &keys);
    }
}
