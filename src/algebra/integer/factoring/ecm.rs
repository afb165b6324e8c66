//! Lenstra's elliptic curve method, in the form of Montgomery (1987), with Suyama's curves.

use std::sync::OnceLock;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;

use super::metronome::Metronome;
use super::montgomery::{Montgomery, Words};
use crate::algebra::integer::gcd;
use crate::algebra::integer::sieve::survivors;

/// The bound of stage 1, and how many curves get it: about enough for 10, 15, .. 35 digits.
const LEVELS: [(u64, u64); 6] =
    [(300, 10), (2000, 30), (11_000, 110), (50_000, 300), (250_000, 700), (1_000_000, u64::MAX)];

/// The bound of stage 2 over that of stage 1.
const REACH: u64 = 100;

fn level(curve: u64) -> usize {
    let ends = LEVELS.iter().scan(0u64, |end, level| {
        *end = end.saturating_add(level.1);
        Some(*end)
    });
    ends.take_while(|&end| end <= curve).count().min(LEVELS.len() - 1)
}

/// About how many products a number's curve of this index takes.
pub fn cost(curve: u64) -> u64 {
    23 * LEVELS[level(curve)].0
}

/// What all curves of one level share.
struct CurvePlan {
    /// Their product is that of the greatest prime powers up to the first bound.
    multipliers: Vec<u64>,
    /// Each prime of stage 2 is m·stride ± j, for one of the `offsets` j.
    stride: u64,
    offsets: Vec<u64>,
    /// For m = 1, 2, .., the indices of the offsets that give a prime.
    pairs: Vec<Vec<u8>>,
}

impl CurvePlan {
    fn new(bound: u64) -> Self {
        let primes = |start: u64, length: u64| {
            survivors(&start.into(), length as usize).map(move |i| start + i as u64)
        };
        let mut multipliers = Vec::new();
        let mut word = 1u64;
        for power in primes(2, bound - 1).map(|p| p.pow(bound.ilog(p))) {
            word = word.checked_mul(power).unwrap_or_else(|| {
                multipliers.push(word);
                power
            });
        }
        multipliers.push(word);

        let stride = if bound < 2310 { 210 } else { 2310 };
        let offsets: Vec<u64> = (1..stride / 2).filter(|j| j.gcd(&stride) == 1).collect();
        let pairs_at = |centre: u64| {
            let above = primes(centre - stride / 2, stride).filter(|&p| p > bound);
            let indices = above.filter_map(|p| offsets.binary_search(&p.abs_diff(centre)).ok());
            let mut indices: Vec<u8> = indices.map(|index| index as u8).collect();
            indices.sort_unstable();
            indices.dedup();
            indices
        };
        let pairs = (1..=REACH * bound / stride).map(|m| pairs_at(m * stride)).collect();
        Self { multipliers, stride, offsets, pairs }
    }
}

/// A point up to sign, as (x : z).
#[derive(Clone)]
struct CurvePoint<W> {
    x: W,
    z: W,
}

/// B·y² = x³ + A·x² + x.
struct Curve<'a, W> {
    ring: &'a Montgomery<'a, W>,
    /// (A + 2)/4.
    a24: W,
}

impl<'a, W: Words> Curve<'a, W> {
    /// A curve whose order 12 divides, with a point, or the GCD that stopped an inversion.
    fn suyama(ring: &'a Montgomery<W>, sigma: u64) -> Result<(Self, CurvePoint<W>), BigUint> {
        let sigma = BigUint::from(sigma) + 6u8;
        let u = sigma.pow(2) - 5u8;
        let v = sigma * 4u8;
        let denominator = u.pow(3) * &v * 16u8;
        let inverse = denominator.modinv(ring.n).ok_or_else(|| gcd(&denominator, ring.n))?;
        let numerator = (&v + ring.n - &u % ring.n).pow(3) * (&u * 3u8 + &v);
        let point = CurvePoint { x: ring.residue(u.pow(3)), z: ring.residue(v.pow(3)) };
        Ok((Self { ring, a24: ring.residue(numerator * inverse) }, point))
    }

    fn double(&self, p: &CurvePoint<W>) -> CurvePoint<W> {
        let r = self.ring;
        let plus = r.square(&r.add(&p.x, &p.z));
        let minus = r.square(&r.sub(&p.x, &p.z));
        let cross = r.sub(&plus, &minus);
        let z = r.mul(&cross, &r.add(&minus, &r.mul(&self.a24, &cross)));
        CurvePoint { x: r.mul(&plus, &minus), z }
    }

    /// p + q, given p - q.
    fn add(
        &self,
        p: &CurvePoint<W>,
        q: &CurvePoint<W>,
        difference: &CurvePoint<W>,
    ) -> CurvePoint<W> {
        let r = self.ring;
        let a = r.mul(&r.sub(&p.x, &p.z), &r.add(&q.x, &q.z));
        let b = r.mul(&r.add(&p.x, &p.z), &r.sub(&q.x, &q.z));
        let x = r.mul(&difference.z, &r.square(&r.add(&a, &b)));
        CurvePoint { x, z: r.mul(&difference.x, &r.square(&r.sub(&a, &b))) }
    }

