//! The transform against integers, on the largest lanes that its bounds allow.

mod bounds;
mod targets;

use super::lanes::{Block, CEILING, WIDTH};
use super::prime::{DRAWN_TWO_ADICITY, Tables};
use crate::algebra::dice::Dice;
use crate::algebra::integer::is_word_prime;

/// The least and the greatest prime that can be drawn.
fn extreme_primes() -> [u64; 2] {
    let multiples = 1 << (48 - DRAWN_TWO_ADICITY)..CEILING >> DRAWN_TWO_ADICITY;
    let candidates = multiples.map(|multiple| (multiple << DRAWN_TWO_ADICITY) + 1);
    let mut primes = candidates.filter(|&p| is_word_prime(p));
    [primes.next().unwrap(), primes.next_back().unwrap()]
}

/// Blocks with lanes up to `size`: all at one end, all at either end, and then anywhere.
fn patterns(count: usize, size: u64, dice: &mut Dice) -> Vec<Vec<Block>> {
    let end = size as i64;
    let mut filled = |lane: &dyn Fn(&mut Dice) -> i64| -> Vec<Block> {
        (0..count).map(|_| Block([(); WIDTH].map(|()| lane(dice) as f64))).collect()
    };
    vec![
        filled(&|_| end),
        filled(&|_| -end),
        filled(&|dice| (end - dice.below(1000) as i64) * (2 * dice.below(2) as i64 - 1)),
        filled(&|dice| dice.signed(size)),
    ]
}

fn reduced_patterns(tables: &Tables, count: usize, dice: &mut Dice) -> Vec<Vec<Block>> {
    patterns(count, tables.field.modulus() / 2 + 2, dice)
}
