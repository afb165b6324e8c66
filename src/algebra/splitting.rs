//! The factors of a polynomial in many variables that are quick to find.

use num_bigint::BigInt;
use num_traits::One;
use rustc_hash::FxHashMap;

use super::dense::{self, Dense};
use super::dice::Dice;
use super::expanded::ExpandedRing;
use super::field::{Field, Word};
use super::reduced::Reduced;
use super::sparse::{Monomial, Polynomial};
use crate::control::Control;
use crate::error::Result;

/// Above this degree in one variable, no factor is sought.
const MOST_DEGREE: usize = 256;

/// Above this many terms no repeated factor is sought, since the GCD would take too long.
const MOST_TERMS: usize = 2000;

/// Distinct monic polynomials with the zeros of `f`, which is not 0: the irreducible factors in one
/// variable, and what is left. A constant has none.
pub fn factors(k: &Word, f: &Reduced<u64>, control: &Control) -> Result<Vec<Reduced<u64>>> {
    let common = f.common_monomial();
    let mut found: Vec<_> =
        common.powers().map(|(j, _)| Reduced::monomial(k, Monomial::variable(j))).collect();
    let mut rest = f.over(&common);
    let leading = rest.0[0].0.clone();
    for (j, _) in leading.powers() {
        let Some((content, cofactor)) = content_in(k, &rest, j) else { continue };
        rest = cofactor;
        for (_, squarefree) in dense::squarefree(k, &content) {
            for factor in dense::factor(k, &squarefree, control)? {
                found.push(Reduced::from_terms(k, terms(&Monomial::one(), j, factor)));
            }
        }
    }
    found.extend((rest.degree() > 0).then(|| rest.monic(k)));
    Ok(found)
}

/// Those of a monomial times a polynomial in variable j.
fn terms(monomial: &Monomial, j: usize, a: Dense<Word>) -> impl Iterator<Item = (Monomial, u64)> {
    (0..).zip(a).map(move |(e, c)| (monomial.times(&Monomial::from_powers([(j, e)])), c))
}

/// The greatest factor in variable j alone, unless it is constant, and its cofactor.
fn content_in(k: &Word, f: &Reduced<u64>, j: usize) -> Option<(Dense<Word>, Reduced<u64>)> {
    let others = |m: &Monomial| m.powers().filter(|power| power.0 != j).collect::<Vec<_>>();
    let first = others(&f.0[0].0);
    let is_alike = |m: &Monomial| m.powers().filter(|it| it.0 != j).eq(first.iter().copied());
    if f.degree() > MOST_DEGREE || !f.0[1..].iter().any(|term| is_alike(&term.0)) {
        return None;
    }
    let mut coefficients: FxHashMap<Monomial, Dense<Word>> = FxHashMap::default();
    for (monomial, c) in &f.0 {
        let coefficient = coefficients.entry(Monomial::from_powers(others(monomial))).or_default();
        let exponent = monomial.exponent(j) as usize;
        coefficient.resize(coefficient.len().max(exponent + 1), 0);
        coefficient[exponent] = *c;
    }
    let mut content = Vec::new();
    for coefficient in coefficients.values() {
        content = dense::gcd(k, &dense::monic(k, coefficient), &content);
        if content.len() == 1 {
            return None;
        }
    }
    let divided =
        coefficients.iter().flat_map(|(m, a)| terms(m, j, dense::quotient(k, a, &content)));
    let cofactor = Reduced::from_terms(k, divided);
    Some((content, cofactor))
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
