//! The truncated Fourier transform (van der Hoeven, 2004) and its inverse.
//!
//! Sizes below are in units of the prime. By the bounds of `lanes`, a lane of size α times a root
//! comes out at most m(α) = 1/2 + 3α/32, and all is exact while no lane passes 16.
//!
//! Forward, a level takes α to α + m(α). Every fourth reduces its first term, and so gives 1/2 +
//! m(α). From 1.32 three levels give 1.95, 2.64 and 3.39, and the fourth 1.32 again; the input
//! starts lower. The three levels inside a block begin with a reduction, so they are the start of
//! the same cycle.
//!
//! Backward, a level takes α to 2α and m(2α), and every second reduces the sum. From 0.8 that is
//! 1.6, then a sum of 3.2, and m(3.2) = 0.8 again. The three levels inside a block multiply every
//! lane, and end below 0.62.

use super::lanes::{Block, REDUCED, Sum, WIDTH, blockwise, vectorised};
use super::prime::Tables;

/// The largest lanes that the levels across blocks leave, in units of the prime.
pub const FORWARD_BOUND: f64 = 3.4;
pub const INVERSE_BOUND: f64 = 1.6;

/// Transforms each lane on its own across the blocks, whose number is a power of two. Only the
/// first `filled` are not zero, and only the first `wanted` come out right, not yet reduced.
#[inline(always)]
pub fn forward_across(tables: &Tables, data: &mut [Block], filled: usize, wanted: usize) {
    let modulus = tables.modulus;
    let mut half = data.len() / 2;
    let mut depth = 0;
    debug_assert!(modulus.holds(&data[..filled], REDUCED));
    while half > 0 {
        let nodes = data.chunks_exact_mut(2 * half).zip(&tables.roots);
        for (node, &root) in nodes.take(wanted.div_ceil(2 * half)) {
            let (low, high) = node.split_at_mut(half);
            if filled <= half {
                high.copy_from_slice(low);
                continue;
            }
            for (low, high) in blockwise(low.iter_mut().zip(high)) {
                let a = if depth % 4 == 3 { modulus.reduce(*low) } else { *low };
                let b = modulus.mul(*high, Block::splat(root));
                (*low, *high) = (a + b, a - b);
            }
        }
        depth += usize::from(filled > half);
        half /= 2;
    }
    debug_assert!(modulus.holds(&data[..wanted], FORWARD_BOUND));
}

/// Undoes [`forward_across`] on the whole of one node, but for a factor of its length.
#[inline(always)]
pub fn inverse_across(tables: &Tables, data: &mut [Block], node: usize) {
    let modulus = tables.modulus;
    let mut half = 1;
    while half < data.len() {
        let roots = &tables.inverse_roots[node * data.len() / (2 * half)..];
        let reduce = half.ilog2() % 2 == 1;
        for (node, &root) in data.chunks_exact_mut(2 * half).zip(roots) {
            let (low, high) = node.split_at_mut(half);
            for (low, high) in blockwise(low.iter_mut().zip(high)) {
                let sum = *low + *high;
                let difference = *low - *high;
                *low = if reduce { modulus.reduce(sum) } else { sum };
                *high = modulus.mul(difference, Block::splat(root));
            }
        }
        half *= 2;
    }
    debug_assert!(modulus.holds(data, INVERSE_BOUND));
}

