//! Questions about one matroid. Each checks its arguments, and uses the native held set if there
//! is one.
//!
//! ```
//! use matrisect_oracle::{from_fn, single};
//!
//! // At most two elements, and 0 and 1 are parallel.
//! let matroid = from_fn(4, |set| set.len() <= 2 && !(set.contains(&0) && set.contains(&1)));
//! assert_eq!(single::rank(&matroid, &[0, 1])?, 1);
//! assert_eq!(single::closure(&matroid, &[0])?, [0, 1]);
//! assert_eq!(single::fundamental_circuit(&matroid, &[0, 2], 3)?, Some(vec![0, 2, 3]));
//! assert_eq!(single::heaviest_base(&matroid, &[5, 7, -2, -1].into())?, [1, 3]);
//! # Ok::<(), matrisect_oracle::Error>(())
//! ```

use crate::{Element, Error, HeldSet, Matroid, Weights, heaviest_first, hold};

const LIST: &str = "the set";

/// The size of the largest independent subset of `set`, at one question per element of `set`.
///
/// # Errors
/// If the ground set is past the limit, or `set` has an element out of range or twice.
pub fn rank(matroid: &dyn Matroid, set: &[Element]) -> Result<usize, Error> {
    Ok(hold_base_of(matroid, set)?.1)
}

/// The elements that add nothing to the rank of `set`, its own included, in ascending order. It
/// costs one question per element of the ground set.
///
/// # Errors
/// If the ground set is past the limit, or `set` has an element out of range or twice.
pub fn closure(matroid: &dyn Matroid, set: &[Element]) -> Result<Vec<Element>, Error> {
    let listed = members(matroid, set)?;
    let (mut held, _) = hold_base_of(matroid, set)?;
    Ok((0..listed.len()).filter(|&element| listed[element] || !held.can_insert(element)).collect())
}

/// The one circuit that `element` makes with the independent `set`, in ascending order and with
/// `element` in it. `None` if there is none, as when `element` is in `set`.
///
/// # Errors
/// If the ground set is past the limit, an element is out of range, or `set` is dependent or has
/// an element twice.
pub fn fundamental_circuit(
    matroid: &dyn Matroid,
    set: &[Element],
    element: Element,
) -> Result<Option<Vec<Element>>, Error> {
    let size = matroid.size();
    if element >= size {
        return Err(Error::OutOfRange { list: "the question", element, size });
    }
    let (mut held, rank) = hold_base_of(matroid, set)?;
    if rank < set.len() {
        return Err(Error::Dependent { list: LIST, matroid: "given" });
    }
    if held.contains(element) || held.can_insert(element) {
        return Ok(None);
    }
    let mut circuit = vec![element];
    held.circuit(element, &mut circuit);
    circuit.sort_unstable();
    Ok(Some(circuit))
}

/// A base of the greatest weight, in ascending order. Ties go to the lower element. Without its
/// negative elements it is a heaviest independent set.
///
/// # Errors
/// If the ground set is past the limit, or there is not one weight for each element.
pub fn heaviest_base(matroid: &dyn Matroid, weights: &Weights) -> Result<Vec<Element>, Error> {
    let (size, weights) = (checked_size(matroid)?, weights.as_slice());
    if weights.len() != size {
        return Err(Error::WeightCount { weights: weights.len(), size });
    }
    let mut base = Vec::from_iter(heaviest_first(weights, 0..size));
    let mut held = hold(matroid);
    base.retain(|&element| held.try_insert(element));
    base.sort_unstable();
    Ok(base)
}

fn checked_size(matroid: &dyn Matroid) -> Result<usize, Error> {
    Error::check_sizes(matroid.size(), matroid.size())
}

fn members(matroid: &dyn Matroid, set: &[Element]) -> Result<Vec<bool>, Error> {
    Error::check_subset(LIST, set, checked_size(matroid)?)
}

/// A largest independent subset of `set`, and its size.
fn hold_base_of<'m>(
    matroid: &'m dyn Matroid,
    set: &[Element],
) -> Result<(Box<dyn HeldSet + 'm>, usize), Error> {
    members(matroid, set)?;
    let mut held = hold(matroid);
    let rank = set.iter().filter(|&&element| held.try_insert(element)).count();
    Ok((held, rank))
}
