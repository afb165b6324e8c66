//! Exact slices.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;

use super::subject::SubjectDraw;
use super::{Defining, Section, Sketch, Subject};
use crate::algebra::dense::{self, Dense, Quotient};
use crate::algebra::field::{Field, PrimeField, Word};
use crate::algebra::integer::{Expansion, content, without_content};
use crate::algebra::reduced::{Equation, Reduced};
use crate::algebra::sparse::{Monomial, Polynomial};
use crate::control::Control;
use crate::decompose::{Rational, Slot};
use crate::error::Result;
use crate::geometry::padic::{PRIME_BITS, lift_to_rationals};
use crate::geometry::{
    Attempt, Budget, LinearForm, Miss, Parametrisation, Piece, Points, Pool, Set, Space, Witness,
    unless_missed,
};
use crate::parallel;
use crate::system::{Ambient, unused_name};
use crate::trace::Slice;

/// Above this degree, lifting one run costs less than making many.
const LIFTED_ABOVE: usize = 12;

/// A lift that has room for fewer digits than this is no better than a run.
const LEAST_PLACES: usize = 4;

/// Up to this degree, so many sections are tried for one whose q is primitive.
const SECTIONS_TRIED: (usize, usize) = (24, 5);

/// Gives the points of a set on a section, by its parameter.
type Placing<'a> = dyn Fn(&Space<Word>, Set<Word>) -> Attempt<Parametrisation<Word>> + 'a;

/// The points x_j = numerators[j] / q' at the roots of q, lowest coefficients first.
///
/// Over F_p, q is monic. Over Q all coefficients are coprime integers. Then q is primitive too,
/// unless a coordinate has a denominator that the parameter does not show.
#[derive(Clone)]
pub struct ExactSlice {
    pub section: Section,
    pub q: Vec<BigInt>,
    numerators: Vec<Vec<BigInt>>,
}

/// The slice on a section that has been found fit, with the subject's set as it was moved there.
pub fn slice_on<K: Field>(
    subject: &Subject<K>,
    section: &Section,
    moved: &Set<K>,
) -> Attempt<ExactSlice> {
    let k = &subject.space.field;
    let degree = subject.degree();
    let coefficients = match subject.place.filter(|_| degree > LIFTED_ABOVE) {
        _ if subject.prime.is_some() => {
            let coefficients = moved.by(&subject.space, &section.forms(k).1)?.coefficients(k);
            coefficients.iter().map(|c| k.base().signed(&k.coordinate(c, 0))).collect()
        }
        Some((runs, slot)) => {
            let place = |space: &Space<Word>, set: Set<Word>| {
                let (hyperplanes, parameter) = section.forms(&space.field);
                set.moved(space, &hyperplanes)?.by(space, &parameter)
            };
            let lifted = lifted(runs, slot, section, &place, &subject.space.budget)?;
            lifted.map_or_else(|| by_runs(subject, section), Ok)?
        }
        None => by_runs(subject, section)?,
    };
    Ok(ExactSlice::new(section, degree, coefficients))
}

/// The coefficients of q and of each numerator, from as many runs as it takes.
fn by_runs<K: Field>(subject: &Subject<K>, section: &Section) -> Attempt<Vec<BigInt>> {
    // One polynomial carries all coefficients, so that they keep their common scale.
    let packed = subject.exact(&|space, set, _| {
        let k = &space.field;
        let (hyperplanes, parameter) = section.forms(&space.field);
        let points = set.moved(space, &hyperplanes)?.by(space, &parameter)?;
        Ok(vec![pack(k, &points.coefficients(k))])
    })?;
    let mut all = vec![BigInt::ZERO; (subject.space.dimension + 1) * subject.degree() + 1];
    for (monomial, c) in packed.into_iter().flat_map(Polynomial::into_terms) {
        all[monomial.degree()] = c;
    }
    Ok(all)
}