vectorised! {
    /// Turns coefficients into the first `wanted` blocks of values, reduced.
    pub fn forward(tables: &Tables, data: &mut [Block], filled: usize, wanted: usize) {
        forward_across(tables, data, filled, wanted);
        let modulus = tables.modulus;
        // One level a pass: the chain through all three is too long to overlap with the next block's.
        for (block, roots) in blockwise(data[..wanted].iter_mut().zip(&tables.inner)) {
            let (low, high) = block.pairs::<4>();
            *block = modulus.reduce(low) + modulus.mul(high, roots[0]);
        }
        for (block, roots) in blockwise(data[..wanted].iter_mut().zip(&tables.inner)) {
            let (low, high) = block.pairs::<2>();
            *block = low + modulus.mul(high, roots[1]);
        }
        for (block, roots) in blockwise(data[..wanted].iter_mut().zip(&tables.inner)) {
            let (low, high) = block.pairs::<1>();
            *block = modulus.reduce(low + modulus.mul(high, roots[2]));
        }
    }

    fn inverse_whole(tables: &Tables, data: &mut [Block], node: usize) {
        let modulus = tables.modulus;
        debug_assert!(modulus.holds(data, REDUCED));
        let inner = &tables.inverse_inner[node * data.len()..];
        for (block, roots) in blockwise(data.iter_mut().zip(inner)) {
            *block = modulus.mul(block.sums_and_differences::<1>(), roots[2]);
        }
        for (block, roots) in blockwise(data.iter_mut().zip(inner)) {
            *block = modulus.mul(block.sums_and_differences::<2>(), roots[1]);
        }
        for (block, roots) in blockwise(data.iter_mut().zip(inner)) {
            *block = modulus.mul(block.sums_and_differences::<4>(), roots[0]);
        }
        inverse_across(tables, data, node);
        let scale = Block::splat(tables.halves[(data.len() * WIDTH).ilog2() as usize]);
        for block in blockwise(data) {
            *block = modulus.reduce(modulus.mul(*block, scale));
        }
    }

    /// Undoes one split.
    fn merge(tables: &Tables, low: &mut [Block], high: &mut [Block], node: usize) {
        let modulus = tables.modulus;
        let half = Block::splat(tables.halves[1]);
        let root = modulus.reduce(modulus.mul(half, Block::splat(tables.inverse_roots[node])));
        for (low, high) in blockwise(low.iter_mut().zip(high)) {
            let sum = modulus.mul(*low + *high, half);
            let difference = modulus.mul(*low - *high, root);
            (*low, *high) = (modulus.reduce(sum), modulus.reduce(difference));
        }
    }

    /// Adds weight·a·b, for reduced lanes and a weight of a few bits.
    pub fn accumulate(tables: &Tables, sum: &mut [Block], weight: f64, a: &[Block], b: &[Block]) {
        let modulus = tables.modulus;
        for ((sum, a), b) in blockwise(sum.iter_mut().zip(a).zip(b)) {
            let mut term = Sum::EMPTY;
            if weight == 1.0 {
                term.add_product(*a, *b);
            } else {
                term.add_product(modulus.mul(*a, *b), Block::splat(weight));
            }
            *sum = term.finish(modulus, *sum);
        }
    }

    /// Replaces `target` by a·target + b·source, reduced. The factors may be as large as the prime.
    pub fn combine(tables: &Tables, a: f64, target: &mut [Block], b: f64, source: &[Block]) {
        let modulus = tables.modulus;
        let a = Block::splat(a);
        let b = Block::splat(b);
        for (target, source) in blockwise(target.iter_mut().zip(source)) {
            *target = modulus.reduce(modulus.mul(*target, a) + modulus.mul(*source, b));
        }
    }
}

/// Turns the first `known` blocks from values into coefficients. The others hold coefficients.
pub fn inverse(tables: &Tables, data: &mut [Block], known: usize, node: usize) {
    if known == data.len() {
        return inverse_whole(tables, data, node);
    }
    if known == 0 {
        return;
    }
    let root = tables.roots[node];
    let (low, high) = data.split_at_mut(data.len() / 2);
    if let Some(rest) = known.checked_sub(low.len()) {
        inverse_whole(tables, low, 2 * node);
        combine(tables, -2.0 * root, &mut high[rest..], 1.0, &low[rest..]);
        inverse(tables, high, rest, 2 * node + 1);
        merge(tables, low, high, node);
    } else {
        combine(tables, 1.0, &mut low[known..], root, &high[known..]);
        inverse(tables, low, known, 2 * node);
        combine(tables, 1.0, low, -root, high);
    }
}
