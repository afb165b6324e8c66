//! The factors of a polynomial in many variables that are quick to find.
//!
//! A factor that lacks a variable divides all coefficients in that variable, and one that is repeated
//! divides a derivative. Either shows on a random plane or line, and only then is a GCD taken. A
//! factor that is missed costs time alone.

use std::cell::RefCell;

use num_bigint::BigInt;
use num_traits::One;
use rustc_hash::FxHashMap;

use super::dense::{self, Dense};
use super::dice::Dice;
use super::expanded::{Expanded, ExpandedRing};
use super::field::{AnyField, Field, Word, with_field};
use super::integer::Prime;
use super::reduced::Reduced;
use super::sparse::{Monomial, Polynomial};
use crate::control::Control;
use crate::error::{Result, unless_beyond_reach};

/// Above this degree in one variable, no factor is sought.
const MOST_DEGREE: usize = 256;

/// Above this many terms no factor but a monomial is sought, since a GCD would take too long.
const MOST_TERMS: usize = 2000;

/// The size of the field in which the planes and lines are drawn.
const SAMPLE_BITS: f64 = 12.0;

pub type WordEquation = Reduced<u64>;

/// Splits polynomials over one prime field, and remembers them.
pub struct Splitter<'a> {
    pub field: &'a Word,
    prime: Prime,
    samples: AnyField,
    control: &'a Control,
    known: RefCell<FxHashMap<WordEquation, Vec<WordEquation>>>,
}

/// Where a polynomial seems to have a factor.
enum Seam {
    /// Its coefficients in this variable share one.
    Content(usize),
    /// It shares one with its derivative in this variable.
    Repeat(usize),
}

impl<'a> Splitter<'a> {
    pub fn new(field: &'a Word, control: &'a Control) -> Self {
        let prime = Prime::proven(field.modulus().into());
        let samples = AnyField::with_bits(&prime, SAMPLE_BITS);
        Self { field, prime, samples, control, known: RefCell::default() }
    }

    /// Distinct monic polynomials with the zeros of `f`, which is not 0. A constant has none.
    pub fn factors(&self, f: &WordEquation) -> Result<Vec<WordEquation>> {
        self.control.check()?;
        if let Some(known) = self.known.borrow().get(f) {
            return Ok(known.clone());
        }
        let k = self.field;
        let common = f.common_monomial();
        let mut found: Vec<_> =
            common.powers().map(|(j, _)| Reduced::monomial(k, Monomial::variable(j))).collect();
        let mut open = vec![f.over(&common).monic(k)];
        while let Some(g) = open.pop() {
            match self.split(&g)? {
                Some(parts) => open.extend(parts),
                None => found.extend((g.degree() > 0 && !found.contains(&g)).then_some(g)),
            }
        }
        if f.0.len() <= MOST_TERMS {
            self.known.borrow_mut().insert(f.clone(), found.clone());
        }
        Ok(found)
    }

    /// Proper monic factors with all the zeros of a polynomial that no variable divides.
    fn split(&self, f: &WordEquation) -> Result<Option<Vec<WordEquation>>> {
        if !(2..=MOST_DEGREE).contains(&f.degree()) || f.0.len() > MOST_TERMS {
            return Ok(None);
        }
        let p = self.field.modulus();
        if f.0.iter().flat_map(|term| term.0.powers()).all(|(_, e)| u64::from(e) % p == 0) {
            let root =
                |m: &Monomial| Monomial::from_powers(m.powers().map(|(j, e)| (j, e / p as u32)));
            return Ok(Some(vec![Reduced(f.0.iter().map(|(m, c)| (root(m), *c)).collect())]));
        }
        let mut variables = Vec::from_iter(f.0.iter().flat_map(|t| t.0.powers()).map(|it| it.0));
        variables.sort_unstable();
        variables.dedup();
        if let [j] = variables[..] {
            return self.split_univariate(f, j);
        }
        let Some(seam) = with_field!(&self.samples, k => seam(k, f, &variables)) else {
            return Ok(None);
        };
        Ok(unless_beyond_reach(self.split_at(f, seam))?.flatten())
    }