/// The same by lifting one run, or a few, where the user's equations have full rank and short coefficients.
pub fn lifted(
    runs: &Rational,
    slot: Slot,
    section: &Section,
    place: &Placing,
    budget: &Budget,
) -> Attempt<Option<Vec<BigInt>>> {
    let mut equations: Vec<_> =
        section.hyperplanes.iter().map(|h| Section::polynomial(h)).collect();
    equations.extend(
        Defining::new(&runs.problem, &runs.profile, slot).solved.iter().map(Polynomial::primitive),
    );
    if equations
        .iter()
        .flat_map(Polynomial::terms)
        .any(|term| term.1.bits() + 2 > PRIME_BITS.into())
    {
        return Ok(None);
    }
    let mut found =
        Expansion::new((runs.problem.ambient.variables + 1) * runs.profile.degree(slot) + 1);
    for number in 0.. {
        let run = runs.liftable(slot, number, budget)?;
        let before = found.places();
        let k = &run.field;
        let space = runs.problem.space(&run.field, budget);
        let lifted = place(&space, run.set(slot)).and_then(|placed| {
            let equations: Vec<_> = equations.iter().map(|f| Reduced::new(k, f)).collect();
            let parameter = Reduced::new(k, &Section::polynomial(&section.parameter));
            lift_to_rationals(&space, &placed.points(k)?, &equations, &parameter, &mut found)
        });
        match unless_missed(lifted)? {
            Some(None) if found.places() >= before + LEAST_PLACES => {}
            exact => return Ok(exact.flatten()),
        }
    }
    Ok(None)
}

fn pack<K: Field>(k: &K, coefficients: &[K::Element]) -> Equation<K> {
    let terms = coefficients.iter().enumerate().rev().filter(|term| !k.is_zero(term.1));
    Reduced(
        terms.map(|(i, c)| (Monomial::from_powers([(0, i as u32)]), k.coordinate(c, 0))).collect(),
    )
}

/// The slice on the simplest section that is fit. A tiny prime may have none.
pub fn simplest<K: Field>(subject: &Subject<K>) -> Attempt<Option<ExactSlice>> {
    let mut first = None;
    let mut tried = 0;
    let found = subject.search_sections(usize::MAX, &mut |section, moved| {
        let slice = slice_on(subject, section, moved)?;
        if content(&slice.q).is_one() {
            return Ok(Some(slice));
        }
        first.get_or_insert(slice);
        tried += 1;
        Ok(first.take_if(|_| subject.degree() > SECTIONS_TRIED.0 || tried >= SECTIONS_TRIED.1))
    })?;
    match found.or(first) {
        None if subject.prime.is_none() => Err(Miss::Coincides.into()),
        found => Ok(found),
    }
}

impl ExactSlice {
    /// From the coefficients of q and then of each numerator.
    pub fn new(section: &Section, degree: usize, mut coefficients: Vec<BigInt>) -> Self {
        let numerators =
            coefficients.split_off(degree + 1).chunks(degree).map(<[_]>::to_vec).collect();
        Self { section: section.clone(), q: coefficients, numerators }
    }

    /// Of a slice over Q, the points modulo a working prime.
    pub fn witness(&self, k: &Word) -> Attempt<Witness<Word>> {
        self.witness_at(k, &self.q)
    }

    /// Of a finite set, the components at the roots of a factor of q.
    pub fn at_roots<K: Field>(&self, k: &K, factor: &[BigInt]) -> Attempt<Set<K>> {
        Ok(Set { pieces: vec![Piece::regular(self.witness_at(k, factor)?, Pool::new([]))] })
    }

    /// The points at the roots of a factor of q, in a field that the integers are taken in: for a
    /// slice over Q that of a working prime.
    fn witness_at<K: Field>(&self, k: &K, factor: &[BigInt]) -> Attempt<Witness<K>> {
        let reduced = |a: &[BigInt]| {
            dense::trimmed(k, a.iter().map(|c| k.embed(&k.base().residue(c))).collect())
        };
        let q = reduced(&self.q);
        if q.len() < self.q.len() {
            return Err(Miss::Infinite.into());
        }
        let algebra = Quotient::new(k, dense::monic(k, &reduced(factor)));
        let slope =
            algebra.inverse(&algebra.reduce(dense::derivative(k, &q))).or(Err(Miss::Coincides))?;
        let coordinate = |w: &Vec<BigInt>| algebra.mul(&algebra.reduce(reduced(w)), &slope);
        let coordinates = self.numerators.iter().map(coordinate).collect();
        let points = Points { q: algebra.modulus().to_vec(), coordinates };
        Ok(Witness { hyperplanes: self.section.forms(k).0.into(), points })
    }

    pub fn primitive_q(&self) -> Vec<BigInt> {
        without_content(&self.q)
    }

