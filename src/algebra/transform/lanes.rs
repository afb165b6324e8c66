//! Exact modular arithmetic on eight doubles at a time.
//!
//! A fused multiply-add gives the rounding error of a product, so nothing here is approximate
//! (van der Hoeven, Lecerf and Quintin, *Modular SIMD arithmetic in Mathemagix*, 2016).
//!
//! Why it is exact, for a prime p between 2^48 and 2^49 - 2^40. A lane is an integer, so a sum or a
//! fused multiply-add is exact whenever its true value is at most 2^53 in size, which is more than
//! 16p. Any other operation is off by at most 2^-53 of its value. The gap below 2^49 pays for the
//! terms of second order, which are left out here.
//!
//! **Reduction.** The quotient a·(1/p) is rounded twice, so it is off by |a/p|·2^-52, and taking
//! the nearest integer q adds 1/2. Hence
//!
//! ```text
//! |a - q·p| ≤ p/2 + |a|·2^-52
//! ```
//!
//! and one fused operation gives that exactly, for any a up to 2^104. Up to 2^53 it is at most p/2
//! + 2, and such a lane is called *reduced*.
//!
//! **Product.** Let h be the rounded product ab. A fused operation gives ab - h exactly, and that
//! is at most |ab|·2^-53. Adding it to the reduction of h, with |a| = αp and |b| = βp, leaves at
//! most
//!
//! ```text
//! p/2 + 3·|ab|·2^-53 ≤ (1/2 + 3αβ/16)·p
//! ```
//!
//! **Sum of products.** See [`Sum`]. The transforms are followed level by level in `butterflies`.
//! Debug builds assert the bounds of each whole pass, and the tests hold each of these against
//! integers on the largest lanes allowed.

use std::ops::{Add, Sub};

pub const WIDTH: usize = 8;

/// No prime may be larger.
pub const CEILING: u64 = (1 << 49) - (1 << 40);

/// The size of a reduced lane in units of the prime: a half, and room for 2 more.
pub const REDUCED: f64 = 0.5 + 1.0 / (1u64 << 47) as f64;

/// Compiles a function once for each vector instruction set, and picks one at run time.
macro_rules! vectorised {
    ($($item:item)*) => {$(
        #[multiversion::multiversion(targets(
            "x86_64+avx512f+avx512dq+avx512vl+avx2+fma",
            "x86_64+avx2+fma",
        ))]
        $item
    )*};
}
pub(crate) use vectorised;

/// Whether the processor has a fused multiply-add that `vectorised` can use. Without one, each is
/// a call to a library routine.
pub fn is_accelerated() -> bool {
    #[cfg(any(target_arch = "x86_64", target_arch = "x86"))]
    return cfg!(target_arch = "x86_64")
        && is_x86_feature_detected!("avx2")
        && is_x86_feature_detected!("fma");
    #[cfg(not(any(target_arch = "x86_64", target_arch = "x86")))]
    true
}

/// Keeps the compiler from vectorising a loop across its blocks, which it would do with gathers, at
/// a quarter of the speed. Each block is a vector already.
#[inline(always)]
pub fn blockwise<I: IntoIterator>(blocks: I) -> impl Iterator<Item = I::Item> {
    blocks.into_iter().inspect(|_| std::hint::black_box(()))
}

/// Integers, each standing for its residue.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(align(64))]
pub struct Block(pub [f64; WIDTH]);

macro_rules! lanewise {
    ($i:ident => $value:expr) => {{
        let mut lanes = [0.0; WIDTH];
        let mut $i = 0;
        while $i < WIDTH {
            lanes[$i] = $value;
            $i += 1;
        }
        Block(lanes)
    }};
}

impl Block {
    pub const ZERO: Block = Block([0.0; WIDTH]);

    #[inline(always)]
    pub fn splat(value: f64) -> Self {
        Self([value; WIDTH])
    }

