//! Random equations, and their bases by the crate's Buchberger, which shares nothing with its F4.

use groebner::{Order, Poly, Zp, groebner_basis};
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive};

use super::{MonomialOrder, Terms};
use crate::algebra::dice::Dice;
use crate::algebra::integer::Prime;
use crate::algebra::sparse::{Monomial, Polynomial};
use crate::read::parse_polynomial;

pub const MEMORY: u64 = 1 << 30;

/// The number of variables, and the equations.
pub type TestSystem = (usize, Vec<Polynomial>);

/// The variables are single letters.
pub fn parsed(variables: &str, equations: &str) -> TestSystem {
    let names: Vec<String> = variables.chars().map(String::from).collect();
    (names.len(), equations.split(',').map(|f| parse_polynomial(f, &names).unwrap()).collect())
}

/// Up to three sparse quadrics in two or three variables, with small coefficients.
pub fn random_equations(dice: &mut Dice) -> TestSystem {
    let variables = 2 + dice.below(2) as usize;
    let count = 1 + dice.below(3);
    let mut term = |_| {
        let factors = [(); 2].map(|()| dice.below(variables as u64 + 1) as usize);
        let powers = factors.into_iter().filter(|&j| j < variables).map(|j| (j, 1));
        (Monomial::from_powers(powers), BigInt::from(dice.signed(6)))
    };
    (variables, (0..count).map(|_| Polynomial::from_terms((0..3).map(&mut term))).collect())
}

fn buchberger<F: groebner::Field>(
    (variables, equations): &TestSystem,
    order: MonomialOrder,
    embed: impl Fn(&BigInt) -> F,
) -> Vec<Terms<F>> {
    let theirs = match order {
        MonomialOrder::Grevlex => Order::GRevLex,
        MonomialOrder::Deglex => Order::GrLex,
        MonomialOrder::Lex => Order::Lex,
    };
    let term =
        |(m, c): &(Monomial, BigInt)| (groebner::Monomial::new(m.exponents(*variables)), embed(c));
    let lent = |f: &Polynomial| {
        Poly::new(f.terms().iter().map(term).collect(), *variables, theirs.clone())
    };
    let mut basis = groebner_basis(equations.iter().map(lent).collect(), true).unwrap_or_default();
    basis.sort_by(|a, b| theirs.compare(&b.terms[0].0, &a.terms[0].0));
    let back = |(m, c): (groebner::Monomial, F)| {
        (Monomial::from_powers(m.exps().iter().copied().enumerate()), c)
    };
    basis.into_iter().map(|f| f.terms.into_iter().map(back).collect()).collect()
}

/// Each element with coprime integers.
pub fn plain_over_q(equations: &TestSystem, order: MonomialOrder) -> Vec<Terms<BigInt>> {
    let cleared = |terms: Terms<BigRational>| {
        let common = terms.iter().fold(BigInt::one(), |lcm, term| lcm.lcm(term.1.denom()));
        terms.into_iter().map(|(m, c)| (m, (c * &common).to_integer())).collect()
    };
    buchberger(equations, order, |c| BigRational::from(c.clone()))
        .into_iter()
        .map(cleared)
        .collect()
}

/// With the residues of least absolute value.
pub fn plain_modulo(equations: &TestSystem, order: MonomialOrder, p: u64) -> Vec<Terms<BigInt>> {
    let prime = Prime::new(p).unwrap();
    let embed = |c: &BigInt| Zp::new(c.mod_floor(&p.into()).to_u64().unwrap(), p);
    let signed = |(m, c): (Monomial, Zp)| (m, prime.least_residue(&c.bind(p).value().into()));
    buchberger(equations, order, embed)
        .into_iter()
        .map(|f| f.into_iter().map(signed).collect())
        .collect()
}

/// The monic basis modulo the prime, unless that divides a denominator.
pub fn reduction(basis: &[Terms<BigInt>], prime: &Prime) -> Option<Vec<Terms<BigInt>>> {
    let reduced = |element: &Terms<BigInt>| {
        let inverse = element[0].1.modinv(&prime.get().clone().into())?;
        let kept = element.iter().filter(|term| !prime.divides(&term.1));
        Some(kept.map(|(m, c)| (m.clone(), prime.least_residue(&(c * &inverse)))).collect())
    };
    basis.iter().map(reduced).collect()
}
