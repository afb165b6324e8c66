//! Factor modulo a prime, lift, and recombine.

use num_bigint::BigInt;

use super::hensel::{LocalFactor, levels};
use super::integral::primitive;
use super::precision::Precision;
use super::recombine::{Recombined, recombine};
use crate::algebra::dense;
use crate::algebra::field::{PrimeField, Word};
use crate::algebra::integer::is_prime;
use crate::control::Control;
use crate::error::Result;
use crate::parallel;

/// The primes whose factorisations are compared.
const PRIMES: usize = 7;

/// Few enough that a search among them costs less than one more prime.
const FEW_FACTORS: usize = 12;

/// From this precision on, lifting costs more than any number of primes.
const LONG_BITS: u64 = 1024;

/// A factor is small if it has at most one part in so many of the degree.
const SMALL_SHARE: usize = 12;

/// The bits that the first lift has for the coefficients of a factor. Each further one has so many
/// times more.
const FIRST_ROOM: u64 = 256;
const ROOM_GROWTH: u64 = 3;

/// A polynomial with a repeated factor modulo this many primes is taken to have one over Z.
const MOST_SKIPPED: usize = 2000;

type IntegralFactors = Vec<Vec<BigInt>>;

/// The irreducible primitive factors of a squarefree polynomial. Coefficients are lowest first,
/// with the last one not zero, and positive in each factor. The factors are by increasing degree.
///
/// Gives nothing when their search passes a fixed amount of work, and fails only when `control` does.
pub fn factor_squarefree(f: &[BigInt], control: &Control) -> Result<Option<IntegralFactors>> {
    if f.len() <= 2 {
        return Ok(Some(Vec::from_iter((f.len() == 2).then(|| primitive(f)))));
    }
    let degree = f.len() - 1;
    let f = primitive(f);
    let mut possible_degrees = vec![true; degree + 1];
    let mut best: Option<Splitting> = None;
    let mut primes = (1u64 << 20..).filter(|&p| is_prime(&p.into())).take(MOST_SKIPPED);
    let batches = std::iter::from_fn(|| {
        let batch = Vec::from_iter(primes.by_ref().take(rayon::current_num_threads().min(PRIMES)));
        let is_more = !batch.is_empty() && control.check().is_ok();
        is_more.then(|| parallel::map(batch, |p| Splitting::new(&f, p, control)))
    });
    for (index, splitting) in batches.flatten().flatten().take(PRIMES).enumerate() {
        possible_degrees.iter_mut().zip(splitting.degrees()).for_each(|(all, one)| *all &= one);
        if !possible_degrees[1..degree].contains(&true) {
            return Ok(Some(vec![f.clone()]));
        }
        best = best.into_iter().chain([splitting]).min_by_key(|one| one.factors.len());
        let Some(best) = best.as_ref().filter(|_| index >= 2) else { continue };
        let is_long = Precision::full(&f).bits >= LONG_BITS;
        if best.factors.len() <= FEW_FACTORS && !is_long {
            break;
        }
        // Small factors are cheap to lift, and what they leave is often irreducible by its degrees.
        let most = degree / SMALL_SHARE;
        if index == 2 && is_long && possible_degrees[1..=most].contains(&true) {
            let mut small = best.lift(&f, most, &possible_degrees, control)?.unwrap_or_default();
            if let Some(rest) = small.pop().filter(|_| !small.is_empty()) {
                return Ok(
                    factor_squarefree(&rest, control)?.map(|rest| sorted([small, rest].concat()))
                );
            }
        }
    }
    control.check()?;
    let Some(best) = best else { return Ok(None) };
    Ok(best.lift(&f, degree, &possible_degrees, control)?.map(sorted))
}

fn sorted(mut factors: IntegralFactors) -> IntegralFactors {
    factors.retain(|factor| factor.len() > 1);
    factors.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    factors
}

/// The factors of f modulo a prime that keeps its degree and its roots apart.
struct Splitting {
    field: Word,
    factors: Vec<Vec<u64>>,
}

impl Splitting {
    /// Nothing for an unfit prime, or once `control` has stopped the work.
    fn new(f: &[BigInt], p: u64, control: &Control) -> Option<Self> {
        let field = Word::new(p);
        let image = dense::trimmed(&field, f.iter().map(|c| field.residue(c)).collect());
        let slope = dense::derivative(&field, &image);
        let usable = image.len() == f.len() && dense::gcd(&field, &image, &slope).len() == 1;
        let factors =
            usable.then(|| dense::factor(&field, &dense::monic(&field, &image), control))?.ok()?;
        Some(Self { field, factors })
    }

    /// By degree, whether some product of the factors has it.
    fn degrees(&self) -> Vec<bool> {
        self.factors.iter().fold(vec![true], |sums, g| {
            let shifted = std::iter::repeat_n(false, g.len() - 1).chain(sums.iter().copied());
            shifted.enumerate().map(|(i, with)| with || sums.get(i) == Some(&true)).collect()
        })
    }

    /// Lifts the factors up to some degree, ever further, and recombines them. What is left of f
    /// comes last.
    fn lift(
        &self,
        f: &[BigInt],
        most: usize,
        possible_degrees: &[bool],
        control: &Control,
    ) -> Result<Option<IntegralFactors>> {
        let k = &self.field;
        let mut chosen: Vec<_> = self.factors.iter().filter(|g| g.len() <= most + 1).collect();
        let mut found = Vec::new();
        let mut f = f.to_vec();
        let mut room = FIRST_ROOM;
        loop {
            let precision = Precision::with_room(&f, room);
            let levels = levels(&f, k.modulus(), precision.bits);
            let slope = dense::derivative(k, &Vec::from_iter(f.iter().map(|c| k.residue(c))));
            let lift = |g: &Vec<u64>| local_factor(k, g, &slope).lift(&levels, control);
            let lifted = parallel::map(chosen.clone(), lift).into_iter().collect::<Result<_>>()?;
            let modulus = &levels[levels.len() - 1].modulus;
            let outcome = recombine(&f, lifted, (modulus, precision), possible_degrees, control)?;
            let Some(Recombined { factors, rest, open }) = outcome else { return Ok(None) };
            found.extend(factors);
            let Some(open) = open else { return Ok(Some([found, vec![rest]].concat())) };
            chosen = open.into_iter().map(|place| chosen[place]).collect();
            f = rest;
            room *= ROOM_GROWTH;
        }
    }
}

/// `slope` is f'.
fn local_factor(k: &Word, g: &[u64], slope: &[u64]) -> LocalFactor {
    let inverse = dense::inverse_modulo(k, &dense::remainder(k, slope, g), g).unwrap_or_default();
    let whole = |f: &[u64]| f.iter().map(|&c| c.into()).collect();
    LocalFactor { g: whole(g), inverse: whole(&inverse) }
}
