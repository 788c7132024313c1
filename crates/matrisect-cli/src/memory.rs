//! An error and exit code 2 when memory runs out, where Rust would abort.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout};
use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use crate::failure::Exit;

/// Whether the command has the process to itself. Inside Python, other callers share the allocator.
static IS_RUNNING: AtomicBool = AtomicBool::new(false);

pub(crate) fn exit_when_exhausted() {
    IS_RUNNING.store(true, Relaxed);
}

/// The allocator `A`, except that a failure ends the process once [`run`](crate::run) has begun.
#[derive(Debug)]
pub struct OrExit<A>(pub A);

fn checked(block: *mut u8, bytes: usize) -> *mut u8 {
    if block.is_null() && IS_RUNNING.load(Relaxed) {
        // Writing to standard error allocates nothing.
        let _ = writeln!(io::stderr(), "error: out of memory: cannot allocate {bytes} more bytes");
        std::process::exit(Exit::BadInput as i32);
    }
    block
}

// SAFETY: each method hands its arguments to `A` and returns what `A` does, and none unwinds.
unsafe impl<A: GlobalAlloc> GlobalAlloc for OrExit<A> {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        checked(unsafe { self.0.alloc(layout) }, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        checked(unsafe { self.0.alloc_zeroed(layout) }, layout.size())
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, bytes: usize) -> *mut u8 {
        checked(unsafe { self.0.realloc(block, layout, bytes) }, bytes)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { self.0.dealloc(block, layout) }
    }
}
