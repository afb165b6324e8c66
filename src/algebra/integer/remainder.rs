//! Chinese remaindering of vectors over many word-sized primes.

use chacha20::ChaCha8Rng;
use chacha20::rand_core::{Rng, SeedableRng};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, ToPrimitive};

use super::reconstruct::{SHARED_BITS, fraction, reconstruct};
use super::simultaneous::Simultaneous;
use crate::algebra::field::Word;
use crate::parallel;

/// The most primes that are combined directly, without a tree.
const LEAF: usize = 24;

/// With fewer primes a probe saves little, and its own bits would often cost one more.
const PROBE_FROM: usize = 4;

/// A vector of fractions modulo more and more primes.
pub struct Images {
    primes: Vec<u64>,
    images: Vec<Vec<u64>>,
    search: Simultaneous,
}

impl Images {
    pub fn new(length: usize) -> Self {
        Self { primes: Vec::new(), images: Vec::new(), search: Simultaneous::of_residues(length) }
    }

    pub fn primes(&self) -> usize {
        self.primes.len()
    }

    pub fn bytes(&self) -> usize {
        self.images.iter().map(|image| size_of_val(&image[..])).sum()
    }

    /// A prime that it has already is ignored.
    pub fn add(&mut self, prime: u64, image: Vec<u64>) {
        if !self.primes.contains(&prime) {
            self.search.add_residues(&Word::new(prime), &image);
            self.primes.push(prime);
            self.images.push(image);
        }
    }

    /// As [`reconstruct_words`], but often from fewer primes.
    pub fn reconstruct(&self) -> Option<(Vec<BigInt>, BigUint)> {
        let images: Vec<_> = self.images.iter().map(Vec::as_slice).collect();
        let known = self.search.found().map_or_else(BigUint::one, |it| it.denominator.clone());
        reconstruct_over(&self.primes, &images, known)
    }
}

/// [`reconstruct`] for the vector that is `images[i]` modulo `primes[i]`. The primes are distinct.
///
/// One random combination of the entries is tried first, so a call with too few primes costs
/// little more than reading the images. The primes must therefore cover the common denominator
/// and the longest numerator over it.
pub fn reconstruct_words(primes: &[u64], images: &[&[u64]]) -> Option<(Vec<BigInt>, BigUint)> {
    reconstruct_over(primes, images, BigUint::one())
}

/// The same with a divisor of the common denominator.
fn reconstruct_over(
    primes: &[u64],
    images: &[&[u64]],
    mut known: BigUint,
) -> Option<(Vec<BigInt>, BigUint)> {
    let length = images.first()?.len();
    let tree = ProductTree::new(primes);
    let weights = |scale: &BigUint| {
        let mut weights = Vec::with_capacity(primes.len());
        tree.weights(&BigUint::one(), scale, &mut weights).map(|()| weights)
    };
    let combine = |weights: &[u64], residue: &dyn Fn(usize) -> u64| {
        let digit = |i: usize| product(residue(i), weights[i], primes[i]);
        tree.combine(&(0..primes.len()).map(digit).collect::<Vec<_>>()) % &tree.modulus
    };
    let mut scaled = weights(&known)?;
    if primes.len() >= PROBE_FROM {
        let probe = probe(primes, images);
        known *= fraction(combine(&scaled, &|i| probe[i]), &tree.modulus)?.1;
        // The probe's denominator is nearly the common one, and here it costs no long product.
        scaled = weights(&known)?;
    }
    let is_long = 64 * (length * primes.len()) as u64 > SHARED_BITS;
    let residues =
        parallel::map_if(is_long, (0..length).collect(), |j| combine(&scaled, &|i| images[i][j]));
    let (numerators, rest) = reconstruct(&residues, &tree.modulus)?;
    Some((numerators, known * rest))
}

/// The images of one combination of the entries, with small random coefficients.
fn probe(primes: &[u64], images: &[&[u64]]) -> Vec<u64> {
    let mut coefficients = vec![0; images[0].len()];
    ChaCha8Rng::seed_from_u64(0).fill_bytes(&mut coefficients);
    let image = |(&prime, image): (&u64, &&[u64])| {
        let terms = image.iter().zip(&coefficients);
        let sum: u128 = terms.map(|(&x, &c)| u128::from(x) * (u128::from(c) + 1)).sum();
        (sum % u128::from(prime)) as u64
    };
    primes.iter().zip(images).map(image).collect()
}

fn product(a: u64, b: u64, prime: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(prime)) as u64
}

/// A product tree.
struct ProductTree<'a> {
    primes: &'a [u64],
    modulus: BigUint,
    below: Below<'a>,
}

