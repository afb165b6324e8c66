//! The same equations in other coordinates over Z, where a basis takes another course.

use num_bigint::BigInt;

use crate::algebra::dice::Dice;
use crate::algebra::sparse::{Monomial, Polynomial};

/// A variable is not replaced by a sum if that could make more terms than this.
const MOST_TERMS: u64 = 20_000;

/// So many of the last variables are replaced by sums. In grevlex it is they that shape the course.
const SHEARED: usize = 2;

/// Each variable takes the place of another.
pub fn shuffled(variables: usize, equations: &[Polynomial], dice: &mut Dice) -> Vec<Polynomial> {
    let mut places: Vec<usize> = (0..variables).collect();
    for i in 1..variables {
        places.swap(i, dice.below(i as u64) as usize);
    }
    let renamed = |m: &Monomial| Monomial::from_powers(m.powers().map(|(j, e)| (places[j], e)));
    let shuffle = |f: &Polynomial| {
        Polynomial::from_terms(f.terms().iter().map(|(m, c)| (renamed(m), c.clone())))
    };
    equations.iter().map(shuffle).collect()
}

/// A small multiple of an earlier variable is added to each of the last few. That changes more than
/// a shuffle does, but makes sparse equations dense.
pub fn sheared(
    variables: usize,
    mut equations: Vec<Polynomial>,
    dice: &mut Dice,
) -> Vec<Polynomial> {
    for variable in (1..variables).rev().take(SHEARED) {
        let terms = equations.iter().flat_map(Polynomial::terms);
        // The length of the binomial coefficients counts too.
        let growth = terms.map(|(m, _)| (u64::from(m.exponent(variable)) + 1).pow(2));
        if growth.fold(0, u64::saturating_add) <= MOST_TERMS {
            let other = dice.below(variable as u64) as usize;
            let factor = [-3, -2, 2, 3][dice.below(4) as usize];
            equations = equations.iter().map(|f| shear(f, variable, other, factor)).collect();
        }
    }
    equations
}

/// With `variable + factor·other` in place of the variable.
fn shear(f: &Polynomial, variable: usize, other: usize, factor: i64) -> Polynomial {
    let sum = &Polynomial::variable(variable) + &Polynomial::variable(other).scaled(&factor.into());
    let expand = |(monomial, c): &(Monomial, BigInt)| {
        let rest = Monomial::from_powers(monomial.powers().filter(|power| power.0 != variable));
        (&sum.pow(monomial.exponent(variable)) * &Polynomial::from_terms([(rest, c.clone())]))
            .into_terms()
    };
    Polynomial::from_terms(f.terms().iter().flat_map(expand))
}
