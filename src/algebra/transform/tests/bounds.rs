//! Each bound that the comments derive, and that the results are exact within it.

use super::{extreme_primes, patterns, reduced_patterns};
use crate::algebra::dice::Dice;
use crate::algebra::field::{Field, Word};
use crate::algebra::transform::Layout;
use crate::algebra::transform::butterflies::{
    FORWARD_BOUND, INVERSE_BOUND, accumulate, forward, inverse,
};
use crate::algebra::transform::lanes::{Block, Modulus, REDUCED, Sum, WIDTH};
use crate::algebra::transform::prime::Tables;

fn lanes(blocks: &[Block]) -> Vec<i128> {
    let lanes = blocks.iter().flat_map(|block| block.0);
    lanes.map(|lane| if lane.fract() == 0.0 { lane as i128 } else { panic!("{lane}") }).collect()
}

/// That some blocks have these residues, and at most this size in units of the prime.
fn check(p: u64, blocks: &[Block], expected: &[i128], size: f64) {
    let residues = |all: &[i128]| Vec::from_iter(all.iter().map(|a| a.rem_euclid(p.into())));
    assert_eq!(residues(&lanes(blocks)), residues(expected));
    assert!(Modulus::new(p).holds(blocks, size));
}

#[test]
fn reductions_and_products_are_exact_and_as_small_as_is_claimed() {
    let dice = &mut Dice::new(1);
    for p in extreme_primes() {
        let modulus = Modulus::new(p);
        for a in patterns(200, 1 << 53, dice).concat() {
            check(p, &[modulus.reduce(a)], &lanes(&[a]), REDUCED);
        }
        // Here the rounded quotient can fall on the wrong side.
        for quotient in 0..16 {
            let a = Block(std::array::from_fn(|i| (quotient * p + p / 2 + i as u64 - 3) as f64));
            check(p, &[modulus.reduce(a)], &lanes(&[a]), REDUCED);
        }
        for [alpha, beta] in [[0.5, 0.5], [FORWARD_BOUND, 0.5], [0.5, 1.0], [16.0, 0.5]] {
            let [a, b] =
                [alpha, beta].map(|size| patterns(200, (size * p as f64) as u64, dice).concat());
            for (&a, &b) in a.iter().zip(&b) {
                let products: Vec<_> =
                    (0..WIDTH).map(|i| a.0[i] as i128 * b.0[i] as i128).collect();
                check(p, &[modulus.mul(a, b)], &products, 0.5 + 3.0 * alpha * beta / 16.0);
            }
        }
    }
}

#[test]
fn a_full_sum_of_the_largest_products_is_exact() {
    let dice = &mut Dice::new(2);
    for p in extreme_primes() {
        let factors = patterns(Sum::MAX_TERMS, p / 2 + 2, dice);
        for (a, b) in factors.iter().flat_map(|a| factors.iter().map(move |b| (a, b))) {
            for carry in patterns(1, 1 << 50, dice).concat() {
                let mut sum = Sum::EMPTY;
                let mut expected = lanes(&[carry]);
                for (&a, &b) in a.iter().zip(b) {
                    sum.add_product(a, b);
                    (0..WIDTH).for_each(|i| expected[i] += a.0[i] as i128 * b.0[i] as i128);
                }
                check(p, &[sum.finish(Modulus::new(p), carry)], &expected, REDUCED);
            }
        }
    }
}

#[test]
fn the_levels_of_a_transform_stay_within_their_bounds_however_many_there_are() {
    let times_a_root = |size: f64| 0.5 + 3.0 * size / 32.0;
    let mut forward = REDUCED;
    let mut backward = 0.62;
    for depth in 0..64 {
        forward = times_a_root(forward) + if depth % 4 == 3 { REDUCED } else { forward };
        backward = if depth % 2 == 1 { times_a_root(2.0 * backward) } else { 2.0 * backward };
        assert!(forward <= FORWARD_BOUND && backward <= INVERSE_BOUND);
    }
}

#[test]
fn extreme_lanes_come_back_from_whole_and_truncated_transforms() {
    let dice = &mut Dice::new(3);
    for p in extreme_primes() {
        let tables = Tables::new(p, 1 << 12);
        for count in [1, 2, 3, 5, 16, 27, 1000, 1 << 12] {
            for original in reduced_patterns(&tables, count, dice) {
                let mut data = original.clone();
                data.resize(count.next_power_of_two(), Block::ZERO);
                forward(&tables, &mut data, count, count);
                assert!(tables.modulus.holds(&data[..count], REDUCED));
                data[count..].fill(Block::ZERO);
                inverse(&tables, &mut data, count, 0);
                check(p, &data[..count], &lanes(&original), REDUCED);

                // The same lanes as values, where the inverse meets them first.
                data = original.clone();
                data.resize(count.next_power_of_two(), Block::ZERO);
                inverse(&tables, &mut data, count, 0);
                data[count..].fill(Block::ZERO);
                forward(&tables, &mut data, count, count);
                check(p, &data[..count], &lanes(&original), REDUCED);
            }
        }
        for a in reduced_patterns(&tables, 4, dice) {
            for weight in [1, -32, 32] {
                let mut sum = a.clone();
                accumulate(&tables, &mut sum, weight as f64, &a, &a);
                let expected: Vec<_> = lanes(&a).iter().map(|a| a + weight * a * a).collect();
                check(p, &sum, &expected, REDUCED);
            }
        }
    }
}

/// With all digits at their largest, a coefficient of a square reaches the worst case of its layout.
#[test]
fn the_largest_digits_fit_on_both_sides_of_the_step_to_two_primes() {
    let mut counts = Vec::new();
    for (p, length) in
        [(1_048_573, 1001), (1_048_573, 1002), ((1 << 36) - 5, 4000), ((1 << 62) - 57, 4000)]
    {
        let k = Word::new(p);
        let digit = if p < 1 << 36 { p / 2 } else { p - 1 };
        let layout = Layout::new(&k, 2 * length - 1, length as f64);
        let spectrum = layout.forward(&k, &vec![digit; length]);
        let square = layout.inverse(&k, layout.product(&spectrum, &spectrum), 0..2 * length - 1);
        let terms = |i: usize| (i + 1).min(2 * length - 1 - i) as u64;
        let expected = (0..2 * length - 1).map(|i| k.mul(&k.mul(&digit, &digit), &terms(i)));
        assert_eq!(square, Vec::from_iter(expected));
        counts.push(layout.primes.len());
    }
    assert_eq!(counts, [1, 2, 2, 2]);
}
