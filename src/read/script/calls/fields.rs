//! Fields with a generator: number fields, and finite fields that are not prime.

use std::collections::BTreeSet;
use std::rc::Rc;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::{Reader, parameters};
use crate::algebra::integer::Prime;
use crate::algebra::sparse::{Monomial, Polynomial};
use crate::read::Format::{self, *};
use crate::read::draft::{CHARACTERISTIC_BITS, Draft, characteristic};
use crate::read::fault::{Read, ReadFault};
use crate::read::grammar::{Allowance, Fraction, Span, exact_quotient};
use crate::read::script::arguments::Call;
use crate::read::script::interpreter::Interpreter;
use crate::read::script::table::Generator;
use crate::read::script::value::{Ring, ScriptValue};
use crate::read::variables::Variables;
use crate::text::quoted;

/// The options of a finite field. They choose a generator, which no system may use anyway.
const OF_FINITE: &str = "modulus impl implementation repr prefix proof check check_prime \
    check_irreducible cached symmetric Optimize Sparse SizeLimit PrimitiveElement Strategy";

/// The options that leave a number field and its generator as they are.
const OF_NUMBER_FIELD: &str = "embedding latex_name latex_names check assume_disc_small \
    maximize_at_primes cached Global DoLinearExtension";

pub fn reader<'a>(word: &str, format: Format) -> Option<Reader<'a>> {
    let reader: Reader = match (word, format) {
        ("rootof", Maple) => |this, call| {
            let field = this.extension(&Ring::default(), call.required()?, None, call.at)?;
            // These choose one of the roots, which are conjugate.
            call.allow("index label");
            call.optional();
            this.generator_of(&field, 0, call.at)
        },
        ("nfinit" | "bnfinit", Pari) => |this, call| {
            let f = call.required()?;
            let variable = this.value(f)?.variables().next();
            let name = variable.map(|v| this.variables[v].name.clone());
            // The flag says how much is computed.
            call.optional_if(|flag| flag.len() == 1);
            this.extension(&Ring::default(), f, name, call.at).map(ScriptValue::Ring)
        },
        _ if !format.has_rings() => return None,
        ("gf" | "finitefield" | "galoisfield" | "ff", Sympy) => |this, call| {
            call.allow("symmetric");
            this.prime_field(call.required()?).map(ScriptValue::Ring)
        },
        ("gf" | "finitefield" | "finite_field" | "galoisfield" | "ff", _) => {
            Interpreter::finite_field
        }
        ("numberfield" | "number_field", _) => |this, call| {
            let field = this.number_field(&Ring::default(), call)?;
            this.with_generator(field, call)
        },
        ("ext", Magma) => |this, call| {
            call.allow(OF_NUMBER_FIELD);
            let [base, f] = call.required()?.split(&["|"])[..] else {
                return Err(several_generators(call.at));
            };
            let base = this.ring_value(base)?;
            this.extension(&base, f, None, call.at).map(ScriptValue::Ring)
        },
        ("quadraticfield" | "quadratic_field" | "cyclotomicfield" | "cyclotomic_field", _) => {
            Interpreter::field_of_a_number
        }
        ("algebraicclosure" | "algebraic_closure" | "algebraicfield" | "qqbarfield", _) => {
            |this, call| {
                let base = call.optional().map(|base| this.ring_value(base)).transpose()?;
                Ok(ScriptValue::Ring(base.unwrap_or_default()))
            }
        }
        _ => return None,
    };
    Some(reader)
}

impl Interpreter<'_> {
    /// `GF(49, 'a')` or `GF(7, 2, "a")`.
    fn finite_field(&mut self, call: &mut Call) -> Read<ScriptValue> {
        call.allow(OF_FINITE);
        let at = call.at;
        let order = self.inner_value(call.option("order").map_or_else(|| call.required(), Ok)?)?;
        let order = order.entries().first().and_then(ScriptValue::as_polynomial);
        let order = order.and_then(Fraction::as_integer).ok_or_else(|| {
            ReadFault::unread(at, "a finite field can be read only from its order")
        })?;
        let p = least_root(&order, self.allowance, at)?;
        let characteristic = characteristic(&p, at)?;
        let degree = call.optional_if(|next| self.is_number(next));
        degree.map(|degree| self.integer(degree)).transpose()?;
        let name = self.stated_name(call)?;
        let is_prime_field = p == order && degree.is_none() && name.is_none();
        if is_prime_field && self.generators.is_none() && !call.is("finite_field") {
            return Ok(ScriptValue::Ring(Rc::new(Ring { characteristic, ..Ring::default() })));
        }
        let field = self.field(characteristic, Generator::Finite, name, at)?;
        self.with_generator(field, call)
    }

    /// From a polynomial, and the name of its root.
    pub(super) fn number_field(&mut self, base: &Ring, call: &mut Call) -> Read<Rc<Ring>> {
        call.allow(OF_NUMBER_FIELD);
        let f = call.required()?;
        let name = self.stated_name(call)?;
        self.extension(base, f, name, call.at)
    }

    /// That of a square root, or of a root of unity.
    fn field_of_a_number(&mut self, call: &mut Call) -> Read<ScriptValue> {
        call.allow(OF_NUMBER_FIELD);
        let at = call.at;
        let n = self.integer(call.required()?)?;
        let f = if call.is("cyclotomicfield cyclotomic_field") {
            let n = n.to_u32().filter(|&n| n > 0);
            let n = n.ok_or_else(|| ReadFault::new(at, "this is no order of a root of unity"))?;
            cyclotomic(n, self.allowance, at)?
        } else if self.format == Magma {
            binomial(2, square_free(&n, self.allowance, at)?)
        } else {
            binomial(2, n)
        };
        let name = self.stated_name(call)?;
        let field = self.field(None, Generator::Root(f.into()), name, at)?;
        self.with_generator(field, call)
    }

    /// Oscar gives a field together with its generator.
    fn with_generator(&mut self, field: Rc<Ring>, call: &Call) -> Read<ScriptValue> {
        if self.format != Oscar || call.is("gf") {
            return Ok(ScriptValue::Ring(field));
        }
        let generator = self.generator_of(&field, 0, call.at)?;
        ScriptValue::list(vec![ScriptValue::Ring(field), generator], self.allowance, call.at)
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
        let variables: BTreeSet<usize> = BTreeSet::from_iter(value.variables());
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
        if binds || (declared && !self.bindings.contains(&name) && self.format != Pari) {
            self.bindings.insert(name.clone(), Ok(Fraction::variable(index).into()));
        }
        self.variables.add_generator(name, declared, generator);
        Ok(Rc::new(Ring { characteristic, generator: Some(index), ..Ring::default() }))
    }

    /// The name that `'a'`, `:a`, `names='a'` or `Variable => a` gives to a generator.
    fn stated_name(&mut self, call: &mut Call) -> Read<Option<String>> {
        let Some(name) = call.argument("name names variable") else { return Ok(None) };
        let names = self.generators.take();
        let stated = self.declared_names(name);
        self.generators = names;
        match stated {
            Ok(mut stated) if stated.len() == 1 => Ok(stated.pop()),
            // A string that no report could spell leaves the name to the first assignment.
            Err(_) if name.len() == 1 && name.text(0).is_empty() => Ok(None),
            _ => Err(several_generators(name.at(0))),
        }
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
