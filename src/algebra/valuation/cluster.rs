//! How close the roots are that meet modulo p.
//!
//! The roots at a repeated factor modulo p are those of one factor g over the p-adic integers. The
//! squares of their differences are the roots of another polynomial, whose Newton polygon has the
//! answer. Its degree is the number of pairs, so for many roots only the discriminant of g is taken.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::{NewtonPolygon, Valuation};
use crate::algebra::dense::{self, Dense};
use crate::algebra::factor::integral::{derivative, divide_monic, product};
use crate::algebra::field::PrimeField;
use crate::algebra::integer::Prime;
use crate::control::Control;
use crate::error::Result;

/// The most roots of g for which each pair is told, and for which the mean is.
const MOST_PAIRED: usize = 20;
const MOST_ROOTS: usize = 160;

/// The valuations of the differences among some roots.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Gaps {
    /// Ascending, each with the number of pairs that have it.
    Each(Vec<(Valuation, usize)>),
    Mean(Valuation),
}

/// For a primitive squarefree f, and a monic irreducible factor of its reduction: how many roots of
/// f meet at each root of the factor, and their gaps. Nothing for a single root, or for too many.
pub fn gaps<K: PrimeField>(
    k: &K,
    f: &[BigInt],
    factor: &[K::Element],
    prime: &Prime,
    control: &Control,
) -> Result<Option<(usize, Gaps)>> {
    let mut cofactor = dense::trimmed(k, f.iter().map(|c| k.residue(c)).collect());
    let mut power = vec![k.one()];
    while dense::remainder(k, &cofactor, factor).is_empty() {
        cofactor = dense::quotient(k, &cofactor, factor);
        power = dense::mul(k, &power, factor);
    }
    let conjugates = factor.len() - 1;
    let degree = power.len() - 1;
    let count = degree / conjugates;
    if count < 2 || degree > MOST_ROOTS {
        return Ok(None);
    }
    let mut lift = Lift::new(k, f, &power, &cofactor, prime);
    let discriminant = loop {
        lift.double();
        if let Some(valuation) = lift.valuation_of_discriminant(control)? {
            break valuation;
        }
    };
    let pairs = count * (count - 1) / 2;
    let mean = Valuation::new(discriminant as i64, (2 * pairs * conjugates) as i64);
    if pairs == 1 {
        return Ok(Some((count, Gaps::Each(vec![(mean, 1)]))));
    }
    if degree > MOST_PAIRED {
        return Ok(Some((count, Gaps::Mean(mean))));
    }
    while lift.precision <= discriminant {
        lift.double();
    }
    let squares = squared_differences(&lift.g, prime, discriminant + 1, control)?;
    let valuations = NewtonPolygon::new(&squares, prime).valuations().into_iter();
    // Roots that meet at different conjugates differ by a unit.
    let close = valuations.filter(|(valuation, _)| !valuation.is_zero());
    Ok(Some((count, Gaps::Each(close.map(|(twice, all)| (twice / 2, all / conjugates)).collect()))))
}

/// A monic factor g of f modulo a power of p, which is prime to its cofactor modulo p.
struct Lift<'a> {
    f: &'a [BigInt],
    prime: &'a Prime,
    precision: u64,
    g: Vec<BigInt>,
    /// That of the cofactor modulo g.
    inverse: Vec<BigInt>,
}

fn power_of(prime: &Prime, exponent: u64) -> BigInt {
    prime.get().pow(exponent as u32).into()
}

impl<'a> Lift<'a> {
    fn new<K: PrimeField>(
        k: &K,
        f: &'a [BigInt],
        g: &Dense<K>,
        cofactor: &Dense<K>,
        prime: &'a Prime,
    ) -> Self {
        let inverse = dense::inverse_modulo(k, &dense::remainder(k, cofactor, g), g);
        let whole = |a: &Dense<K>| a.iter().map(|c| k.signed(c)).collect();
        Self { f, prime, precision: 1, g: whole(g), inverse: whole(&inverse.unwrap_or_default()) }
    }

