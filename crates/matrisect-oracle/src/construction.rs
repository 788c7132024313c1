//! How a matroid was made, which says how far its answers can be trusted.
//!
//! A built-in family is a matroid by construction. A user's own oracle may be any rule, so it is
//! [tested](crate::axioms). A matrix of floats is a matroid only away from near-dependence, so its
//! ranks are [bounded](crate::floats). Both may lie deep inside operations on matroids.

use crate::floats::FloatMatrix;
use crate::{Element, Matroid, Minor, Truncation};

/// A matroid of any type.
pub type Boxed<'m> = Box<dyn Matroid + 'm>;

/// Applies an operation to as many operands as it had, and of the same sizes.
pub type Operator = for<'m> fn(Vec<Boxed<'m>>) -> Boxed<'m>;

/// The answer of [`Matroid::construction`].
pub enum Construction<'m> {
    /// A user's own oracle.
    Own,
    /// A matroid that is known to be one.
    Family,
    /// The columns of a matrix of floats.
    Floats(&'m dyn FloatMatrix),
    /// A minor.
    Minor {
        /// The whole matroid.
        of: &'m dyn Matroid,
        /// The element there of each element here.
        kept: &'m [Element],
        /// The contracted elements, which may be dependent.
        contracted: &'m [Element],
    },
    /// A truncation.
    Truncation {
        /// The matroid without the limit.
        of: &'m dyn Matroid,
        /// The limit.
        rank: usize,
    },
    /// These matroids, with their ground sets laid end to end.
    DirectSum(Vec<&'m dyn Matroid>, Operator),
    /// An operation whose independent sets need not be independent in its operands: a dual or a
    /// union.
    Operation(Vec<&'m dyn Matroid>, Operator),
}

impl<'m> Construction<'m> {
    /// That of an adapter which answers for `inner` and must not be bypassed.
    pub fn hiding(inner: &dyn Matroid) -> Self {
        if has_own_oracle(inner) { Self::Own } else { Self::Family }
    }

    fn operands(self) -> Vec<&'m dyn Matroid> {
        match self {
            Self::Own | Self::Family | Self::Floats(_) => Vec::new(),
            Self::Minor { of, .. } | Self::Truncation { of, .. } => vec![of],
            Self::DirectSum(operands, _) | Self::Operation(operands, _) => operands,
        }
    }
}

/// Whether `matroid` is a user's own oracle, or is made from one.
pub fn has_own_oracle(matroid: &dyn Matroid) -> bool {
    match matroid.construction() {
        Construction::Own => true,
        other => other.operands().into_iter().any(has_own_oracle),
    }
}

/// Whether `matroid` is a matrix of floats, or has one under minors, truncations and direct sums.
pub fn has_floats(matroid: &dyn Matroid) -> bool {
    match matroid.construction() {
        Construction::Floats(_) => true,
        Construction::Operation(..) => false,
        other => other.operands().into_iter().any(has_floats),
    }
}

/// A matroid that is made of no others, and the part of it that an enclosing matroid uses.
pub struct Leaf<'m> {
    /// The matroid.
    pub matroid: &'m dyn Matroid,
    /// The elements in use, ascending, each with the enclosing matroid's element that it is. Under
    /// an [`Operation`](Construction::Operation) all are in use, and stand for none.
    pub elements: Vec<(Element, Option<Element>)>,
    /// The contracted elements, which may be dependent.
    pub contracted: Vec<Element>,
}

impl<'m> Leaf<'m> {
    /// The leaves of `matroid`, leaving out every operand that `is_wanted` rejects.
    pub fn all_of(matroid: &'m dyn Matroid, is_wanted: fn(&dyn Matroid) -> bool) -> Vec<Self> {
        let mut leaves = Vec::new();
        if is_wanted(matroid) {
            Self::whole(matroid, Some).collect(is_wanted, &mut leaves);
        }
        leaves
    }

    fn whole(matroid: &'m dyn Matroid, outer: fn(Element) -> Option<Element>) -> Self {
        let elements = (0..matroid.size()).map(|element| (element, outer(element))).collect();
        Self { matroid, elements, contracted: Vec::new() }
    }

    fn collect(mut self, is_wanted: fn(&dyn Matroid) -> bool, leaves: &mut Vec<Self>) {
        match self.matroid.construction() {
            Construction::Own | Construction::Family | Construction::Floats(_) => leaves.push(self),
            Construction::Minor { of, kept, contracted } => {
                let inner = self.elements.iter_mut().map(|(inner, _)| inner);
                inner.chain(&mut self.contracted).for_each(|element| *element = kept[*element]);
                self.contracted.splice(..0, contracted.iter().copied());
                Self { matroid: of, ..self }.collect(is_wanted, leaves);
            }
            Construction::Truncation { of, .. } => {
                Self { matroid: of, ..self }.collect(is_wanted, leaves);
            }
            Construction::DirectSum(parts, _) => {
                self.contracted.sort_unstable();
                let (mut elements, mut contracted) = (&self.elements[..], &self.contracted[..]);
                let mut start = 0;
                for matroid in parts {
                    let end = start + matroid.size();
                    let (used, gone);
                    (used, elements) =
                        elements.split_at(elements.partition_point(|&(inner, _)| inner < end));
                    (gone, contracted) =
                        contracted.split_at(contracted.partition_point(|&inner| inner < end));
                    if is_wanted(matroid) {
                        let elements = used.iter().map(|&(inner, outer)| (inner - start, outer));
                        let contracted = gone.iter().map(|inner| inner - start).collect();
                        Self { matroid, elements: elements.collect(), contracted }
                            .collect(is_wanted, leaves);
                    }
                    start = end;
                }
            }
            Construction::Operation(operands, _) => {
                for operand in operands.into_iter().filter(|&operand| is_wanted(operand)) {
                    Self::whole(operand, |_| None).collect(is_wanted, leaves);
                }
            }
        }
    }
}

/// `matroid` made anew, with `replace` applied to the [leaves](Leaf::all_of) that are wanted.
pub fn rebuild<'m>(
    matroid: &'m dyn Matroid,
    is_wanted: fn(&dyn Matroid) -> bool,
    replace: &dyn Fn(&'m dyn Matroid) -> Boxed<'m>,
) -> Boxed<'m> {
    if !is_wanted(matroid) {
        return Box::new(matroid);
    }
    let rebuilt = |operand| rebuild(operand, is_wanted, replace);
    match matroid.construction() {
        Construction::Own | Construction::Family | Construction::Floats(_) => replace(matroid),
        Construction::Minor { of, kept, contracted } => Box::new(
            Minor::keeping(rebuilt(of), kept, contracted).expect("the lists fitted before"),
        ),
        Construction::Truncation { of, rank } => Box::new(Truncation::new(rebuilt(of), rank)),
        Construction::DirectSum(operands, apply) | Construction::Operation(operands, apply) => {
            apply(operands.into_iter().map(rebuilt).collect())
        }
    }
}
