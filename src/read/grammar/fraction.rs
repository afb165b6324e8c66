//! Polynomials over Q and their quotients, with arithmetic that stays within the limits.

use std::collections::BTreeMap;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::Allowance;
use super::divisors::Divisors;
use super::trial::Trial;
use crate::algebra::integer::gcd;
use crate::algebra::sparse::{Monomial, Polynomial};
use crate::read::fault::{Read, ReadFault};
use crate::text::quoted;

/// The bits of a coefficient that count as one more term.
const BITS_OF_A_TERM: usize = 512;

/// A polynomial over a positive denominator. Sums and quotients are in lowest terms.
#[derive(Clone, Debug, PartialEq)]
pub struct Fraction {
    pub numerator: Polynomial,
    pub denominator: BigUint,
    /// The rest of the denominator, where it has variables.
    pub divisors: Divisors,
}

impl From<Polynomial> for Fraction {
    fn from(numerator: Polynomial) -> Self {
        Self { numerator, denominator: BigUint::one(), divisors: Divisors::default() }
    }
}

impl Fraction {
    pub fn variable(index: usize) -> Self {
        Polynomial::variable(index).into()
    }

    pub fn integer(n: impl Into<BigInt>) -> Self {
        Polynomial::constant(n).into()
    }

    /// The exact value of a number such as `12`, `1.5e-3` or `2/3`.
    pub fn number(text: &str, allowance: &mut Allowance, at: usize) -> Read<Self> {
        if let Ok(word) = text.parse::<u64>() {
            return Ok(Self::integer(word));
        }
        if let Some((above, below)) = text.split_once('/') {
            let below = Self::number(below, allowance, at)?;
            return Self::number(above, allowance, at)?.over(below, allowance, at);
        }
        let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
        let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let shift = i64::from(exponent.parse().unwrap_or(i32::MAX)) - decimals.len() as i64;
        allowance.check_digits(whole.len() + decimals.len(), at)?;
        let digits: BigInt = format!("{whole}{decimals}")
            .parse()
            .map_err(|_| ReadFault::new(at, format!("{} is not a number", quoted(text))))?;
        let scale = Self::integer(10).power(&Self::integer(shift), allowance, at)?;
        Ok(Self::integer(digits).times(&scale, allowance, at)?.reduced())
    }

    /// The polynomial in one variable with these coefficients, the constant one first.
    pub fn from_coefficients(
        coefficients: &[Self],
        variable: usize,
        allowance: &mut Allowance,
        at: usize,
    ) -> Read<Self> {
        let mut sum = LongSum::default();
        for (k, c) in coefficients.iter().enumerate() {
            let power = Self::variable(variable).power(&Self::integer(k), allowance, at)?;
            sum.add(power.times(c, allowance, at)?, allowance, at)?;
        }
        sum.total(allowance, at)
    }

    /// Puts each variable at its new place. One with no place is taken as 1.
    pub fn rename(&mut self, place: impl Fn(usize) -> Option<usize>) {
        let moved = |m: Monomial| {
            Monomial::from_powers(m.powers().filter_map(|(v, e)| Some((place(v)?, e))))
        };
        for f in self.divisors.polynomials_mut().chain([&mut self.numerator]) {
            let terms = std::mem::take(f).into_terms();
            *f = Polynomial::from_terms(terms.into_iter().map(|(m, c)| (moved(m), c)));
        }
    }

    /// Whether the terms of the numerator have one degree.
    pub fn is_form(&self) -> bool {
        self.numerator.is_form()
    }

    pub fn is_constant(&self) -> bool {
        self.numerator.degree() == 0 && self.divisors.is_empty()
    }

    pub fn as_integer(&self) -> Option<BigInt> {
        let denominator = BigInt::from(self.denominator.clone());
        match self.numerator.terms() {
            _ if !self.divisors.is_empty() => None,
            [] => Some(BigInt::zero()),
            [(monomial, c)] if monomial.is_one() && (c % &denominator).is_zero() => {
                Some(c / denominator)
            }
            _ => None,
        }
    }

    /// The index of the variable that this is, if it is just one.
    pub fn as_variable(&self) -> Option<usize> {
        let [(monomial, c)] = self.numerator.terms() else { return None };
        let alone = monomial.degree() == 1 && c.is_one() && self.denominator.is_one();
        monomial.powers().next().filter(|_| alone && self.divisors.is_empty()).map(|power| power.0)
    }