    fn split_univariate(&self, f: &WordEquation, j: usize) -> Result<Option<Vec<WordEquation>>> {
        let k = self.field;
        let mut whole = vec![0; f.degree() + 1];
        f.0.iter().for_each(|(monomial, c)| whole[monomial.degree()] = *c);
        let mut parts = Vec::new();
        for (_, squarefree) in dense::squarefree(k, &whole) {
            parts.extend(dense::factor(k, &squarefree, self.control)?);
        }
        let sparse =
            |a| Reduced::from_terms(k, (0..).map(|e| Monomial::from_powers([(j, e)])).zip(a));
        Ok((parts[0] != whole).then(|| parts.into_iter().map(sparse).collect()))
    }

    fn split_at(&self, f: &WordEquation, seam: Seam) -> Result<Option<Vec<WordEquation>>> {
        let k = self.field;
        let ring = ExpandedRing::new(Some(&self.prime), self.control);
        let whole = ring.fraction(f.lift(k).into_terms(), &BigInt::one());
        let factor = match seam {
            Seam::Content(j) => ring.content(&whole, j)?,
            Seam::Repeat(j) => ring.gcd(&whole, &ring.derivative(&whole, j))?,
        };
        if factor.is_constant() || factor.degree() == whole.degree() {
            return Ok(None);
        }
        let reduced =
            |g: Expanded| Reduced::new(k, &Polynomial::from_terms(g.terms().to_vec())).monic(k);
        let rest = ring.quotient(&whole, &factor)?;
        let coprime = ring.quotient(&rest, &ring.gcd(&rest, &factor)?)?;
        Ok(Some(vec![reduced(coprime), reduced(factor)]))
    }
}

/// Every factor has a variable of the leading monomial, so the lines run along those.
fn seam<K: Field>(k: &K, f: &WordEquation, variables: &[usize]) -> Option<Seam> {
    let mut dice = Dice::new(0);
    let point: Vec<_> = (0..=variables[variables.len() - 1]).map(|_| k.random(&mut dice)).collect();
    let value = |(monomial, c): &(Monomial, u64)| {
        let factors =
            monomial.powers().flat_map(|(j, e)| std::iter::repeat_n(&point[j], e as usize));
        factors.fold(k.integer(*c as i64), |product, x| k.mul(&product, x))
    };
    let values: Vec<_> = f.0.iter().map(value).collect();
    // The sum of some terms, as a polynomial in variable i.
    let on_line = |i: usize, terms: &[usize]| -> Dense<K> {
        let mut sum = vec![k.zero(); f.degree() + 1];
        for &term in terms {
            let coefficient = &mut sum[f.0[term].0.exponent(i) as usize];
            *coefficient = k.add(coefficient, &values[term]);
        }
        dense::trimmed(k, sum)
    };
    let leading = &f.0[0].0;
    let mut terms = Vec::from_iter(0..f.0.len());
    for &j in variables {
        let exponent = |term: &usize| f.0[*term].0.exponent(j);
        terms.sort_by_cached_key(exponent);
        let coefficients = Vec::from_iter(terms.chunk_by(|a, b| exponent(a) == exponent(b)));
        let is_shared = |i: usize| {
            let lines = coefficients.iter().map(|terms| on_line(i, terms));
            lines.fold(Vec::new(), |common, line| dense::gcd(k, &common, &line)).len() > 1
        };
        if coefficients.iter().all(|terms| terms.len() > 1)
            && leading.powers().any(|(i, _)| i != j && is_shared(i))
        {
            return Some(Seam::Content(j));
        }
    }
    let repeats = |&(i, exponent): &(usize, u32)| {
        let line = on_line(i, &terms);
        let slope = dense::derivative(k, &line);
        exponent > 1 && !slope.is_empty() && dense::gcd(k, &line, &slope).len() > 1
    };
    leading.powers().find(repeats).map(|(i, _)| Seam::Repeat(i))
}

/// A polynomial with the same zeros over Q and modulo every prime, and with no repeated factor
/// where that is quick. It keeps the content.
pub fn without_repeats(f: &Polynomial, variables: usize) -> Polynomial {
    if f.terms().len() > MOST_TERMS || f.degree() > MOST_DEGREE || !seems_to_repeat(f, variables) {
        return f.clone();
    }
    squarefree_part(f, variables).unwrap_or_else(|_| f.clone())
}