    /// Hensel's step, and Newton's for the inverse.
    fn double(&mut self) {
        self.precision *= 2;
        let modulus = power_of(self.prime, self.precision);
        let times =
            |a: &[BigInt], b: &[BigInt], g: &[BigInt]| divide_monic(&product(a, b), g, &modulus).1;
        let correction = times(&divide_monic(self.f, &self.g, &modulus).1, &self.inverse, &self.g);
        self.g.iter_mut().zip(correction).for_each(|(c, change)| *c += change);
        let cofactor = divide_monic(self.f, &self.g, &modulus).0;
        let mut twice_less = times(&cofactor, &self.inverse, &self.g);
        twice_less[0] -= 2;
        self.inverse = times(&twice_less, &self.inverse, &self.g).into_iter().map(|c| -c).collect();
    }

    /// That is the determinant of the product by g' modulo g. With pivots of least valuation, the
    /// precision need only pass each of theirs. Nothing if it does not.
    fn valuation_of_discriminant(&self, control: &Control) -> Result<Option<u64>> {
        let p = power_of(self.prime, 1);
        let mut modulus = power_of(self.prime, self.precision);
        let times_t = |row: &Vec<BigInt>| {
            Some(divide_monic(&[&[BigInt::ZERO], &row[..]].concat(), &self.g, &modulus).1)
        };
        let rows = std::iter::successors(Some(derivative(&self.g)), times_t);
        let mut rows: Vec<_> = rows.take(self.g.len() - 1).collect();
        let mut valuation = 0;
        while !rows.is_empty() {
            control.check()?;
            let unit = |(i, row): (usize, &Vec<BigInt>)| {
                Some((i, row.iter().position(|c| !self.prime.divides(c))?))
            };
            let Some((i, j)) = rows.iter().enumerate().find_map(unit) else {
                modulus /= &p;
                if modulus.is_one() {
                    return Ok(None);
                }
                rows.iter_mut().flatten().for_each(|c| *c /= &p);
                valuation += rows.len() as u64;
                continue;
            };
            let mut pivot = rows.swap_remove(i);
            let inverse = pivot.swap_remove(j).modinv(&modulus).unwrap_or_default();
            for row in &mut rows {
                let factor = (row.swap_remove(j) * &inverse).mod_floor(&modulus);
                for (c, entry) in row.iter_mut().zip(&pivot) {
                    *c = (&*c - &factor * entry).mod_floor(&modulus);
                }
            }
        }
        Ok(Some(valuation))
    }
}

/// The monic polynomial of the (a - b)² over the pairs of roots of a monic g, modulo p to the
/// `precision`. Its power sums follow from those of g by the binomial theorem.
fn squared_differences(
    g: &[BigInt],
    prime: &Prime,
    precision: u64,
    control: &Control,
) -> Result<Vec<BigInt>> {
    let degree = g.len() - 1;
    let pairs = degree * (degree - 1) / 2;
    // Newton's identities divide by each number up to that of the pairs.
    let lost: u64 = (1..=pairs).map(|j| prime.valuation(&j.into())).sum();
    let modulus = power_of(prime, precision + lost);
    let mut sums = vec![BigInt::from(degree)];
    for j in 1..=2 * pairs {
        let known: BigInt = (1..j).zip(g.iter().rev().skip(1)).map(|(i, c)| c * &sums[j - i]).sum();
        let own = degree.checked_sub(j).map_or(BigInt::ZERO, |place| &g[place] * j);
        sums.push((-known - own).mod_floor(&modulus));
    }
    let mut squares = vec![BigInt::from(pairs)];
    let mut reversed = vec![BigInt::one()];
    for j in 1..=pairs {
        control.check()?;
        let mut binomial = BigInt::one();
        let mut sum = BigInt::ZERO;
        for i in 0..j {
            sum += &binomial * &sums[i] * &sums[2 * j - i];
            binomial = -binomial * (2 * j - i) / (i + 1);
        }
        squares.push((sum + binomial / 2u8 * &sums[j] * &sums[j]).mod_floor(&modulus));
        let multiple: BigInt = (1..=j).map(|i| &squares[i] * &reversed[j - i]).sum();
        let power = power_of(prime, prime.valuation(&j.into()));
        let inverse = (BigInt::from(j) / &power).modinv(&modulus).unwrap_or_default();
        reversed.push((-multiple / power * inverse).mod_floor(&modulus));
    }
    let modulus = power_of(prime, precision);
    Ok(reversed.iter().rev().map(|c| c.mod_floor(&modulus)).collect())
}
