//! Fields with a generator: number fields, and finite fields that are not prime.

use std::collections::BTreeSet;
use std::rc::Rc;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::interpreter::Interpreter;
use super::rings::parameters;
use super::table::Generator;
use super::value::{Ring, ScriptValue};
use crate::algebra::integer::Prime;
use crate::algebra::sparse::{Monomial, Polynomial};
use crate::arrange::ordered;
use crate::read::Format::*;
use crate::read::draft::{CHARACTERISTIC_BITS, Draft, characteristic};
use crate::read::fault::{Read, ReadFault};
use crate::read::grammar::{Allowance, Fraction, Kind, Span, exact_quotient};
use crate::read::variables::Variables;
use crate::text::quoted;

impl Interpreter<'_> {
    /// Runs a function that makes a finite field or a number field, if `word` is one.
    pub fn field_function(
        &mut self,
        word: &str,
        inside: Span,
        at: usize,
    ) -> Read<Option<ScriptValue>> {
        let arguments = self.positional(inside);
        let field = match (word, &arguments[..], self.format) {
            ("rootof", &[f, ..], Maple) => {
                let field = self.extension(&Ring::default(), f, None, at)?;
                return self.generator_of(&field, 0, at).map(Some);
            }
            (_, _, Maple | Mathematica) => return Ok(None),
            ("gf" | "finitefield" | "galoisfield" | "ff", &[p], Sympy) => self.prime_field(p)?,
            ("gf" | "finitefield" | "finite_field" | "galoisfield" | "ff", &[order, ..], _) => {
                let order = self.inner_value(order)?;
                let order = order.entries().first().and_then(ScriptValue::as_polynomial);
                let order = order.and_then(Fraction::as_integer).ok_or_else(|| {
                    ReadFault::unread(at, "a finite field can be read only from its order")
                })?;
                let p = least_root(&order, self.allowance, at)?;
                let characteristic = characteristic(&p, inside.at(0))?;
                if p == order
                    && arguments.len() == 1
                    && self.generators.is_none()
                    && word != "finite_field"
                {
                    return Ok(Some(ScriptValue::Ring(Rc::new(Ring {
                        characteristic,
                        ..Ring::default()
                    }))));
                }
                let name = self.stated_name(inside);
                self.field(characteristic, Generator::Finite, name, at)?
            }
            ("numberfield" | "number_field", &[f, ..], _) => {
                let name = self.stated_name(inside);
                self.extension(&Ring::default(), f, name, at)?
            }
            ("ext", _, Magma) => {
                let [base, f] = inside.split(&["|"])[..] else { return Ok(None) };
                let base = self.ring_value(base)?;
                self.extension(&base, f, None, at)?
            }
            ("quadraticfield" | "quadratic_field", &[d, ..], _) => {
                let mut d = self.integer(d)?;
                if self.format == Magma {
                    d = square_free(&d, self.allowance, at)?;
                }
                let name = self.stated_name(inside);
                self.field(None, Generator::Root(binomial(2, d).into()), name, at)?
            }
            ("cyclotomicfield" | "cyclotomic_field", &[n, ..], _) => {
                let n = self.integer(n)?.to_u32().filter(|&n| n > 0);
                let n =
                    n.ok_or_else(|| ReadFault::new(at, "this is no order of a root of unity"))?;
                let f = cyclotomic(n, self.allowance, at)?;
                let name = self.stated_name(inside);
                self.field(None, Generator::Root(f.into()), name, at)?
            }
            ("algebraicclosure" | "algebraicfield" | "qqbarfield", [], _) => Rc::default(),
            ("algebraicclosure" | "algebraic_closure", &[base], _) => self.ring_value(base)?,
            _ => return Ok(None),
        };
        let alone = self.format != Oscar || word == "gf" || field.generator.is_none();
        if alone {
            return Ok(Some(ScriptValue::Ring(field)));
        }
        let generator = self.generator_of(&field, 0, at)?;
        ScriptValue::list(vec![ScriptValue::Ring(field), generator], self.allowance, at).map(Some)
    }

    /// The field that a root of `f` generates over a prime field.
    pub fn extension(
        &mut self,
        base: &Ring,
        f: Span,
        name: Option<String>,
        at: usize,
    ) -> Read<Rc<Ring>> {
        let value = self.inner_value(f)?;
        // The polynomial belongs to the field from here on, and is no equation of the system.
        if f.len() == 1 && !value.is_ideal() {
            self.candidates.remove(f.text(0));
        }
        let owner = value.variables().next().and_then(|v| self.variables[v].ring.clone());
        let finite = owner.and_then(|ring| ring.characteristic.clone());
        if let Some(p) = base.characteristic.clone().or(finite) {
            return self.field(Some(p), Generator::Finite, name, at);
        }
        let variables: BTreeSet<usize> = ordered(value.variables());
        let is_plain = |&v: &usize| {
            let variable = &self.variables[v];
            variable.generator.is_none()
                && variable.ring.iter().all(|ring| ring.generator.is_none())
        };
        let simple = variables.len() == 1 && variables.iter().all(is_plain);
        match value.entries() {
            [ScriptValue::Polynomial(f)]
                if simple && base.generator.is_none() && f.divisors.is_empty() =>
            {
                self.field(None, Generator::Root(Fraction::clone(f)), name, at)
            }
            _ => Err(several_generators(at)),
        }
    }

    /// A field with a new generator. A polynomial of it may be given in any one variable.
    pub fn field(
        &mut self,
        characteristic: Option<Prime>,
        mut generator: Generator,
        name: Option<String>,
        at: usize,
    ) -> Read<Rc<Ring>> {
        self.allowance.spend(4, at)?;
        let index = self.variables.len();
        if let Generator::Root(f) = &mut generator {
            f.rename(|_| Some(index));
        }
        let named = self.generator_names()?.pop();
        let binds = self.generators.take().is_some() || self.format == Macaulay2;
        let name = named.or(name);
        let declared = name.is_some();
        let name = name.unwrap_or_else(|| "a".to_owned());
        if binds || (declared && !self.bindings.contains(&name)) {
            self.bindings.insert(name.clone(), Ok(Fraction::variable(index).into()));
        }
        self.variables.add_generator(name, declared, generator);
        Ok(Rc::new(Ring { characteristic, generator: Some(index), ..Ring::default() }))
    }

    /// The name that `'a'`, `:a`, `names='a'` or `Variable => a` gives after the first argument.
    pub fn stated_name(&mut self, arguments: Span) -> Option<String> {
        let name =
            arguments.entries().into_iter().skip(1).find_map(|entry| match entry.kind(0) {
                _ if entry.is_word(0, "name names variable") => Some(entry.from(2)),
                Kind::Text | Kind::Symbol => Some(entry),
                _ => None,
            })?;
        self.declared_names(name).ok()?.pop()
    }

    /// Runs Singular's `minpoly = ..`.
    pub fn set_minimal_polynomial(&mut self, tokens: Span) -> Read<()> {
        let f = self.polynomial(tokens)?;
        let at = tokens.at(0);
        let ring = self.variables.ring().clone().transpose()?.unwrap_or_default();
        let only = |&v: &usize| !f.is_constant() && f.variables().all(|other| other == v);
        let index = ring.generator.filter(only).ok_or_else(|| parameters(at))?;
        let generator =
            if ring.characteristic.is_some() { Generator::Finite } else { Generator::Root(f) };
        self.variables.set_generator(index, generator);
        Ok(())
    }

    /// The generator that a system needs as a variable, with its minimal polynomial.
    pub fn needed_root(
        &self,
        used: &BTreeSet<usize>,
        ring: Option<&Ring>,
        at: usize,
    ) -> Read<Option<(usize, Fraction)>> {
        let mut root = None;
        for &v in used.iter().chain(ring.and_then(|ring| ring.generator.as_ref())) {
            match &self.variables[v].generator {
                Some(Generator::Parameter(at)) => return Err(parameters(*at)),
                Some(Generator::Finite) if used.contains(&v) => {
                    let name = quoted(&self.variables[v].name);
                    let message =
                        format!("{name} generates a finite field, and has no value over Q");
                    return Err(ReadFault::new(at, message).hint(
                        "make it a variable over the prime field, with its minimal polynomial as an equation",
                    ));
                }
                Some(Generator::Root(f)) => match root {
                    Some((other, _)) if other != v => return Err(several_generators(at)),
                    _ => root = Some((v, f.clone())),
                },
                _ => {}
            }
        }
        Ok(root)
    }

    /// Makes a generator the last variable, and its minimal polynomial the next equation.
    pub fn adjoin(
        &mut self,
        (root, minimal): (usize, Fraction),
        draft: &mut Draft,
        variables: &mut Variables,
        at: usize,
    ) -> Read<()> {
        let name = self.variables.free_name(root, |name| variables.contains(name));
        variables.intern(name, self.allowance, at)?;
        draft.equations.push((minimal, at));
        draft.has_field = true;
        Ok(())
    }
}