/// f over its GCD with all its derivatives. Fails where that is too much work.
fn squarefree_part(f: &Polynomial, variables: usize) -> Result<Polynomial> {
    let control = Control::default();
    let ring = ExpandedRing::new(None, &control);
    let integral = |terms: &[(Monomial, BigInt)]| ring.fraction(terms.to_vec(), &BigInt::one());
    let whole = integral(f.terms());
    let mut repeated = whole.clone();
    for j in 0..variables {
        repeated = ring.gcd(&repeated, &ring.derivative(&whole, j))?;
    }
    // The numerator of a monic GCD is primitive, so by Gauss's lemma the cofactor is integral and
    // has the content.
    let cofactor = ring.quotient(&whole, &integral(repeated.terms()))?;
    Ok(Polynomial::from_terms(cofactor.terms().to_vec()))
}

/// Whether it has a multiple root on some line along an axis, modulo a large prime.
fn seems_to_repeat(f: &Polynomial, variables: usize) -> bool {
    let k = Word::new((1 << 61) - 1);
    let mut dice = Dice::new(0);
    let point: Vec<_> = (0..variables).map(|_| k.random(&mut dice)).collect();
    let reduced = Reduced::new(&k, f);
    let value = |(monomial, c): &(Monomial, u64)| {
        monomial.powers().fold(*c, |product, (j, e)| k.mul(&product, &k.power(point[j], e.into())))
    };
    let values: Vec<_> = reduced.0.iter().map(value).collect();
    // A repeated factor has a variable whose square divides the leading monomial.
    let leading = reduced.0.first().into_iter().flat_map(|term| term.0.powers());
    leading.filter(|power| power.1 > 1).any(|(j, _)| {
        let mut on_line = vec![0; f.degree() + 1];
        for ((monomial, _), value) in reduced.0.iter().zip(&values) {
            let coefficient = &mut on_line[monomial.exponent(j) as usize];
            *coefficient = k.add(coefficient, value);
        }
        dense::squarefree(&k, &dense::trimmed(&k, on_line)).iter().any(|factor| factor.0 > 1)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Its degree in the first variable is 1 and the coefficient there a constant, so its primitive
    /// part is irreducible.
    fn irreducible(dice: &mut Dice) -> Polynomial {
        let mut term = |_| {
            let monomial = Monomial::from_powers((1..4).map(|j| (j, dice.below(3) as u32)));
            (monomial, BigInt::from(dice.signed(1000)))
        };
        let others: Vec<_> = (0..3).map(&mut term).collect();
        let first = (Monomial::variable(0), BigInt::from(1 + dice.below(5)));
        Polynomial::from_terms(others.into_iter().chain([first])).primitive()
    }

    #[test]
    fn factors_that_lack_a_variable_or_are_repeated_come_off_at_any_prime() {
        let names = ["x", "y", "z", "w"].map(String::from);
        let control = Control::default();
        let cases: [&[(&str, u32)]; 4] = [
            &[("x - y", 1), ("x*z + y*w + 1", 1), ("w", 2)],
            &[("x*y + z + 1", 1), ("z*w + y", 1), ("x + 1", 3)],
            &[("x*y + z*w + 1", 1), ("x + y + z + w", 7)],
            &[("x^2*y + z*w + x", 1)],
        ];
        for (p, case) in
            [2, 3, 32003, (1 << 61) - 1].into_iter().flat_map(|p| cases.map(|it| (p, it)))
        {
            let k = Word::new(p);
            let parsed = |text| Polynomial::from_text(text, &names).unwrap();
            let times =
                |all: Polynomial, &(text, e): &(&'static str, u32)| &all * &parsed(text).pow(e);
            let whole = Reduced::new(&k, &case.iter().fold(Polynomial::constant(5), times));
            let found = Splitter::new(&k, &control).factors(&whole).unwrap();
            assert_eq!(found.len(), case.len(), "{case:?} modulo {p}");
            assert!(case.iter().all(|it| found.contains(&Reduced::new(&k, &parsed(it.0)))));
        }
    }

    #[test]
    fn repeated_factors_are_taken_once_and_the_content_stays() {
        let dice = &mut Dice::new(1);
        for round in 0..30 {
            let [a, b] = [(); 2].map(|()| irreducible(dice));
            let plain = &(&a * &b) * &Polynomial::constant(-6);
            let repeated = &(&plain * &a) * if round % 2 == 0 { &a } else { &b };
            assert_eq!(without_repeats(&repeated, 4), plain);
            assert_eq!(without_repeats(&plain, 4), plain);
        }
    }
}
