//! The binary's allocator, which here serves the test itself.

#[path = "../src/allocator.rs"]
mod allocator;

#[global_allocator]
static ALLOCATOR: allocator::BySize = allocator::BySize;

#[test]
fn a_block_keeps_its_contents_and_its_alignment_as_it_changes_hands() {
    let mut numbers: Vec<u128> = Vec::new();
    for length in [10, 4095, 4096, 4097, 100_000, 4096, 4095, 3, 100_000, 1] {
        numbers.reserve_exact(length - length.min(numbers.len()));
        numbers.extend(numbers.len() as u128..length as u128);
        numbers.truncate(length);
        numbers.shrink_to_fit();
        assert!(numbers.as_ptr().is_aligned() && numbers.iter().copied().eq(0..length as u128), "{length}");
        assert!(vec![0u128; length].iter().all(|&number| number == 0), "{length}");
    }
}
