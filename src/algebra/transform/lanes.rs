//! Exact modular arithmetic on eight doubles at a time.
//!
//! A fused multiply-add gives the rounding error of a product, so nothing here is approximate
//! (van der Hoeven, Lecerf and Quintin, *Modular SIMD arithmetic in Mathemagix*, 2016).

use std::ops::{Add, Sub};

pub const WIDTH: usize = 8;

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

/// A prime a little below 2^49. A *reduced* lane is at most about half of it in size.
#[derive(Clone, Copy, Debug)]
pub struct Modulus {
    prime: f64,
    reciprocal: f64,
}

impl Modulus {
    pub fn new(prime: u64) -> Self {
        Self { prime: prime as f64, reciprocal: 1.0 / prime as f64 }
    }

    /// Reduces lanes below 2^53. Larger ones come out exact, but only below 2^51.
    #[inline(always)]
    pub fn reduce(self, a: Block) -> Block {
        lanewise!(i => (a.0[i] * self.reciprocal).round_ties_even().mul_add(-self.prime, a.0[i]))
    }

    /// The product of lanes below 2^52 and reduced ones. It is at most 1.25 times the prime.
    #[inline(always)]
    pub fn mul(self, a: Block, b: Block) -> Block {
        let high = lanewise!(i => a.0[i] * b.0[i]);
        self.reduce(high) + lanewise!(i => a.0[i].mul_add(b.0[i], -high.0[i]))
    }
}

/// An exact sum of products of reduced lanes, at two multiplications a term.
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
