//! Elements that arrive as a stream, and matroids that judge them.
//!
//! A streamed element carries its own data: an edge's ends, a colour, a vector. A
//! [`StreamMatroid`] judges elements by that data and never sees a ground set, so a solver can
//! read a [`Source`] that is larger than memory.
//!
//! ```
//! use matrisect_oracle::stream::{StreamMatroid, hold};
//!
//! /// Words with different first letters.
//! struct Initials;
//!
//! impl StreamMatroid<&str> for Initials {
//!     fn is_independent(&self, words: &[&&str]) -> bool {
//!         let initial = |index: usize| words[index].chars().next();
//!         (0..words.len()).all(|i| (0..i).all(|j| initial(i) != initial(j)))
//!     }
//! }
//!
//! let mut held = hold(&Initials);
//! held.push(&"ant");
//! assert!(held.can_push(&"bee") && !held.can_push(&"ape"));
//! ```

use std::convert::Infallible;
use std::ops::ControlFlow;

/// A sequence of elements that can be read again and again, and whose reading can fail.
///
/// Every pass must give the same elements in the same order. An element is known by its position,
/// so equal elements may repeat. A slice is a source, and [`from_fn`] makes one from iterators.
pub trait Source {
    /// An element's data.
    type Item;

    /// Why a pass failed.
    type Error;

    /// Makes one pass: lends each element to `visit`, from the first on, until `visit` breaks.
    /// One buffer may serve for all of them.
    ///
    /// # Errors
    /// If the elements cannot be read, or cannot be read again.
    fn replay(
        &mut self,
        visit: &mut dyn FnMut(&Self::Item) -> ControlFlow<()>,
    ) -> Result<(), Self::Error>;
}

impl<T> Source for &[T] {
    type Item = T;
    type Error = Infallible;

    fn replay(&mut self, visit: &mut dyn FnMut(&T) -> ControlFlow<()>) -> Result<(), Infallible> {
        let _ = self.iter().try_for_each(visit);
        Ok(())
    }
}

impl<S: Source + ?Sized> Source for &mut S {
    type Item = S::Item;
    type Error = S::Error;

    fn replay(
        &mut self,
        visit: &mut dyn FnMut(&S::Item) -> ControlFlow<()>,
    ) -> Result<(), S::Error> {
        (**self).replay(visit)
    }
}

/// The source that calls `open` for a new iterator at the start of each pass.
///
/// ```
/// use std::fs::File;
/// use std::io::{BufRead, BufReader};
///
/// use matrisect_oracle::stream::{Source, from_fn};
///
/// fn lines(path: &str) -> impl Source<Item = String, Error = std::io::Error> {
///     from_fn(move || Ok(BufReader::new(File::open(path)?).lines()))
/// }
/// ```
pub fn from_fn<T, E, I, F>(open: F) -> FromFn<F>
where
    F: FnMut() -> Result<I, E>,
    I: IntoIterator<Item = Result<T, E>>,
{
    FromFn(open)
}

/// The source that [`from_fn`] returns.
#[derive(Clone)]
pub struct FromFn<F>(F);

impl<F> std::fmt::Debug for FromFn<F> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("FromFn").finish_non_exhaustive()
    }
}

impl<T, E, I, F> Source for FromFn<F>
where
    F: FnMut() -> Result<I, E>,
    I: IntoIterator<Item = Result<T, E>>,
{
    type Item = T;
    type Error = E;

    fn replay(&mut self, visit: &mut dyn FnMut(&T) -> ControlFlow<()>) -> Result<(), E> {
        for element in (self.0)()? {
            if visit(&element?).is_break() {
                break;
            }
        }
        Ok(())
    }
}

/// A matroid on all values of `T`, which judges elements by their data alone.
pub trait StreamMatroid<T> {
    /// Whether `set` is independent. Equal values in it are different elements.
    fn is_independent(&self, set: &[&T]) -> bool;

    /// An empty held stack on this matroid's own data structure: the fast path. [`hold`] gives a
    /// held stack with or without it.
    fn native_held_stack(&self) -> Option<Box<dyn HeldStack<T> + '_>> {
        None
    }
}

/// One independent set of a [`StreamMatroid`], from which elements leave in the reverse of the
/// order in which they came.
///
/// Its memory must follow the elements that it holds, not those that it was asked about. A caller
/// that breaks a stated condition may get wrong answers from then on, but no method may panic or
/// loop forever because of it.
pub trait HeldStack<T> {
    /// Whether the set stays independent with `element`.
    fn can_push(&mut self, element: &T) -> bool;

    /// Adds an element with which the set stays independent.
    fn push(&mut self, element: &T);

    /// Takes out the latest element, which is `element`.
    fn pop(&mut self, element: &T);
}

/// An empty held stack for any matroid: its native one, or else one that keeps copies of its
/// elements and spends one [`is_independent`](StreamMatroid::is_independent) on each `can_push`.
pub fn hold<'m, T, M>(matroid: &'m M) -> Box<dyn HeldStack<T> + 'm>
where
    T: Clone + 'm,
    M: StreamMatroid<T> + ?Sized,
{
    matroid.native_held_stack().unwrap_or_else(|| Box::new(Copies { matroid, held: Vec::new() }))
}

struct Copies<'m, T, M: ?Sized> {
    matroid: &'m M,
    held: Vec<T>,
}

impl<T: Clone, M: StreamMatroid<T> + ?Sized> HeldStack<T> for Copies<'_, T, M> {
    fn can_push(&mut self, element: &T) -> bool {
        self.matroid.is_independent(&self.held.iter().chain([element]).collect::<Vec<_>>())
    }

    fn push(&mut self, element: &T) {
        self.held.push(element.clone());
    }

    fn pop(&mut self, _: &T) {
        self.held.pop();
    }
}