    /// The indices of the variables in each term, with repeats.
    pub fn variables(&self) -> impl Iterator<Item = usize> {
        self.terms().flat_map(|term| term.0.powers().map(|power| power.0))
    }

    /// The terms of the numerator and of the divisors.
    fn terms(&self) -> impl Iterator<Item = &(Monomial, BigInt)> {
        self.numerator.terms().iter().chain(self.divisors.polynomials().flat_map(Polynomial::terms))
    }

    /// The size, in terms of a few variables and a short coefficient.
    pub fn weight(&self) -> usize {
        let bits = |(m, c): &(Monomial, BigInt)| c.bits() as usize + 32 * m.powers().count();
        let bits = self.terms().map(bits).sum::<usize>() + self.denominator.bits() as usize;
        self.terms().count() + bits / BITS_OF_A_TERM
    }

    /// The bits of the longest number in it.
    fn height(&self) -> u64 {
        let coefficients = self.numerator.terms().iter().map(|term| term.1.bits());
        coefficients.fold(self.denominator.bits(), u64::max)
    }

    pub fn negated(self) -> Self {
        Self { numerator: -self.numerator, ..self }
    }

    pub fn reduced(self) -> Self {
        let common = self.numerator.content_with(&self.denominator.clone().into());
        if common.is_one() {
            return self;
        }
        let denominator = self.denominator / common.magnitude();
        Self { numerator: self.numerator.divided(&common), denominator, divisors: self.divisors }
    }

    pub fn minus(self, other: Self, allowance: &mut Allowance, at: usize) -> Read<Self> {
        let mut sum = LongSum::default();
        sum.add(self, allowance, at)?;
        sum.add(other.negated(), allowance, at)?;
        sum.total(allowance, at)
    }

    pub fn times(&self, other: &Self, allowance: &mut Allowance, at: usize) -> Read<Self> {
        allowance.check_degree(self.numerator.degree() + other.numerator.degree(), at)?;
        let weights = [self.weight(), other.weight()];
        // A term of the text, such as 123*x^2*y, expands nothing, however long its coefficient.
        let one_term = self.numerator.terms().len() <= 1 && other.numerator.terms().len() <= 1;
        let copies = if one_term && weights.contains(&1) { 64 } else { 1 };
        allowance.spend(weights[0].saturating_mul(weights[1]) / copies, at)?;
        let numerator = &self.numerator * &other.numerator;
        let denominator = &self.denominator * &other.denominator;
        let divisors = self.divisors.times(&other.divisors, allowance, at)?;
        let product = Self { numerator, denominator, divisors };
        allowance.check_bits(product.height(), at)?;
        product.cancelled(allowance, at)
    }

    fn cancelled(mut self, allowance: &mut Allowance, at: usize) -> Read<Self> {
        self.divisors.cancel(&mut self.numerator, allowance, at)?;
        Ok(self)
    }

    /// The sum where there are divisors: a/b + c/d = (ad + cb)/bd.
    fn plus(self, other: Self, allowance: &mut Allowance, at: usize) -> Read<Self> {
        let divisors = self.divisors.times(&other.divisors, allowance, at)?;
        let factors =
            [other.divisors.expanded(allowance, at)?, self.divisors.expanded(allowance, at)?];
        let mut sum = LongSum::default();
        for (part, factor) in [self, other].into_iter().zip(factors) {
            let above = Self { divisors: Divisors::default(), ..part };
            sum.add(above.times(&factor, allowance, at)?, allowance, at)?;
        }
        Self { divisors, ..sum.total(allowance, at)? }.cancelled(allowance, at)
    }

    pub fn over(self, divisor: Self, allowance: &mut Allowance, at: usize) -> Read<Self> {
        Ok(self.times(&divisor.inverse(allowance, at)?, allowance, at)?.reduced())
    }

    fn inverse(&self, allowance: &mut Allowance, at: usize) -> Read<Self> {
        let Some((_, leading)) = self.numerator.terms().first() else {
            return Err(ReadFault::new(at, "division by zero"));
        };
        let above = BigInt::from_biguint(leading.sign(), self.denominator.clone());
        if self.is_constant() {
            return Ok(Self { denominator: leading.magnitude().clone(), ..Self::integer(above) });
        }
        let new = Divisors::of(self.numerator.primitive());
        Ok(Self {
            numerator: self.divisors.expanded(allowance, at)?.numerator.scaled(&above),
            denominator: self.numerator.content().magnitude().clone(),
            divisors: self.divisors.power(0).times(&new, allowance, at)?,
        })
    }

