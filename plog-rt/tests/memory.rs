//! The allocator of executables. With the store's tests, which prefetch, this reaches all of the runtime's `unsafe`.

#[global_allocator]
static ALLOCATOR: plog_rt::Allocator = plog_rt::Allocator;

#[test]
fn large_blocks_keep_their_contents_as_they_grow_and_shrink() {
    const LENGTH: u32 = 3 << 20;
    let mut numbers = Vec::new();
    (0..LENGTH).for_each(|number| numbers.push(number));
    assert!(numbers.iter().copied().eq(0..LENGTH));
    numbers.truncate(1000);
    numbers.shrink_to_fit();
    assert!(numbers.into_iter().eq(0..1000));
    assert!(vec![0_u8; LENGTH as usize].iter().all(|&byte| byte == 0));
}
