//! Congruences among the user's own equations, which are the plainest reasons there are.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

use super::narrator::Narrator;
use crate::algebra::combination::combination;
use crate::algebra::integer::Prime;
use crate::algebra::sparse::Polynomial;
use crate::describe::words::if_short;
use crate::diagnose::changes::Incident;
use crate::trace::Cause;

/// A combination with a larger coefficient is no help to a reader.
const LARGEST_COEFFICIENT: u64 = 1000;

impl Narrator<'_> {
    /// As `F3 ≡ b - a (mod 3)`, where that is short.
    fn congruence(&self, i: usize, right: &str) -> Option<String> {
        let left = self.system.label(i);
        Some(format!("{} (mod {})", if_short(format!("{left} ≡ {right}"))?, self.p()))
    }

    pub fn reduced(&self, f: &Polynomial) -> Polynomial {
        let terms = f.terms().iter().map(|(m, c)| (m.clone(), self.pair.prime.least_residue(c)));
        Polynomial::from_terms(terms)
    }

    /// A polynomial as a factor of a product.
    fn factor(&self, f: &Polynomial, exponent: usize) -> String {
        let text = f.text(self.names);
        let is_bare = f.terms().len() == 1 && (exponent == 1 || f.degree() == 1);
        let base = if is_bare { text } else { format!("({text})") };
        if exponent == 1 { base } else { format!("{base}^{exponent}") }
    }

    /// That equation `i` is zero modulo p.
    pub fn vanishing(&self, i: usize) -> Option<String> {
        self.pair.prime.divides(&self.equations()[i].content()).then(|| self.congruence(i, "0"))?
    }

    /// What equation `i` has become, where that is why its cut lets something escape or merge.
    /// For an exclusion, that the inequation is zero modulo p.
    pub fn identity(&self, i: usize, incident: &Incident) -> Option<String> {
        match incident.cause {
            Cause::Escape => self.lower_degree(i),
            Cause::Excluded => {
                let g = &self.system.nonzero[incident.inequation?];
                let is_zero = self.reduced(g).is_zero();
                is_zero.then(|| format!("{} ≡ 0 (mod {})", self.inequation(incident), self.p()))
            }
            _ => self.factorisation(i, &incident.factors),
        }
    }

    /// That equation `i` has a lower degree modulo p.
    fn lower_degree(&self, i: usize) -> Option<String> {
        let f = &self.equations()[i];
        let reduced = self.reduced(f);
        if reduced.is_zero() || reduced.degree() == f.degree() {
            return None;
        }
        let loss = format!("has degree {} and not {}", reduced.degree(), f.degree());
        Some(match self.congruence(i, &reduced.text(self.names)) {
            Some(congruence) => format!("{congruence}, which {loss}"),
            None => format!("modulo {}, {} {loss}", self.p(), self.system.label(i)),
        })
    }

    /// That equation `i` is a product of these monic factors, with their exponents.
    fn factorisation(&self, i: usize, factors: &[(Polynomial, usize)]) -> Option<String> {
        let mut factors = factors.to_vec();
        factors.sort_by_cached_key(|(f, e)| {
            (std::cmp::Reverse(*e), f.terms().len(), f.terms().to_vec())
        });
        let texts: Vec<_> = factors.iter().map(|(f, e)| self.factor(f, *e)).collect();
        let lead = self.reduced(&self.equations()[i]).terms().first()?.1.clone();
        let product = (!texts.is_empty()).then(|| scaled(&lead, &texts.join("·")))?;
        let repeated =
            || format!("modulo {}, {} has a repeated factor", self.p(), self.system.label(i));
        Some(self.congruence(i, &product).unwrap_or_else(repeated))
    }

    /// That equation `i` is a short combination of earlier ones, and whether numbers do as cofactors.
    pub fn dependence(&self, i: usize) -> Option<(String, bool)> {
        let cofactors = short_combination(self.equations(), i, &self.pair.prime)?;
        let mut sum = String::new();
        for (j, cofactor) in cofactors.iter().enumerate().filter(|(_, f)| !f.is_zero()) {
            let name = self.system.label(j);
            let term = match cofactor.degree() {
                0 => scaled(&cofactor.terms()[0].1, &name),
                _ => format!("{}·{name}", self.factor(cofactor, 1)),
            };
            sum += &match term.strip_prefix('-') {
                _ if sum.is_empty() => term,
                Some(opposite) => format!(" - {opposite}"),
                None => format!(" + {term}"),
            };
        }
        Some((self.congruence(i, &sum)?, cofactors.iter().all(|f| f.degree() == 0)))
    }

    /// An equation whose partial derivatives all vanish modulo p on every solution, since each is
    /// a multiple of another equation.
    pub fn with_its_derivatives(&self) -> Option<usize> {
        let equations = self.equations();
        let is_among = |derivative: Polynomial| {
            let primitive = derivative.primitive();
            let mut alike = equations.iter().filter(|g| !g.is_zero() && g.primitive() == primitive);
            derivative.is_zero()
                || alike.any(|g| {
                    !self
                        .pair
                        .prime
                        .divides(BigRational::new(derivative.content(), g.content()).denom())
                })
        };
        equations.iter().position(|f| {
            self.reduced(f).degree() >= 2
                && (0..self.names.len()).all(|j| is_among(f.derivative(j)))
        })
    }
}

/// The cofactors that make equation `i` of the earlier ones modulo p, if they are found and short.
pub fn short_combination(
    equations: &[Polynomial],
    i: usize,
    prime: &Prime,
) -> Option<Vec<Polynomial>> {
    let cofactors = combination(&equations[i], &equations[..i], prime)?;
    let mut coefficients = cofactors.iter().flat_map(Polynomial::terms);
    coefficients.all(|term| *term.1.magnitude() <= LARGEST_COEFFICIENT.into()).then_some(cofactors)
}

/// As `-3·text`.
fn scaled(factor: &BigInt, text: &str) -> String {
    match factor.magnitude().is_one() {
        true if factor.is_negative() => format!("-{text}"),
        true => text.to_owned(),
        false => format!("{factor}·{text}"),
    }
}
