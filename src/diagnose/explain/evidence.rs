//! The integer that p divides, with the words that say where it comes from.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::culprits::subject;
use super::words::{equation, if_short};
use crate::algebra::field::{Field, Word};
use crate::algebra::integer::{Prime, discriminant, factored_text};
use crate::algebra::reduced::Reduced;
use crate::algebra::sparse::{Monomial, Polynomial};
use crate::decompose::Rational;
use crate::describe::{Irreducible, Section, Selection, Subject, slice_on, univariate};
use crate::error::Result;
use crate::geometry::{Attempt, Budget, Set, persist};

/// The slices that are tried before a sentence goes without its integer. One may itself be
/// unlucky modulo p, and hide what happens.
const SLICES: usize = 8;

/// The most terms that the remainder of an equation may pass through.
const MAX_STEPS: usize = 500;

pub struct Evidence {
    pub integer: BigInt,
    /// A clause such as `at that point y - z + 5 is 10 = 2·5`.
    pub clause: String,
}

/// Gets a set, a section, the set moved there, and the words that place the slice.
type Look<'a> =
    dyn Fn(&Subject<Word>, &Section, &Set<Word>, String) -> Attempt<Option<Evidence>> + 'a;

pub struct Inquiry<'a> {
    pub runs: &'a Rational,
    pub prime: &'a Prime,
    pub names: &'a [String],
    pub budget: &'a Budget,
}

