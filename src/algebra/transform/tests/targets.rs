//! The same source, compiled for each instruction set alone, gives the same bits.
//!
//! On a processor that lacks a set, its copy runs as plain code and adds nothing.
#![expect(clippy::duplicate_mod, reason = "each copy is compiled for another instruction set")]

use super::{extreme_primes, reduced_patterns};
use crate::algebra::dice::Dice;
use crate::algebra::field::Word;
use crate::algebra::transform::buffer::Buffer;
use crate::algebra::transform::lanes::Block;
use crate::algebra::transform::prime::Tables;
use crate::algebra::transform::{Layout, Load, Product, Spectrum};

/// Enough for the spans of a relaxed product to be transformed.
const PRECISION: usize = 60;

/// A module with copies of the kernels, and a function that runs them all.
macro_rules! compiled {
    ($name:ident, $vectorised:ident) => {
        #[path = ".."]
        mod $name {
            use super::*;
            use crate::algebra::transform::{buffer, prime};

            mod lanes {
                pub(crate) use super::super::$vectorised as vectorised;
                pub use crate::algebra::transform::lanes::{
                    Block, Modulus, REDUCED, Sum, WIDTH, blockwise,
                };
            }
            mod butterflies;
            #[expect(dead_code, reason = "only the products are compared")]
            mod relaxed;

            pub fn results(tables: &Tables, input: &[Block]) -> Vec<Vec<Block>> {
                let count = input.len();
                let mut values = input.to_vec();
                values.resize(count.next_power_of_two(), Block::ZERO);
                butterflies::forward(tables, &mut values, count, count);
                let mut product = vec![Block::ZERO; values.len()];
                for weight in [1.0, -7.0] {
                    butterflies::accumulate(tables, &mut product, weight, &values, input);
                }
                butterflies::inverse(tables, &mut product, count, 0);

                let load = Load { terms: 1.0, energy: None };
                let layout = Layout::with_rows(&Word::new(5), 1, load, 2 * PRECISION);
                let sums = vec![vec![Product { weight: 3, left: 0, right: 0 }]];
                let mut series = relaxed::Relaxed::new(&layout, 1, sums, PRECISION);
                let mut square = Vec::new();
                for &block in input.iter().take(PRECISION) {
                    let block = layout.primes[0].modulus.reduce(block);
                    square.push(series.push(&[&Spectrum(Buffer::copy_of(&[block]))])[0].0[0]);
                }
                vec![values, product, square]
            }
        }
    };
}

macro_rules! for_any {
    ($($item:item)*) => {$($item)*};
}

macro_rules! for_avx2 {
    ($($item:item)*) => {$(
        #[multiversion::multiversion(targets("x86_64+avx2+fma"))]
        $item
    )*};
}

macro_rules! for_avx512 {
    ($($item:item)*) => {$(
        #[multiversion::multiversion(targets("x86_64+avx512f+avx512dq+avx512vl+avx2+fma"))]
        $item
    )*};
}

pub(crate) use {for_any, for_avx2, for_avx512};

compiled!(plain, for_any);
compiled!(avx2, for_avx2);
compiled!(avx512, for_avx512);

#[test]
fn plain_code_avx2_and_avx512_agree() {
    let dice = &mut Dice::new(1);
    for p in extreme_primes() {
        let tables = Tables::new(p, 1 << 10);
        for count in [1, 3, 16, 100, 1 << 10] {
            for input in reduced_patterns(&tables, count, dice) {
                let expected = plain::results(&tables, &input);
                assert_eq!(avx2::results(&tables, &input), expected);
                assert_eq!(avx512::results(&tables, &input), expected);
            }
        }
    }
}