enum Below<'a> {
    /// The modulus over each prime.
    Cofactors(Vec<BigUint>),
    Halves(Box<[ProductTree<'a>; 2]>),
}

impl<'a> ProductTree<'a> {
    fn new(primes: &'a [u64]) -> Self {
        if primes.len() <= LEAF {
            let modulus: BigUint = primes.iter().product();
            let below = Below::Cofactors(primes.iter().map(|prime| &modulus / prime).collect());
            return Self { primes, modulus, below };
        }
        let halves = <[_; 2]>::from(primes.split_at(primes.len() / 2)).map(Self::new);
        let modulus = &halves[0].modulus * &halves[1].modulus;
        Self { primes, modulus, below: Below::Halves(Box::new(halves)) }
    }

    /// Appends, modulo each prime, `scale` over the product of all other primes, of which those
    /// that are not in this tree multiply to `outside`. Fails if a prime is repeated.
    fn weights(&self, outside: &BigUint, scale: &BigUint, weights: &mut Vec<u64>) -> Option<()> {
        let outside = outside % &self.modulus;
        let scale = scale % &self.modulus;
        match &self.below {
            Below::Halves(halves) => {
                halves[0].weights(&(&outside * &halves[1].modulus), &scale, weights)?;
                halves[1].weights(&(&outside * &halves[0].modulus), &scale, weights)
            }
            Below::Cofactors(cofactors) => {
                for (&prime, cofactor) in self.primes.iter().zip(cofactors) {
                    let word = |n: &BigUint| (n % prime).to_u64();
                    let others = product(word(&outside)?, word(cofactor)?, prime);
                    let bezout = i128::from(others).extended_gcd(&prime.into());
                    let inverse = (bezout.gcd == 1).then(|| bezout.x.rem_euclid(prime.into()))?;
                    weights.push(product(inverse as u64, word(&scale)?, prime));
                }
                Some(())
            }
        }
    }

    /// The sum of each digit times the product of all other primes.
    fn combine(&self, digits: &[u64]) -> BigUint {
        match &self.below {
            Below::Halves(halves) => {
                let (left, right) = digits.split_at(halves[0].primes.len());
                halves[0].combine(left) * &halves[1].modulus
                    + halves[1].combine(right) * &halves[0].modulus
            }
            Below::Cofactors(cofactors) => {
                let mut sum = [0u64; LEAF + 1];
                for (cofactor, &digit) in cofactors.iter().zip(digits) {
                    let mut words = cofactor.iter_u64_digits();
                    let mut carry = 0;
                    for place in &mut sum[..=digits.len()] {
                        let word = u128::from(words.next().unwrap_or(0));
                        carry += word * u128::from(digit) + u128::from(*place);
                        *place = carry as u64;
                        carry >>= 64;
                    }
                }
                from_words(&sum[..=digits.len()])
            }
        }
    }
}

/// The number with these digits in base 2^64, lowest first.
pub fn from_words(words: &[u64]) -> BigUint {
    BigUint::new(words.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]).collect())
}

#[cfg(test)]
mod tests {
    use super::super::testing::Numbers;
    use super::*;
    use crate::algebra::integer::is_word_prime;

    #[test]
    fn succeeds_once_there_are_enough_primes_and_never_errs() {
        let mut numbers = Numbers::new(5);
        let primes: Vec<u64> = (0..1 << 50).rev().filter(|&n| is_word_prime(n)).take(130).collect();
        for (above, below, length) in [(9, 9, 3), (200, 1, 40), (5, 700, 300), (3000, 3000, 9)] {
            let denominator = numbers.of(below);
            let mut numerators: Vec<_> = (0..length).map(|_| numbers.signed(above)).collect();
            numerators.extend([BigInt::ZERO, BigInt::one()]);
            let image = |&prime: &u64| -> Vec<u64> {
                let prime = BigInt::from(prime);
                let inverse = BigInt::from(denominator.clone()).modinv(&prime).unwrap();
                let residue = |n| BigInt::mod_floor(&(n * &inverse), &prime).to_u64().unwrap();
                numerators.iter().map(residue).collect()
            };
            let images: Vec<_> = primes.iter().map(image).collect();
            let images: Vec<_> = images.iter().map(Vec::as_slice).collect();
            for count in 0..=primes.len() {
                match reconstruct_words(&primes[..count], &images[..count]) {
                    Some(found) => assert_eq!(found, (numerators.clone(), denominator.clone())),
                    None => assert!(50 * (count as u64) < above + below + 64),
                }
            }
        }
    }
}
