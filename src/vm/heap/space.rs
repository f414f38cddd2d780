//! Raw memory: blocks of words, and a growing sequence of them to allocate from.

use std::mem::MaybeUninit;

/// Uninitialised words, so that pages cost nothing until they are used.
pub struct Words(Vec<MaybeUninit<u64>>);

impl Words {
    pub fn new(count: usize) -> Words {
        Words(Vec::with_capacity(count))
    }

    #[inline(always)]
    pub fn start(&self) -> *mut u64 {
        self.0.as_ptr().cast_mut().cast()
    }

    #[inline(always)]
    pub fn count(&self) -> usize {
        self.0.capacity()
    }

    #[inline(always)]
    pub fn end(&self) -> *mut u64 {
        self.start().wrapping_add(self.count())
    }

    /// Asks for huge pages from that word on, where whole ones fit. They cost far less to touch first.
    pub fn prefer_huge_pages(&self, _first: usize) {
        #[cfg(target_os = "linux")]
        {
            let start = (self.start() as usize + 8 * _first).next_multiple_of(HUGE_PAGE_BYTES);
            let length = (self.end() as usize).saturating_sub(start) / HUGE_PAGE_BYTES * HUGE_PAGE_BYTES;
            // SAFETY: the range is within the block, and the advice changes none of its contents.
            _ = unsafe { nix::libc::madvise(start as *mut _, length, nix::libc::MADV_HUGEPAGE) };
        }
    }

    /// Keeps the contents as far as they fit. False if the system has no more memory.
    pub fn resize(&mut self, count: usize) -> bool {
        // SAFETY: the length is within the capacity, and the elements need no initialisation.
        unsafe { self.0.set_len(self.count().min(count)) };
        self.0.shrink_to(count);
        self.0.try_reserve_exact(count - self.0.len()).is_ok()
    }
}

pub const HUGE_PAGE_BYTES: usize = 2 << 20;
/// A space starts with a few small blocks.
const BLOCK_WORDS: usize = 1 << 15;
const LARGE_BLOCK_WORDS: usize = 1 << 21;

pub struct Space {
    /// Each with the end of its objects; the last one's is `next`.
    blocks: Vec<(Words, *mut u64)>,
    next: *mut u64,
    end: *mut u64,
    /// In all blocks but the last.
    words: usize,
    /// Blocks to use again, which is cheaper than having the system clear new pages.
    pub spare: Vec<Words>,
}

/// A place in a space, for scanning the objects that come after it.
#[derive(Clone, Copy)]
pub struct Cursor {
    block: usize,
    pub address: *mut u64,
}

impl Space {
    pub fn new() -> Space {
        let empty = Words::new(0);
        let start = empty.start();
        Space { blocks: vec![(empty, start)], next: start, end: start, words: 0, spare: Vec::new() }
    }

    #[inline(always)]
    pub fn allocate(&mut self, words: usize) -> *mut u64 {
        if self.next.wrapping_add(words) > self.end {
            self.add_block(words);
        }
        let address = self.next;
        self.next = address.wrapping_add(words);
        address
    }

    #[cold]
    fn add_block(&mut self, words: usize) {
        let block = self.spare.pop_if(|spare| words <= spare.count()).unwrap_or_else(|| {
            let block = Words::new(words.max(if self.words < 8 * BLOCK_WORDS {
                BLOCK_WORDS
            } else {
                LARGE_BLOCK_WORDS
            }));
            if block.count() > BLOCK_WORDS {
                block.prefer_huge_pages(0);
            }
            block
        });
        self.blocks.last_mut().into_iter().for_each(|(_, used)| *used = self.next);
        self.words = self.words();
        (self.next, self.end) = (block.start(), block.end());
        self.blocks.push((block, self.next));
    }

    /// Those in use.
    pub fn words(&self) -> usize {
        self.words
            + self.blocks.last().map_or(0, |(block, _)| (self.next as usize - block.start() as usize) / 8)
    }

    pub fn cursor(&self) -> Cursor {
        Cursor { block: self.blocks.len() - 1, address: self.next }
    }

    /// Moves the cursor on to an object, if there is one left.
    #[inline(always)]
    pub fn seek(&self, cursor: &mut Cursor) -> bool {
        while cursor.block + 1 < self.blocks.len() {
            if cursor.address < self.blocks[cursor.block].1 {
                return true;
            }
            cursor.block += 1;
            cursor.address = self.blocks[cursor.block].0.start();
        }
        cursor.address < self.next
    }

    /// About an object's worth of words at that distance, if the cursor's block is filled so far.
    #[inline(always)]
    pub fn words_ahead(&self, cursor: &Cursor, distance: usize) -> Option<[u64; 4]> {
        let end = if cursor.block + 1 < self.blocks.len() { self.blocks[cursor.block].1 } else { self.next };
        // SAFETY: all four lie among the block's objects.
        (cursor.address.wrapping_add(distance + 4) <= end)
            .then(|| unsafe { *cursor.address.add(distance).cast() })
    }

    /// Takes over the blocks of a space that has been evacuated, up to `words` of them.
    pub fn recycle(&mut self, dead: Space, words: usize) {
        let is_standard = |block: &Words| [BLOCK_WORDS, LARGE_BLOCK_WORDS].contains(&block.count());
        self.spare.extend(dead.blocks.into_iter().map(|(block, _)| block).filter(is_standard));
        let mut room = words;
        self.spare.retain(|block| {
            let is_kept = room > 0;
            room = room.saturating_sub(block.count());
            is_kept
        });
    }
}