    fn multiple(
        &self,
        p: &CurvePoint<W>,
        k: u64,
        metronome: &mut Metronome,
    ) -> Option<CurvePoint<W>> {
        let mut ladder = [p.clone(), self.double(p)];
        for bit in (0..k.ilog2()).rev().map(|i| (k >> i & 1) as usize) {
            metronome.tick()?;
            ladder[1 - bit] = self.add(&ladder[0], &ladder[1], p);
            ladder[bit] = self.double(&ladder[bit]);
        }
        Some(ladder[0].clone())
    }

    /// p, 2p, .. count·p, for a count of at least 2.
    fn multiples(
        &self,
        p: &CurvePoint<W>,
        count: usize,
        metronome: &mut Metronome,
    ) -> Option<Vec<CurvePoint<W>>> {
        let mut all = vec![p.clone(), self.double(p)];
        for i in 2..count {
            metronome.tick()?;
            all.push(self.add(&all[i - 1], p, &all[i - 2]));
        }
        Some(all)
    }

    /// The x of each point once all have the same z, so that two compare without a product.
    fn abscissas(&self, points: &[CurvePoint<W>], metronome: &mut Metronome) -> Option<Vec<W>> {
        let mut xs: Vec<W> = points.iter().map(|point| point.x.clone()).collect();
        for backwards in [false, true] {
            let mut others = self.ring.residue(1u8);
            for i in (0..xs.len()).map(|i| if backwards { points.len() - 1 - i } else { i }) {
                metronome.tick()?;
                xs[i] = self.ring.mul(&xs[i], &others);
                others = self.ring.mul(&others, &points[i].z);
            }
        }
        Some(xs)
    }

    /// A residue that vanishes modulo the primes where the order of `p` is a prime of stage 2.
    fn second_stage(
        &self,
        p: &CurvePoint<W>,
        plan: &CurvePlan,
        metronome: &mut Metronome,
    ) -> Option<W> {
        let near = self.multiples(p, plan.stride as usize / 2, metronome)?;
        let mut points: Vec<_> =
            plan.offsets.iter().map(|&j| near[j as usize - 1].clone()).collect();
        points.extend(self.multiples(&self.double(near.last()?), plan.pairs.len(), metronome)?);
        let xs = self.abscissas(&points, metronome)?;
        let (babies, giants) = xs.split_at(plan.offsets.len());
        let mut product = self.ring.residue(1u8);
        for (giant, indices) in giants.iter().zip(&plan.pairs) {
            for &index in indices {
                metronome.tick()?;
                product = self.ring.mul(&product, &self.ring.sub(giant, &babies[index as usize]));
            }
        }
        Some(product)
    }
}

/// A proper factor, from a number's curve of index `curve`, which `sigma` chooses.
pub fn ecm<W: Words>(
    ring: &Montgomery<W>,
    curve: u64,
    sigma: u64,
    metronome: &mut Metronome,
) -> Option<BigUint> {
    static PLANS: [OnceLock<CurvePlan>; LEVELS.len()] = [const { OnceLock::new() }; LEVELS.len()];
    let plan = PLANS[level(curve)].get_or_init(|| CurvePlan::new(LEVELS[level(curve)].0));
    let proper = |common: BigUint| (!common.is_one() && common != *ring.n).then_some(common);
    let (curve, mut point) = match Curve::suyama(ring, sigma) {
        Ok(start) => start,
        Err(common) => return proper(common),
    };
    // GCDs along the way part primes that the whole stage would find together.
    for stretch in plan.multipliers.chunks(plan.multipliers.len().div_ceil(4)) {
        for &multiplier in stretch {
            point = curve.multiple(&point, multiplier, metronome)?;
        }
        let common = ring.gcd(&point.z);
        if !common.is_one() {
            return proper(common);
        }
    }
    proper(ring.gcd(&curve.second_stage(&point, plan, metronome)?))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_second_stage_finds_every_prime_order_in_its_range() {
        let prime = BigUint::from(300_007u32);
        let plan = CurvePlan::new(300);
        let ring = Montgomery::<[u64; 2]>::new(&prime);
        let metronome = &mut Metronome::new(2, &|| false);
        let mut outcomes = [0, 0];
        for sigma in 0..25 {
            let (curve, start) = Curve::suyama(&ring, sigma).unwrap();
            let first = |point, &k| curve.multiple(&point, k, metronome);
            let point = plan.multipliers.iter().try_fold(start, first).unwrap();
            // The group has about 12 · 25,000 points, so what is left of the order is in range.
            let survived = point.z != [0, 0];
            if survived {
                assert_eq!(curve.second_stage(&point, &plan, metronome), Some([0, 0]));
            }
            outcomes[usize::from(survived)] += 1;
        }
        assert!(outcomes[0] > 3 && outcomes[1] > 3, "{outcomes:?}");
    }
}
