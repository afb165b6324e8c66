//! Vectors of fractions, from their images modulo more and more random primes.

use num_bigint::{BigInt, BigUint};
use rustc_hash::FxHashSet;

use super::lanes::{LIMIT, WIDTH};
use crate::algebra::basis::f4::too_large;
use crate::algebra::dice::Dice;
use crate::algebra::field::{Field, PrimeField, Word};
use crate::algebra::integer::{draw_prime, reconstruct_words};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::parallel;

/// The number of primes grows by one part in this many between two attempts.
const GROWTH: usize = 6;

/// So many batches in a row with no image mean that the record is not that of the run over Q.
const MOST_BARREN: usize = 8;

/// Vectors of least residues.
pub type Image = Vec<Vec<u32>>;

/// Numerators over their least common denominator.
pub type Fractions = (Vec<BigInt>, BigUint);

/// The images at some primes, of those that have one.
pub type ImageBatch<'a> = dyn Fn([u64; WIDTH]) -> Result<Vec<(u64, Image)>> + Sync + 'a;

/// A vector that is not known yet.
struct Open {
    place: usize,
    /// Modulo each product of two primes.
    images: Vec<Vec<u64>>,
}

/// Each vector is found from the primes that it needs, and confirmed at one more.
pub fn lift(
    count: usize,
    images: &ImageBatch,
    mut dice: Dice,
    control: &Control,
    memory: u64,
) -> Result<Vec<Fractions>> {
    let mut open: Vec<_> = (0..count).map(|place| Open { place, images: Vec::new() }).collect();
    let mut lifted = vec![Fractions::default(); count];
    let mut moduli: Vec<u64> = Vec::new();
    let mut used = FxHashSet::default();
    let mut draw = || loop {
        let p = draw_prime(&mut dice, LIMIT.ilog2());
        if used.insert(p) {
            return p;
        }
    };
    let mut witness = None;
    let mut barren = 0;
    while !open.is_empty() {
        let threads = rayon::current_num_threads();
        let batches = (2 * moduli.len() / (GROWTH * WIDTH) + 1).next_multiple_of(threads);
        let batches = (0..batches).map(|_| std::array::from_fn(|_| draw())).collect();
        for batch in parallel::map(batches, images) {
            let mut batch = batch?;
            barren = if batch.is_empty() { barren + 1 } else { 0 };
            if witness.is_none() {
                witness = batch.pop();
            }
            for pair in batch.chunks_exact(2) {
                let [(p, at_p), (q, at_q)] = pair else { continue };
                moduli.push(p * q);
                let combine = combiner(*p, *q);
                for Open { place, images } in &mut open {
                    images.push(at_p[*place].iter().zip(&at_q[*place]).map(&combine).collect());
                }
            }
        }
        if barren >= MOST_BARREN {
            return Err(Error::Undecided("a Gröbner basis did not repeat at other primes".into()));
        }
        let entries: usize = open.iter().flat_map(|vector| &vector.images).map(Vec::len).sum();
        if (entries * size_of::<u64>()) as u64 > memory {
            return Err(too_large(memory));
        }
        let Some((p, witnessed)) = &witness else { continue };
        let attempt = |vector: &Open| {
            control.check().ok()?;
            let images: Vec<_> = vector.images.iter().map(Vec::as_slice).collect();
            reconstruct_words(&moduli, &images)
                .filter(|it| has_image(it, *p, &witnessed[vector.place]))
        };
        let mut attempts = parallel::map(open.iter().collect(), attempt).into_iter();
        control.check()?;
        open.retain(|vector| match attempts.next().flatten() {
            Some(fractions) => {
                lifted[vector.place] = fractions;
                false
            }
            None => true,
        });
    }
    Ok(lifted)
}

/// From residues modulo p and q to that modulo their product.
fn combiner(p: u64, q: u64) -> impl Fn((&u32, &u32)) -> u64 {
    let k = Word::new(q);
    let inverse = k.inverse(&k.reduce(p)).expect("the primes differ");
    move |(&a, &b)| {
        let difference = k.sub(&b.into(), &k.reduce(a.into()));
        u64::from(a) + p * k.mul(&difference, &inverse)
    }
}

fn has_image((numerators, denominator): &Fractions, p: u64, image: &[u32]) -> bool {
    let k = Word::new(p);
    let denominator = k.residue(&denominator.clone().into());
    numerators.iter().zip(image).all(|(n, &c)| k.residue(n) == k.mul(&c.into(), &denominator))
}
