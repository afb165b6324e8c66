//! The polynomials (a·x + b)² - kn over a, for one a and each b that is a root of kn modulo a.
//!
//! With s primes in a there are 2^(s-1) such b, up to sign. From one to the next a single summand of b
//! changes its sign, so the zeros modulo each prime move by a step that is known beforehand.

use num_bigint::{BigInt, BigUint};
use num_traits::{Signed, ToPrimitive, Zero};

use super::base::FactorBase;
use super::congruences::Congruence;
use crate::algebra::dice::Dice;
use crate::algebra::field::{Field, PrimeField};

/// The primes of a have about so many bits, if the base reaches that far.
const FACTOR_BITS: f64 = 11.0;

/// Smaller primes take long to sieve and say little. The threshold allows so many bits for them.
const SIEVED_FROM: u64 = 40;
const SLACK: f64 = 13.0;

/// The one prime outside the base may be so many times the largest of the base.
const LARGE: u64 = 60;

/// A place is looked at once this bit of its sum of logarithms is set.
const MARK: u8 = 0x80;

pub struct Family<'a> {
    base: &'a FactorBase,
    a: BigInt,
    /// The places of its primes in the base.
    factors: Vec<usize>,
    /// Each is a root of kn modulo one prime of a, and 0 modulo the others.
    summands: Vec<BigInt>,
}

/// The zeros of the polynomial modulo one prime, as places in the sieve.
struct Progressions {
    place: usize,
    prime: u32,
    logarithm: u8,
    starts: [u32; 2],
}

impl<'a> Family<'a> {
    /// With an a near √(2kn) / radius, for which the values are least.
    pub fn draw(base: &'a FactorBase, dice: &mut Dice) -> Self {
        let primes = &base.primes;
        let bits_of = |place: usize| (primes[place].field.modulus() as f64).log2();
        let root = (&base.multiple * 2u8).sqrt().to_f64().unwrap_or(1.0);
        let mut bits = (root / base.radius as f64).log2();
        let count = (bits / FACTOR_BITS.min(bits_of(primes.len() / 2))).ceil() as usize;
        let mut factors = Vec::new();
        for left in (1..=count).rev() {
            let wanted = (bits / left as f64).exp2() as u64;
            let ideal = primes.partition_point(|prime| prime.field.modulus() < wanted);
            let spread = if left == 1 { 0 } else { ideal as u64 / 3 };
            let start =
                ideal.saturating_add_signed(dice.signed(spread) as isize).min(primes.len() - 1);
            let mut places = (start..primes.len()).chain((0..start).rev());
            let place =
                places.find(|it| !factors.contains(it) && primes[*it].root != 0).unwrap_or(0);
            bits -= bits_of(place);
            factors.push(place);
        }
        let a: BigInt = factors.iter().map(|&place| primes[place].field.modulus()).product();
        let summand = |&place: &usize| {
            let k = &primes[place].field;
            let others = &a / k.modulus();
            let inverse = k.inverse(&k.residue(&others)).unwrap_or_default();
            others * k.mul(&primes[place].root, &inverse)
        };
        Self { summands: factors.iter().map(summand).collect(), base, a, factors }
    }

    pub fn sieve(&self, stop: &dyn Fn() -> bool) -> Vec<Congruence> {
        let base = self.base;
        let mut b: BigInt = self.summands.iter().sum();
        let mut zeros = Vec::new();
        let mut steps = vec![Vec::new(); self.summands.len()];
        for (place, prime) in base.primes.iter().enumerate() {
            let k = &prime.field;
            let Some(inverse) = k.inverse(&k.residue(&self.a)) else { continue };
            let start = |root: u64| {
                let x = k.mul(&k.sub(&root, &k.residue(&b)), &inverse);
                k.reduce(x + base.radius as u64) as u32
            };
            let starts = [prime.root, k.neg(&prime.root)].map(start);
            zeros.push(Progressions {
                place,
                prime: k.modulus() as u32,
                logarithm: prime.logarithm,
                starts,
            });
            for (steps, summand) in steps.iter_mut().zip(&self.summands) {
                steps.push(k.mul(&k.residue(summand), &k.add(&inverse, &inverse)) as u32);
            }
        }
        let first_sieved = zeros.partition_point(|it| u64::from(it.prime) < SIEVED_FROM);
        let largest = zeros.last().map_or(1, |it| u64::from(it.prime));
        let values = (base.multiple.bits() as f64 - 1.0) / 2.0 + (base.radius as f64).log2();
        let threshold = (values - ((LARGE * largest) as f64).log2() - SLACK) as u8;

        let mut found = Vec::new();
        let mut sums = vec![0u8; 2 * base.radius];
        for index in (0..1usize << (self.summands.len() - 1)).take_while(|_| !stop()) {
            if index > 0 {
                // By the Gray code.
                let changed = index.trailing_zeros() as usize;
                let turns_negative = index >> (changed + 1) & 1 == 0;
                b += &self.summands[changed] * if turns_negative { -2 } else { 2 };
                for (zero, &step) in zeros.iter_mut().zip(&steps[changed]) {
                    let step = if turns_negative { step } else { zero.prime - step };
                    let moved =
                        |start: u32| (start + step).min((start + step).wrapping_sub(zero.prime));
                    zero.starts = zero.starts.map(moved);
                }
            }
            sums.fill(MARK - threshold);
            zeros[first_sieved..].iter().for_each(|zero| zero.add_to(&mut sums));
            for (block, start) in sums.chunks(64).zip((0..).step_by(64)) {
                if block.iter().fold(0, |any, sum| any | sum) >= MARK {
                    let marked = block.iter().zip(start..).filter(|it| *it.0 >= MARK);
                    found.extend(
                        marked.filter_map(|(_, at)| self.examine(&b, at, &zeros, LARGE * largest)),
                    );
                }
            }
        }
        found
    }

    /// The congruence at a place of the sieve, if what the base leaves of its value is below `large`.
    fn examine(
        &self,
        b: &BigInt,
        at: u32,
        zeros: &[Progressions],
        large: u64,
    ) -> Option<Congruence> {
        let base = self.base;
        let root = &self.a * (i64::from(at) - base.radius as i64) + b;
        let value = (&root * &root - BigInt::from(base.multiple.clone())) / &self.a;
        let twos = value.trailing_zeros()?;
        let mut rest: BigUint = value.magnitude() >> twos;
        let mut places = self.factors.clone();
        let hits = zeros.iter().filter(|zero| zero.starts.contains(&(at % zero.prime)));
        for place in hits.map(|zero| zero.place).chain(self.factors.iter().copied()) {
            let p = base.primes[place].field.modulus();
            while (&rest % p).is_zero() {
                rest /= p;
                places.push(place);
            }
        }
        let rest = rest.to_u64().filter(|&rest| rest < large)?;
        let root = root.magnitude() % &base.n;
        Some(Congruence { root, is_negative: value.is_negative(), twos, places, rest })
    }
}

impl Progressions {
    fn add_to(&self, sums: &mut [u8]) {
        let [first, second] = self.starts.map(|start| start as usize);
        let mut low = first.min(second);
        let mut high = first.max(second);
        while high < sums.len() {
            sums[low] = sums[low].wrapping_add(self.logarithm);
            sums[high] = sums[high].wrapping_add(self.logarithm);
            low += self.prime as usize;
            high += self.prime as usize;
        }
        if let Some(sum) = sums.get_mut(low) {
            *sum = sum.wrapping_add(self.logarithm);
        }
    }
}
