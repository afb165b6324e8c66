//! Finding the integer that p divides, and the words that say where it comes from.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::citation::{Difficulty, Evidence};
use super::narrator::{Named, Narrator};
use crate::algebra::field::Word;
use crate::algebra::integer::{content, discriminant, factored_text};
use crate::algebra::sparse::Polynomial;
use crate::describe::words::{equation, has_short_numbers, if_short};
use crate::describe::{Section, Selection, Subject, slice_on};
use crate::diagnose::changes::Incident;
use crate::error::Result;
use crate::geometry::{Attempt, Set, persist};
use crate::trace::Cause;

/// The slices that are tried before a sentence goes without its integer. One may itself be
/// unlucky modulo p, and hide what happens.
const SLICES: usize = 8;

/// The most terms that the remainder of an equation may pass through.
const MAX_STEPS: usize = 500;

/// The members of one incident whose equations are tried on each other.
const MEMBERS_TRIED: usize = 4;

/// Gets a set, a section, the set moved there, and the words that place the slice.
type Look<'a> =
    dyn Fn(&Subject<Word>, &Section, &Set<Word>, String) -> Attempt<Option<Evidence>> + 'a;

pub const THOSE_POINTS: &str = "at those points";

/// How a clause points back to a component.
pub fn there(part: &Named) -> &'static str {
    match (part.sketch.dimension, part.sketch.degree) {
        (0, 1) => "at that point",
        (0, _) => THOSE_POINTS,
        _ => "there",
    }
}

