//! Cutting short work that has no stop signal to poll: a constructor, or one long question.

use std::cell::{Cell, RefCell};
use std::panic::{self, AssertUnwindSafe};
use std::rc::Rc;

/// The steps between two looks at whether the work is to end: well under a millisecond.
const STEPS_PER_LOOK: usize = 1 << 14;

type Condition = Rc<dyn Fn() -> bool>;

thread_local! {
    static CONDITION: RefCell<Option<Condition>> = const { RefCell::new(None) };
    /// The steps since the last look, and those before it.
    static STEPS: Cell<usize> = const { Cell::new(0) };
    static EARLIER_STEPS: Cell<u64> = const { Cell::new(0) };
}

/// What the stack is unwound with.
struct CutShort;

/// Does `work`, but leaves it at a [`checkpoint`] on this thread once `is_due` says so, and then
/// returns `None`. Where calls nest, any condition that is due ends the innermost work.
///
/// The work is left by unwinding, without a message. Matroids stay sound, but a held set or keyed
/// base that it was using may only be dropped. With `panic = "abort"` the work runs to its end.
/// An oracle of your own that asks one of the families is unwound with it: keep no half-made state
/// across such a call, or put the call in an `interruptible(|| false, ..)` of its own.
///
/// ```
/// use matrisect_oracle::{checkpoint, interruptible};
///
/// let endless = || loop { checkpoint(1) };
/// assert_eq!(interruptible(|| true, endless), None::<()>);
/// assert_eq!(interruptible(|| true, || 6 * 7), Some(42));
/// ```
pub fn interruptible<T>(
    is_due: impl Fn() -> bool + 'static,
    work: impl FnOnce() -> T,
) -> Option<T> {
    let outer = CONDITION.take();
    let enclosing = outer.clone();
    CONDITION.set(Some(Rc::new(move || is_due() || enclosing.as_ref().is_some_and(|due| due()))));
    if outer.is_none() {
        restart_count();
    }
    let result = panic::catch_unwind(AssertUnwindSafe(work));
    CONDITION.set(outer);
    match result {
        Ok(value) => Some(value),
        Err(payload) if payload.is::<CutShort>() => None,
        Err(payload) => panic::resume_unwind(payload),
    }
}

/// Counts `steps` of work, each worth some nanoseconds, and does not return if the
/// [`interruptible`] work around it is to end. Call it in every loop of a matroid that can run
/// long. It costs an addition, and work of a few thousand steps is never cut short.
/// Outside such work it always returns.
#[inline]
pub fn checkpoint(steps: usize) {
    let steps = STEPS.get().saturating_add(steps);
    STEPS.set(steps);
    if steps >= STEPS_PER_LOOK {
        look();
    }
}

/// The steps that [`checkpoint`] has counted on this thread, wrapping round. The difference of two
/// readings measures work in the same way on every machine, so an algorithm may steer by it.
pub fn steps_taken() -> u64 {
    EARLIER_STEPS.get().wrapping_add(STEPS.get() as u64)
}

fn restart_count() {
    EARLIER_STEPS.set(steps_taken());
    STEPS.set(0);
}

#[cold]
fn look() {
    restart_count();
    // A thread that is ending may have lost its condition already.
    let condition = CONDITION.try_with(|condition| condition.borrow().clone()).ok().flatten();
    if cfg!(panic = "unwind") && !std::thread::panicking() && condition.is_some_and(|due| due()) {
        panic::resume_unwind(Box::new(CutShort));
    }
}