fn several_generators(at: usize) -> ReadFault {
    ReadFault::unread(
        at,
        "a number field can be read only from one polynomial in one variable over Q",
    )
    .hint("make its generators variables over Q, with their polynomials as equations")
}

/// The least number of which `n` is a power.
pub fn least_root(n: &BigInt, allowance: &mut Allowance, at: usize) -> Read<BigInt> {
    let mut root = n.clone();
    let mut k = 2;
    while root > BigInt::from(3) && u64::from(k) < root.bits() && root.bits() <= CHARACTERISTIC_BITS
    {
        allowance.spend(root.bits() as usize / 64, at)?;
        match Some(root.nth_root(k)).filter(|smaller| smaller.pow(k) == root) {
            Some(smaller) => root = smaller,
            None => k += 1,
        }
    }
    Ok(root)
}

/// Magma's quadratic field of `d` is generated by the root of what is left without squares.
fn square_free(d: &BigInt, allowance: &mut Allowance, at: usize) -> Read<BigInt> {
    allowance.spend(d.magnitude().sqrt().to_usize().unwrap_or(usize::MAX) / 4, at)?;
    let mut rest = d.to_i128().unwrap_or_default();
    let mut k = 2;
    while k * k <= rest.abs() {
        if rest % (k * k) == 0 { rest /= k * k } else { k += 1 }
    }
    Ok(rest.into())
}

/// x^n - c.
fn binomial(n: u32, c: BigInt) -> Polynomial {
    Polynomial::from_terms([(Monomial::from_powers([(0, n)]), 1.into()), (Monomial::one(), -c)])
}

/// Φ_mp(x) is Φ_m(x^p) if the prime p divides m, and else that over Φ_m(x).
fn cyclotomic(n: u32, allowance: &mut Allowance, at: usize) -> Read<Polynomial> {
    allowance.check_degree(n as usize, at)?;
    let Some(p) = (2..=n).find(|&p| n.is_multiple_of(p)) else { return Ok(binomial(1, 1.into())) };
    let smaller = cyclotomic(n / p, allowance, at)?;
    let raised =
        |(m, c): &(Monomial, BigInt)| (Monomial::from_powers([(0, m.exponent(0) * p)]), c.clone());
    let raised = Polynomial::from_terms(smaller.terms().iter().map(raised));
    if (n / p).is_multiple_of(p) {
        return Ok(raised);
    }
    Ok(exact_quotient(&raised, &smaller, allowance, at)?.unwrap_or(raised))
}
