//! Hints about memory, to the processor and to the kernel. All of the runtime's `unsafe` is here.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::Write;

/// Starts to bring a value into the cache. It changes nothing that a program can see, and halves the time to count
/// triangles in a graph of a million edges.
#[inline(always)]
pub(crate) fn prefetch<T>(value: *const T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: the instruction accesses no memory, so it cannot fault whatever the address, and every x86-64 has SSE.
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(value.cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = value;
}

/// The system's allocator, which asks Linux for huge pages for large arrays, and ends the program with a run-time
/// error, not an abort, when it is refused memory.
///
/// A graph algorithm reads all over its arrays, and with small pages many reads also miss the TLB. This takes a
/// quarter off the time of Dijkstra's algorithm on a million nodes. Executables use it; a host keeps its own allocator.
#[derive(Debug)]
pub struct Allocator;

// SAFETY: every method passes its arguments to `System` unchanged and returns what that returns, so the contract that
// the caller keeps with us is kept with `System`, and the other way round. `granted` never changes a block's contents,
// and never unwinds.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        check_allocation(unsafe { System.alloc(layout) }, layout.size())
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        check_allocation(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        check_allocation(unsafe { System.realloc(block, layout, size) }, size)
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}

#[inline]
fn check_allocation(block: *mut u8, size: usize) -> *mut u8 {
    if block.is_null() {
        out_of_memory();
    }
    #[cfg(target_os = "linux")]
    advise(block, size);
    #[cfg(not(target_os = "linux"))]
    let _ = size;
    block
}

#[cold]
fn out_of_memory() -> ! {
    // Standard error has no buffer, so this needs no memory.
    _ = std::io::stderr().write_all(b"error: the program has run out of memory\n");
    std::process::exit(3)
}

#[cfg(target_os = "linux")]
#[inline]
fn advise(block: *mut u8, size: usize) {
    const PAGE_BYTES: usize = 4096;
    const HUGE_PAGE_BYTES: usize = 2 << 20;
    if size >= HUGE_PAGE_BYTES {
        // From the start of the page, so that the block's mapping stays whole and can still be grown in place.
        let offset = block.addr() % PAGE_BYTES;
        // SAFETY: this advice only says how pages may be backed. It changes neither their contents nor their
        // protection, and for a range that it cannot apply to, the call fails and does nothing.
        unsafe { libc::madvise(block.wrapping_sub(offset).cast(), size + offset, libc::MADV_HUGEPAGE) };
    }
}
