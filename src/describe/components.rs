//! The irreducible components of a set over Q, and the rational points of one over F_p.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::equations::{Effort, generators};
use super::{Context, ExactSlice, Generators, Section, Selection, Subject, slice_on};
use crate::algebra::dense::{self, Quotient};
use crate::algebra::factor::factor_squarefree;
use crate::algebra::field::{Field, Word};
use crate::algebra::sparse::Monomial;
use crate::decompose::{Rational, Slot};
use crate::geometry::{Attempt, Miss, Points, Set};
use crate::parallel;
use crate::trace::Component;

/// A part of a set, with its equations.
pub struct Irreducible<S = Selection> {
    pub selection: S,
    pub dimension: usize,
    pub degree: usize,
    pub equations: Generators,
}

impl<S> Irreducible<S> {
    fn new<K: Field>(subject: &Subject<K>, selection: S, context: &Context) -> Attempt<Self> {
        let equations = generators(subject, context, Effort::USUAL)?;
        Ok(Self { selection, dimension: subject.dimension(), degree: subject.degree(), equations })
    }

    /// The coordinates, if it is one point.
    pub fn point(&self) -> Option<Vec<BigRational>> {
        let coordinate = |terms: &[(Monomial, BigInt)]| {
            let constant = terms.get(1).map_or(BigInt::ZERO, |term| -&term.1);
            BigRational::new(constant, terms[0].1.clone())
        };
        let equations = self.equations.polynomials.iter();
        ((self.dimension, self.degree) == (0, 1))
            .then(|| equations.map(|f| coordinate(f.terms())).collect())
    }

    pub fn text(&self, names: &[String]) -> Component {
        let point = self.point().map(|point| point.iter().map(ToString::to_string).collect());
        Component {
            dimension: self.dimension,
            degree: self.degree,
            point,
            equations: self.equations.text(names),
        }
    }
}

fn sorted<S>(mut parts: Vec<Irreducible<S>>) -> Vec<Irreducible<S>> {
    parts.sort_by_cached_key(|part| {
        let terms: Vec<_> = part.equations.polynomials.iter().map(|f| f.terms().to_vec()).collect();
        (part.degree, part.point(), terms)
    });
    parts
}

/// The components over Q, unless factoring gives up. `known` is a slice to start from.
///
/// They are those of the factors of a slice, provided that no component's own slice splits.
pub fn irreducible(
    runs: &Rational,
    slot: Slot,
    whole: &Subject<Word>,
    known: Option<&ExactSlice>,
    context: &Context,
) -> Attempt<Vec<Irreducible>> {
    let (space, budget) = (&whole.space, &whole.space.budget);
    let mut tried = Vec::new();
    let mut split = |section: &Section, moved: &Set<Word>| {
        if tried.contains(&section.hyperplanes) {
            return Ok(None);
        }
        tried.push(section.hyperplanes.clone());
        let q = match known.filter(|slice| slice.section == *section) {
            Some(slice) => slice.primitive_q(),
            None => slice_on(whole, section, moved)?.primitive_q(),
        };
        let factors = factor_squarefree(&q, &budget.control)?.unwrap_or_default();
        for factor in factors.iter().skip(1) {
            let part = section.restrict(&space.field, moved, factor);
            part.check_whole(space, whole.dice.fork(7))?;
        }
        Ok(Some((section.clone(), factors)))
    };
    let found = Section::search(space, &whole.set, whole.dice.fork(1), &mut split)?;
    let (section, factors) = found.ok_or(Miss::Coincides)?;
    if factors.len() == 1 {
        return Ok(vec![Irreducible::new(whole, Selection::whole(slot), context)?]);
    }
    let component = |factor| {
        let selection = Selection { slot, component: Some((section.clone(), factor)) };
        let part = Subject::rational(runs, selection.clone(), whole.dice.clone(), budget)?;
        Irreducible::new(&part, selection, &Context { is_all: false, ..*context })
    };
    parallel::map(factors, component).into_iter().collect::<Attempt<_>>().map(sorted)
}

/// The points with coordinates in F_p, and then all others as one part.
pub fn rational_points<K: Field>(
    subject: &Subject<K>,
    context: &Context,
) -> Attempt<Vec<Irreducible<()>>> {
    let (k, Some(prime)) = (&subject.space.field, subject.prime) else { return Ok(Vec::new()) };
    let mut parts = vec![subject.set.clone()];
    for j in 0..subject.space.dimension {
        let values = values(subject, j);
        let at = |part: &Set<K>, value| {
            let [inside, _] = part
                .split(k, |points| dense::sub(k, points.coordinates[j].clone(), &[k.embed(value)]));
            inside
        };
        let split = parts.iter().flat_map(|part| values.iter().map(|value| at(part, value)));
        parts = split.filter(|part| part.degree() > 0).collect();
    }
    let found = parts.iter().fold(vec![k.one()], |q, part| dense::mul(k, &q, &part.q(k)));
    let [_, rest] = subject.set.split(k, |_| found.clone());
    let is_all = context.is_all && parts.is_empty();
    let describe = |set: &Set<K>| {
        let part = Subject::modular(subject.space.clone(), set, prime, subject.dice.clone())?;
        Irreducible::new(&part, (), &Context { is_all, ..*context })
    };
    parts
        .iter()
        .chain((rest.degree() > 0).then_some(&rest))
        .map(describe)
        .collect::<Attempt<_>>()
        .map(sorted)
}

/// The values in F_p that a coordinate takes.
fn values<K: Field>(subject: &Subject<K>, j: usize) -> Vec<<K::Base as Field>::Element> {
    let (k, mut dice) = (&subject.space.field, subject.dice.fork(6));
    let mut sequence = vec![k.zero(); 2 * subject.degree()];
    for Points { q, coordinates } in subject.set.pieces.iter().map(|piece| piece.points()) {
        let algebra = Quotient::new(k, q.clone());
        let mut power = dense::trimmed(k, (1..q.len()).map(|_| k.random(&mut dice)).collect());
        for term in &mut sequence {
            *term = k.add(term, &algebra.trace(&power));
            power = algebra.mul(&power, &coordinates[j]);
        }
    }
    let minimal: Vec<_> =
        dense::minimal_polynomial(k, &sequence).iter().map(|c| k.coordinate(c, 0)).collect();
    if minimal.len() > 1 { dense::roots(k.base(), &minimal) } else { Vec::new() }
}
