//! Vectors of blocks that are used again. The allocator is slow at memory aligned for a block.

use std::cell::RefCell;
use std::ops::{Deref, DerefMut};

use super::lanes::Block;

/// Buffers with room for 1, 2, 4, .. blocks are kept, up to so many sizes.
const SIZES: usize = 10;

/// The most buffers of one size that a thread keeps.
const MOST_KEPT: usize = 128;

thread_local! {
    static SPARE: RefCell<[Vec<Vec<Block>>; SIZES]> = RefCell::default();
}

#[derive(Debug, Default)]
pub struct Buffer(Vec<Block>);

impl Buffer {
    /// An empty one, with room for at least so many blocks.
    pub fn with_room(blocks: usize) -> Self {
        let size = blocks.next_power_of_two().ilog2() as usize;
        Self(match blocks {
            _ if blocks == 0 || size >= SIZES => Vec::with_capacity(blocks),
            _ => SPARE
                .with_borrow_mut(|spare| spare[size].pop())
                .unwrap_or_else(|| Vec::with_capacity(1 << size)),
        })
    }

    pub fn zeros(blocks: usize) -> Self {
        let mut this = Self::with_room(blocks);
        this.resize(blocks, Block::ZERO);
        this
    }

    pub fn copy_of(blocks: &[Block]) -> Self {
        let mut this = Self::with_room(blocks.len());
        this.extend_from_slice(blocks);
        this
    }
}

impl Clone for Buffer {
    fn clone(&self) -> Self {
        Self::copy_of(self)
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        let size = self.capacity().checked_ilog2().map(|size| size as usize);
        let Some(size) = size.filter(|&size| size < SIZES) else { return };
        self.clear();
        // A thread that is ending has nowhere to keep it.
        _ = SPARE.try_with(|spare| {
            let kept = &mut spare.borrow_mut()[size];
            if kept.len() < MOST_KEPT {
                kept.push(std::mem::take(&mut self.0));
            }
        });
    }
}

impl Deref for Buffer {
    type Target = Vec<Block>;

    fn deref(&self) -> &Vec<Block> {
        &self.0
    }
}

impl DerefMut for Buffer {
    fn deref_mut(&mut self) -> &mut Vec<Block> {
        &mut self.0
    }
}