impl Narrator<'_> {
    /// Nothing unless the integer is a multiple of p, and not 0.
    pub fn cite(
        &self,
        integer: BigInt,
        difficulty: Difficulty,
        clause: impl FnOnce(String) -> String,
    ) -> Option<Evidence> {
        if integer.is_zero() || !self.pair.prime.divides(&integer) {
            return None;
        }
        Some(match factored_text(&integer, &self.pair.prime) {
            Some(text) => Evidence { clause: clause(text), integer, difficulty },
            None => {
                let digits = integer.magnitude().to_string().len();
                let text = format!("a multiple of {} with {digits} digits", self.p());
                Evidence { clause: clause(text), integer, difficulty: Difficulty::Machine }
            }
        })
    }

    /// Why something escapes, is excluded, merges or is swallowed.
    pub fn evidence(&self, incident: &Incident) -> Option<Evidence> {
        let members = incident.members.iter().take(MEMBERS_TRIED);
        let members = members.filter(|member| self.pair.lineage.splits(&member.0));
        let parts: Vec<_> = members.map(|member| self.named(&member.0)).collect();
        let found = match (incident.cause, &parts[..]) {
            (Cause::Escape, [part]) => self.escape(part),
            (Cause::Collision, [part]) if incident.members.len() == 1 => self.collision(part),
            (Cause::Collision, [first, others @ ..]) => {
                let mut pairs = others.iter().flat_map(|other| [(first, other), (other, first)]);
                Ok(pairs.find_map(|(a, b)| self.meeting(a, b, incident.members.len())))
            }
            (Cause::Swallowed, [part, ..]) => {
                let host = self.named(incident.host.as_ref()?.member.as_ref()?);
                let equations = host.sketch.equations.polynomials.iter();
                let short = |f| Some((f, if_short(Polynomial::text(f, self.names))?));
                self.incidence(incident, part, &Vec::from_iter(equations.filter_map(short)))
            }
            (Cause::Excluded, [part, ..]) => {
                let g = &self.system.nonzero[incident.inequation?];
                self.incidence(incident, part, &[(g, self.inequation(incident))])
            }
            _ => Ok(None),
        };
        self.optional(found).flatten()
    }

    /// As `at (0, 5)` or `on the line x = 5`.
    fn on(&self, part: &Named) -> Option<String> {
        let preposition = if part.sketch.dimension == 0 { "at" } else { "on" };
        let name =
            part.sketch.coordinates(self.system).or_else(|| part.sketch.name(self.system))?;
        Some(format!("{preposition} {name},"))
    }

    /// Looks on one slice after another, on each with up to so many parameters.
    pub fn on_slices(
        &self,
        selection: &Selection,
        [slices, parameters]: [usize; 2],
        look: &Look,
    ) -> Result<Option<Evidence>> {
        persist(|number| {
            let subject =
                Subject::attempt(&self.pair.rational, selection.clone(), number, self.budget)?;
            let mut tried = 0;
            let mut accept = |section: &Section, moved: &Set<Word>| {
                tried += 1;
                let hyperplane = |h: &Vec<i64>| equation(&Section::polynomial(h), self.names);
                let equations: Vec<_> = section.hyperplanes.iter().map(hyperplane).collect();
                let written = if_short(equations.join(", "));
                let place = match &written {
                    Some(equations) if equations.is_empty() => String::new(),
                    Some(equations) => format!("on the slice {equations}, "),
                    None => "on a slice, ".to_owned(),
                };
                let mut found = look(&subject, section, moved, place)?;
                if let Some(evidence) = found.as_mut().filter(|_| written.is_none()) {
                    evidence.difficulty = Difficulty::Machine;
                }
                Ok((found.is_some() || tried >= slices).then_some(found))
            };
            Ok(subject.search_sections(parameters, &mut accept)?.flatten())
        })
    }

    /// A fact about the polynomial whose roots are the values of the parameter on a slice.
    fn of_polynomial(
        &self,
        part: &Named,
        what: &str,
        integer: &dyn Fn(&[BigInt]) -> Result<BigInt>,
    ) -> Result<Option<Evidence>> {
        // In positive dimension, other hyperplanes help more than other parameters do.
        let is_finite = part.sketch.dimension == 0;
        let parameters = if is_finite { SLICES } else { 2 };
        self.on_slices(&part.selection, [SLICES, parameters], &|subject, section, moved, place| {
            let q = slice_on(subject, section, moved)?.primitive_q();
            let name = Section::polynomial(&section.parameter).text(self.names);
            let text = if_short(Polynomial::univariate(0, &q).text(std::slice::from_ref(&name)));
            let text = text.filter(|_| self.names.contains(&name));
            let difficulty = match text {
                Some(_) if is_finite => Difficulty::Glance,
                Some(_) => Difficulty::Slice,
                None => Difficulty::Machine,
            };
            let text = text.unwrap_or_else(|| format!("a polynomial of degree {}", q.len() - 1));
            Ok(self.cite(integer(&q)?, difficulty, |integer| {
                format!("{place}{name} is a root of {text}, whose {what} is {integer}")
            }))
        })
    }

    fn escape(&self, part: &Named) -> Result<Option<Evidence>> {
        let Some(point) = part.sketch.point.as_ref() else {
            let lead = |q: &[BigInt]| Ok(q[q.len() - 1].clone());
            return match self.absurd_equation(part) {
                None => self.of_polynomial(part, "leading coefficient", &lead),
                found => Ok(found),
            };
        };
        Ok(point.iter().zip(self.names).find_map(|(x, name)| {
            self.cite(x.denom().clone(), Difficulty::Glance, |integer| {
                format!("the denominator of its {name} is {integer}")
            })
        }))
    }

    /// An equation of a component that says 0 = 1 modulo p.
    fn absurd_equation(&self, part: &Named) -> Option<Evidence> {
        part.sketch.equations.polynomials.iter().find_map(|f| {
            let text =
                if_short(equation(f, self.names)).filter(|_| self.reduced(f).degree() == 0)?;
            let left = f.terms().iter().filter(|term| !term.0.is_one()).map(|term| &term.1);
            self.cite(content(left), Difficulty::Glance, |_| {
                format!("the left side of the equation {text} vanishes")
            })
        })
    }

    fn collision(&self, part: &Named) -> Result<Option<Evidence>> {
        self.discriminants.get_or_try(part.id, || {
            self.of_polynomial(part, "discriminant", &|q| discriminant(q, &self.budget.control))
        })
    }

    /// Why two out of so many components meet.
    fn meeting(&self, first: &Named, second: &Named, count: usize) -> Option<Evidence> {
        let (Some(a), Some(b)) = (first.sketch.point.as_ref(), second.sketch.point.as_ref()) else {
            let other = if count == 2 { "on the other" } else { "on another" };
            return second.sketch.equations.polynomials.iter().find_map(|f| {
                let opening =
                    format!("{} is 0 on one of them, but {other}", if_short(f.text(self.names))?);
                self.multiple(f, "it", first, &opening)
            });
        };
        let coordinates = [first, second].map(|part| part.sketch.coordinates(self.system));
        let who = match coordinates {
            _ if count == 2 => "they".to_owned(),
            [Some(a), Some(b)] => format!("{a} and {b}"),
            _ => "two of them".to_owned(),
        };
        if self.system.is_projective {
            return self.proportional(a, b, &who);
        }
        a.iter().zip(b).zip(self.names).find_map(|((a, b), name)| {
            let coordinate =
                if self.system.dimension() == 1 { String::new() } else { format!(" in {name}") };
            self.rational(&(a - b).abs(), |value| format!("{who} differ{coordinate} by {value}"))
        })
    }

    /// Why two projective points meet: p divides each 2 × 2 minor of their coordinates.
    fn proportional(&self, a: &[BigRational], b: &[BigRational], who: &str) -> Option<Evidence> {
        let pairs = (0..a.len()).flat_map(|i| (0..i).map(move |j| (i, j)));
        let minors: Vec<_> =
            pairs.map(|(i, j)| (&a[i] * &b[j] - &a[j] * &b[i]).to_integer()).collect();
        let whose = if who == "they" {
            "their coordinates".into()
        } else {
            format!("the coordinates of {who}")
        };
        self.cite(content(&minors), Difficulty::Glance, |integer| match minors.len() {
            1 => format!("the determinant of {whose} is {integer}, up to its sign"),
            _ => format!("the 2 × 2 minors of {whose} have the GCD {integer}"),
        })
    }

    pub fn rational(
        &self,
        value: &BigRational,
        clause: impl FnOnce(String) -> String,
    ) -> Option<Evidence> {
        self.cite(value.numer().clone(), Difficulty::Glance, |integer| match value.to_string() {
            _ if value.is_integer() => clause(integer),
            text if has_short_numbers(&text) => {
                clause(format!("{text}, whose numerator is {integer}"))
            }
            _ => clause(format!("a fraction whose numerator is {integer}")),
        })
    }

    /// Why a polynomial, called `name`, vanishes modulo p on all of a component: over Q it is a
    /// multiple of p there.
    pub fn multiple(
        &self,
        f: &Polynomial,
        name: &str,
        part: &Named,
        place: &str,
    ) -> Option<Evidence> {
        if let Some(point) = &part.sketch.point {
            return self.rational(&f.at(point), |value| format!("{place} {name} is {value}"));
        }
        let (rest, denominator) = remainder(f, &part.sketch.equations.polynomials)?;
        let sign = rest.terms().first()?.1.signum();
        let content = BigRational::new(rest.content() * sign, denominator);
        if rest.degree() == 0 {
            return self.rational(&content, |value| format!("{place} {name} is {value}"));
        }
        let primitive = rest.primitive();
        let text = match content.is_integer() {
            true => primitive.scaled(content.numer()).text(self.names),
            false => format!("{content}·({})", primitive.text(self.names)),
        };
        let text = if_short(text)?;
        self.cite(content.numer().abs(), Difficulty::Glance, |_| {
            format!("{place} {name} equals {text}")
        })
    }

    /// Why a member of an incident lands where some polynomials vanish, each with its name.
    fn incidence(
        &self,
        incident: &Incident,
        part: &Named,
        equations: &[(&Polynomial, String)],
    ) -> Result<Option<Evidence>> {
        let place =
            if incident.members.len() == 1 { Some(there(part).into()) } else { self.on(part) };
        let Some(place) = &place else { return Ok(None) };
        let mut evidence =
            equations.iter().find_map(|(f, name)| self.multiple(f, name, part, place));
        for (f, name) in equations {
            if evidence.is_none() {
                evidence = self.resultant(f, name, part, place, SLICES)?;
            }
        }
        Ok(evidence)
    }
}

/// A polynomial that equals `f` where the divisors vanish, as a numerator and a denominator.
pub fn remainder(f: &Polynomial, divisors: &[Polynomial]) -> Option<(Polynomial, BigInt)> {
    let mut rest = f.clone();
    let mut denominator = BigInt::one();
    for _ in 0..MAX_STEPS {
        let step = rest.terms().iter().find_map(|(monomial, c)| {
            divisors.iter().find_map(|g| {
                Some((Polynomial::from_terms([(monomial.over(&g.terms()[0].0)?, c.clone())]), g))
            })
        });
        let Some((factor, g)) = step else { return Some((rest, denominator)) };
        let lead = &g.terms()[0].1;
        rest = &rest.scaled(lead) - &(&factor * g);
        denominator *= lead;
    }
    None
}