    pub fn power(&self, exponent: &Self, allowance: &mut Allowance, at: usize) -> Read<Self> {
        let Some(exponent) = exponent.as_integer() else {
            return Err(ReadFault::new(at, "an exponent must be a whole number")
                .hint("if a factor or a divisor follows the power, put the power in parentheses"));
        };
        if exponent.is_negative() {
            return self.inverse(allowance, at)?.power(&Self::integer(-exponent), allowance, at);
        }
        let e = exponent.to_usize().unwrap_or(usize::MAX);
        allowance.check_degree(self.numerator.degree().saturating_mul(e), at)?;
        let divisors = self.divisors.power(e);
        allowance.check_degree(divisors.degree(), at)?;
        let terms = self.numerator.terms().len();
        if terms > 1 {
            let one = Self { divisors: self.divisors.power(0), ..Self::integer(1) };
            let mut trial = Trial::default();
            return (0..e).try_fold(one, |power, k| {
                // No later step costs less than this one, so a hopeless power fails early.
                allowance
                    .foresee((e - k).saturating_mul(power.weight()).saturating_mul(terms), at)?;
                trial.check(&power, std::iter::repeat_n(self, e - k), allowance, at)?;
                power.times(self, allowance, at)
            });
        }
        let bits = (self.height() - 1).saturating_mul(e as u64);
        allowance.check_bits(bits, at)?;
        allowance.spend(bits as usize / 64, at)?;
        // Only the powers of 0 and ±1 get here with a longer exponent.
        let e = u32::try_from(e).unwrap_or(2 + u32::from(exponent.bit(0)));
        Ok(Self {
            numerator: self.numerator.pow(e),
            denominator: self.denominator.pow(e),
            divisors,
        })
    }
}

/// A long sum under way. Terms wait under their denominators, so that each is scaled only once.
#[derive(Default)]
pub struct LongSum {
    /// The terms with no denominator.
    pub(super) whole: Vec<(Monomial, BigInt)>,
    groups: BTreeMap<BigUint, Vec<(Monomial, BigInt)>>,
    /// The parts with variables in their denominators.
    quotients: Vec<Fraction>,
}

impl LongSum {
    pub(super) fn is_empty(&self) -> bool {
        self.whole.is_empty() && self.groups.is_empty() && self.quotients.is_empty()
    }

    pub fn add(&mut self, part: Fraction, allowance: &mut Allowance, at: usize) -> Read<()> {
        allowance.spend(part.numerator.terms().len() / 8, at)?;
        if !part.divisors.is_empty() {
            self.quotients.push(part);
            return Ok(());
        }
        let group = match part.denominator.is_one() {
            true => &mut self.whole,
            false => self.groups.entry(part.denominator).or_default(),
        };
        group.extend(part.numerator.into_terms());
        Ok(())
    }

    pub fn total(self, allowance: &mut Allowance, at: usize) -> Read<Fraction> {
        let mut denominator = BigUint::one();
        for below in self.groups.keys() {
            denominator *= below / gcd(below, &(&denominator % below));
            allowance.check_bits(denominator.bits(), at)?;
            allowance.spend(denominator.bits() as usize / (8 * BITS_OF_A_TERM), at)?;
        }
        let mut terms = Vec::new();
        for (below, mut group) in [(BigUint::one(), self.whole)].into_iter().chain(self.groups) {
            let factor = BigInt::from(&denominator / below);
            if !factor.is_one() {
                allowance.spend(group.len() * (factor.bits() as usize / BITS_OF_A_TERM), at)?;
                group.iter_mut().for_each(|term| term.1 *= &factor);
            }
            if terms.is_empty() { terms = group } else { terms.append(&mut group) }
        }
        terms.shrink_to_fit();
        let total = Fraction { denominator, ..Polynomial::from_terms(terms).into() }.reduced();
        self.quotients.into_iter().try_fold(total, |total, part| total.plus(part, allowance, at))
    }
}