    /// Over Q, the point at a rational root of q.
    pub fn at(&self, root: &BigRational) -> Vec<BigRational> {
        let root = std::slice::from_ref(root);
        let slope = Polynomial::univariate(0, &self.q).derivative(0).at(root);
        self.numerators.iter().map(|w| Polynomial::univariate(0, w).at(root) / &slope).collect()
    }

    /// Over F_p, the components of a finite affine set: each with its factor of q.
    pub fn modular_points<B: PrimeField>(
        &self,
        k: &B,
        control: &Control,
    ) -> Result<Vec<(Vec<BigInt>, Sketch)>> {
        let reduced = |a: &Vec<BigInt>| dense::trimmed(k, a.iter().map(|c| k.residue(c)).collect());
        let q = reduced(&self.q);
        let sketch = |factor: &Dense<B>| {
            let [constant, _] = &factor[..] else { return Sketch::bare(0, factor.len() - 1) };
            let at_root = |a: &Dense<B>| dense::evaluate(k, a, &k.neg(constant));
            let scale = k.inverse(&at_root(&dense::derivative(k, &q))).unwrap_or(k.zero());
            let coordinate = |w| k.signed(&k.mul(&at_root(&reduced(w)), &scale)).into();
            let point = self.numerators.iter().map(coordinate).collect();
            Sketch::of_point(Ambient::affine(self.numerators.len()), point)
        };
        let part =
            |factor: &Dense<B>| (factor.iter().map(|c| k.signed(c)).collect(), sketch(factor));
        Ok(dense::factor(k, &q, control)?.iter().map(part).collect())
    }

    pub fn text<K: Field>(&self, subject: &Subject<K>, names: &[String]) -> Slice {
        let symbol = unused_name(names, "T");
        let base = subject.space.field.base();
        let symbols = [symbol.clone()];
        let form = |form: &Vec<i64>| match subject.prime {
            Some(_) => Reduced::new(base, &Section::polynomial(form)).lift(base).text(names),
            None => Section::polynomial(form).text(names),
        };
        Slice {
            hyperplanes: self.section.hyperplanes.iter().map(form).collect(),
            parameter: form(&self.section.parameter),
            q: Polynomial::univariate(0, &self.q).text(&symbols),
            numerators: parallel::map(self.numerators.iter().collect(), |w| {
                Polynomial::univariate(0, w).text(&symbols)
            }),
            symbol,
            extension: None,
        }
    }
}

/// The slice on random hyperplanes of the run's own field.
pub fn over_extension<K: Field>(subject: &Subject<K>, names: &[String]) -> Attempt<Slice> {
    let space = &subject.space;
    let k = &subject.space.field;
    let n = subject.space.dimension;
    let base = k.base();
    let generator = unused_name(names, "z");
    let parameter = LinearForm::random(k, n, &mut subject.dice(SubjectDraw::Parameter));
    let Parametrisation { q, numerators } = subject.set.by(space, &parameter)?;
    let text =
        |names: &[String], coefficients: &[K::Element], monomial: &dyn Fn(usize) -> Monomial| {
            let terms = coefficients.iter().enumerate().flat_map(|(i, c)| {
                let power = |e: usize| Monomial::from_powers([(names.len(), e as u32)]);
                (0..k.degree())
                    .map(move |e| (monomial(i).times(&power(e)), base.signed(&k.coordinate(c, e))))
            });
            Polynomial::from_terms(terms).text(&[names, std::slice::from_ref(&generator)].concat())
        };
    let form = |form: &LinearForm<K>| {
        text(names, &form.0, &|i| i.checked_sub(1).map_or_else(Monomial::one, Monomial::variable))
    };
    let symbol = [unused_name(names, "T")];
    let in_symbol =
        |a: &Vec<K::Element>| text(&symbol, a, &|i| Monomial::from_powers([(0, i as u32)]));
    let top = Monomial::from_powers([(0, k.degree() as u32)]);
    let modulus = [k.one(), k.neg(&k.pow(&k.generator(), &k.degree().into()))];
    let modulus = text(&[], &modulus, &|i| if i == 0 { top.clone() } else { Monomial::one() });
    Ok(Slice {
        hyperplanes: subject.set.pieces[0].witness.hyperplanes.iter().map(form).collect(),
        parameter: form(&parameter),
        q: in_symbol(&q),
        numerators: numerators.iter().map(in_symbol).collect(),
        symbol: symbol[0].clone(),
        extension: (k.degree() > 1).then(|| (generator.clone(), modulus)),
    })
}