    /// For each pair of lanes `GAP` apart, the first of the two in both places, and the second.
    #[inline(always)]
    pub fn pairs<const GAP: usize>(self) -> (Self, Self) {
        (lanewise!(i => self.0[i & !GAP]), lanewise!(i => self.0[i | GAP]))
    }

    /// The sum of each pair of lanes `GAP` apart in the first place, and the difference in the second.
    #[inline(always)]
    pub fn sums_and_differences<const GAP: usize>(self) -> Self {
        lanewise!(i => self.0[i].mul_add(if i & GAP == 0 { 1.0 } else { -1.0 }, self.0[i ^ GAP]))
    }
}

impl Add for Block {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        lanewise!(i => self.0[i] + other.0[i])
    }
}

impl Sub for Block {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        lanewise!(i => self.0[i] - other.0[i])
    }
}

/// A prime between 2^48 and 2^49 - 2^40.
#[derive(Clone, Copy, Debug)]
pub struct Modulus {
    prime: f64,
    reciprocal: f64,
}

impl Modulus {
    pub fn new(prime: u64) -> Self {
        debug_assert!((1 << 48..=CEILING).contains(&prime));
        Self { prime: prime as f64, reciprocal: 1.0 / prime as f64 }
    }

    /// Whether no lane is larger than this many times the prime.
    pub fn holds(self, blocks: &[Block], size: f64) -> bool {
        largest(blocks) <= (size * self.prime).to_bits()
    }

    /// Reduces lanes up to 2^53. Larger ones come out exact, but may be larger than reduced ones.
    #[inline(always)]
    pub fn reduce(self, a: Block) -> Block {
        lanewise!(i => (a.0[i] * self.reciprocal).round_ties_even().mul_add(-self.prime, a.0[i]))
    }

    /// For lanes of α and β times the prime, a product of at most 1/2 + 3αβ/16 times it.
    #[inline(always)]
    pub fn mul(self, a: Block, b: Block) -> Block {
        let high = lanewise!(i => a.0[i] * b.0[i]);
        self.reduce(high) + lanewise!(i => a.0[i].mul_add(b.0[i], -high.0[i]))
    }
}

vectorised! {
    /// The bits of the largest absolute value. Those of positive doubles are in their order.
    fn largest(blocks: &[Block]) -> u64 {
        let mut largest = [0; WIDTH];
        for block in blocks {
            for (largest, lane) in largest.iter_mut().zip(block.0) {
                *largest = lane.abs().to_bits().max(*largest);
            }
        }
        largest.into_iter().fold(0, u64::max)
    }
}

/// An exact sum of products of reduced lanes, at two multiplications a term.
///
/// Each product is below 2^96, so 16 of them move `high` from 3·2^100 by less than 2^100. It stays
/// between 2^101 and 2^102, where doubles are 2^49 apart. Each step of it is therefore exact, and
/// what the step misses of the product is an integer of at most 2^48. So `low` ends at 2^52 at
/// most. The reduction of `high` adds 2^49 and the carry 2^50, which is less than 2^53 in all.
#[derive(Clone, Copy)]
pub struct Sum {
    high: Block,
    low: Block,
}

impl Sum {
    pub const MAX_TERMS: usize = 16;

    /// Keeps `high` within one binade, so that each step's rounding error can be recovered.
    const ANCHOR: f64 = (3u128 << 100) as f64;

    pub const EMPTY: Sum = Sum { high: Block([Self::ANCHOR; WIDTH]), low: Block::ZERO };

    #[inline(always)]
    pub fn add_product(&mut self, a: Block, b: Block) {
        let high = lanewise!(i => a.0[i].mul_add(b.0[i], self.high.0[i]));
        let step = self.high - high;
        self.low = self.low + lanewise!(i => a.0[i].mul_add(b.0[i], step.0[i]));
        self.high = high;
    }

    /// The sum and `carry`, which is below 2^50, reduced.
    #[inline(always)]
    pub fn finish(self, modulus: Modulus, carry: Block) -> Block {
        modulus.reduce(modulus.reduce(self.high - Block::splat(Self::ANCHOR)) + self.low + carry)
    }
}