impl Inquiry<'_> {
    pub fn cite(&self, integer: BigInt, clause: impl FnOnce(String) -> String) -> Option<Evidence> {
        let is_telling = !integer.is_zero() && self.prime.divides(&integer);
        is_telling
            .then(|| Evidence { clause: clause(factored_text(&integer, self.prime)), integer })
    }

    /// Looks on one slice after another.
    fn on_slices(&self, selection: &Selection, look: &Look) -> Result<Option<Evidence>> {
        persist(|number| {
            let (subject, mut tried) =
                (subject(self.runs, selection.clone(), number, self.budget)?, Vec::new());
            let found = Section::search(
                &subject.space,
                &subject.set,
                subject.dice.fork(1),
                &mut |section, moved| {
                    // In positive dimension, other hyperplanes help more than other parameters do.
                    let before =
                        tried.iter().filter(|&known| *known == section.hyperplanes).count();
                    if subject.dimension() > 0 && before >= 2 {
                        return Ok(None);
                    }
                    tried.push(section.hyperplanes.clone());
                    let equations = section
                        .hyperplanes
                        .iter()
                        .map(|h| equation(&Section::polynomial(h), self.names));
                    let place = match if_short(equations.collect::<Vec<_>>().join(", ")) {
                        Some(equations) if equations.is_empty() => equations,
                        Some(equations) => format!("on the slice {equations}, "),
                        None => "on a slice ".to_owned(),
                    };
                    let found = look(&subject, section, moved, place)?;
                    Ok((found.is_some() || tried.len() >= SLICES).then_some(found))
                },
            )?;
            Ok(found.flatten())
        })
    }

    /// A fact about the polynomial whose roots are the values of the parameter on a slice.
    fn of_polynomial(
        &self,
        selection: &Selection,
        what: &str,
        integer: &dyn Fn(&[BigInt]) -> Result<BigInt>,
    ) -> Result<Option<Evidence>> {
        self.on_slices(selection, &|subject, section, moved, place| {
            let (q, parameter) = (
                slice_on(subject, section, moved)?.primitive_q(),
                Section::polynomial(&section.parameter),
            );
            let name = parameter.text(self.names);
            let is_variable = self.names.contains(&name);
            let text = if_short(univariate(&q).text(std::slice::from_ref(&name)));
            let polynomial = match text.filter(|_| is_variable) {
                Some(text) => format!("{name} is a root of {text}, whose"),
                None => {
                    format!("{name} is a root of a polynomial of degree {}, whose", q.len() - 1)
                }
            };
            Ok(self
                .cite(integer(&q)?, |integer| format!("{place}{polynomial} {what} is {integer}")))
        })
    }

    /// Why some of a set leaves for infinity.
    pub fn escape(
        &self,
        selection: &Selection,
        part: Option<&Irreducible>,
    ) -> Result<Option<Evidence>> {
        let point = part.and_then(Irreducible::point).unwrap_or_default();
        let mut denominators = point.iter().zip(self.names).filter_map(|(x, name)| {
            self.cite(x.denom().clone(), |integer| {
                format!("its {name} has the denominator {integer}")
            })
        });
        match denominators.next() {
            None => self
                .of_polynomial(selection, "leading coefficient", &|q| Ok(q[q.len() - 1].clone())),
            found => Ok(found),
        }
    }

    /// Why some of a set merges.
    pub fn collision(&self, selection: &Selection) -> Result<Option<Evidence>> {
        self.of_polynomial(selection, "discriminant", &|q| discriminant(q, &self.budget.control))
    }

    /// Why two components meet.
    pub fn meeting(&self, first: &Irreducible, second: &Irreducible) -> Result<Option<Evidence>> {
        let (Some(a), Some(b)) = (first.point(), second.point()) else {
            return self.incidence(first, "on the first", second);
        };
        Ok(a.iter().zip(b).zip(self.names).find_map(|((a, b), name)| {
            self.rational(&(a - b).abs(), |value| format!("their {name} differs by {value}"))
        }))
    }

    fn rational(
        &self,
        value: &BigRational,
        clause: impl FnOnce(String) -> String,
    ) -> Option<Evidence> {
        self.cite(value.numer().clone(), |integer| match value.is_integer() {
            true => clause(integer),
            false => clause(format!("{value}, with the numerator {integer}")),
        })
    }

    /// Why a polynomial, called `name`, vanishes modulo p on all of a component: over Q it is a
    /// multiple of p there.
    pub fn multiple(
        &self,
        f: &Polynomial,
        name: &str,
        part: &Irreducible,
        place: &str,
    ) -> Option<Evidence> {
        let (rest, denominator) = remainder(f, &part.equations.polynomials)?;

        let content = BigRational::new(rest.content(), denominator);
        if let [(monomial, c)] = rest.terms()
            && monomial.is_one()
        {
            return self
                .rational(&(content * c.signum()), |value| format!("{place} {name} is {value}"));
        }
        let text = if_short(
            rest.primitive()
                .scaled(&(content.numer() * rest.terms().first()?.1.signum()))
                .text(self.names),
        );
        self.cite(content.numer().clone(), |integer| match text.filter(|_| content.is_integer()) {
            Some(text) => format!("{place} {name} equals {text}, a multiple of {integer}"),
            None => format!("{place} {name} is a multiple of {integer}"),
        })
    }

    /// Why a component lands on another: an equation of that one comes to vanish on it.
    pub fn incidence(
        &self,
        part: &Irreducible,
        place: &str,
        other: &Irreducible,
    ) -> Result<Option<Evidence>> {
        let name = |f: &Polynomial| {
            if_short(f.text(self.names)).unwrap_or("an equation of the other".to_owned())
        };
        let equations = &other.equations.polynomials;
        let mut evidence = equations.iter().find_map(|f| self.multiple(f, &name(f), part, place));
        for f in equations {
            if evidence.is_none() {
                evidence = self.norm(f, &name(f), &part.selection, &format!("{place}, "))?;
            }
        }
        Ok(evidence)
    }

    /// Why a polynomial vanishes modulo p on some of a set. `opening` comes first in the clause.
    pub fn norm(
        &self,
        f: &Polynomial,
        name: &str,
        selection: &Selection,
        opening: &str,
    ) -> Result<Option<Evidence>> {
        self.on_slices(selection, &|subject, section, _, place| {
            let line = subject.exact(&|space, set, _| {
                let (k, f) = (&space.field, Reduced::new(&space.field, f));
                let moved = set.moved(space, &section.forms(k).0)?;
                let norm = moved.norm(k, |points| Ok(points.evaluate(space, &f)))?;
                Ok(vec![Reduced(vec![(Monomial::variable(0), k.one()), (Monomial::one(), norm)])])
            })?;
            let terms = line[0].terms();
            let norm = BigRational::new(
                terms.get(1).map_or(BigInt::ZERO, |term| term.1.clone()),
                terms[0].1.clone(),
            );
            Ok(self.cite(norm.numer().clone(), |integer| {
                let verb = if norm.is_integer() { "is" } else { "has the numerator" };
                let opening = if place.is_empty() { opening } else { &place };
                format!("{opening}the product of the values of {name} {verb} {integer}")
            }))
        })
    }
}

/// A polynomial that equals `f` where the divisors vanish, as a numerator and a denominator.
fn remainder(f: &Polynomial, divisors: &[Polynomial]) -> Option<(Polynomial, BigInt)> {
    let (mut rest, mut denominator) = (f.clone(), BigInt::one());
    for _ in 0..MAX_STEPS {
        let step = rest.terms().iter().find_map(|(monomial, c)| {
            divisors.iter().find_map(|g| {
                Some((Polynomial::from_terms([(monomial.over(&g.terms()[0].0)?, c.clone())]), g))
            })
        });
        let Some((factor, g)) = step else { return Some((rest, denominator)) };
        let lead = &g.terms()[0].1;
        (rest, denominator) = (&rest.scaled(lead) - &(&factor * g), denominator * lead);
    }
    None
}
