//! The irreducible components of a set, over Q or over F_p.

use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::subject::SubjectDraw;
use super::{Coverage, Defining, ExactSlice, Section, Selection, Sketch, Subject, slice_on};
use crate::algebra::dense;
use crate::algebra::factor::factor_squarefree;
use crate::algebra::field::{Field, Word};
use crate::algebra::sparse::Polynomial;
use crate::decompose::{Rational, Slot};
use crate::error::Result;
use crate::geometry::{Attempt, Miss, Set};
use crate::parallel;

/// The components over Q, without equations. None at all if factoring gives up. `known` is a slice
/// to start from.
///
/// They are those of the factors of a slice, provided that no component's own slice splits.
pub fn irreducible(
    slot: Slot,
    whole: &Subject<Word>,
    known: Option<&ExactSlice>,
) -> Attempt<Vec<(Selection, Sketch)>> {
    let space = &whole.space;
    let dimension = whole.dimension();
    let all = || (Selection::whole(slot), Sketch::bare(dimension, whole.degree()));
    if is_irreducible_modulo_l(whole)? {
        return Ok(vec![all()]);
    }
    let mut split = |section: &Section, moved: &Set<Word>| {
        let slice = match known.filter(|slice| slice.section == *section) {
            Some(slice) => slice.clone(),
            None => slice_on(whole, section, moved)?,
        };
        let factors = factor_squarefree(&slice.primitive_q(), &space.budget.control)?;
        let factors = factors.unwrap_or_default();
        for factor in factors.iter().skip(1) {
            let part = section.restrict(&space.field, moved, factor);
            part.check_whole(space, whole.dice(SubjectDraw::Wholeness))?;
        }
        Ok(Some((slice, factors)))
    };
    let found = whole.search_sections(1, &mut split)?;
    let (slice, factors) = found.ok_or(Miss::Coincides)?;
    let sketch = |factor: &Vec<BigInt>| match &factor[..] {
        [b, a] if dimension == 0 => {
            Sketch::of_point(space.ambient(), slice.at(&BigRational::new(-b, a.clone())))
        }
        _ => Sketch::bare(dimension, factor.len() - 1),
    };
    let sketches: Vec<_> = factors.iter().map(sketch).collect();
    let slice = Arc::new(slice);
    let selections = Selection::of_factors(slot, &slice.section, factors).into_iter();
    let exact = |it: Selection| if dimension == 0 { it.of_points(slice.clone()) } else { it };
    let mut parts: Vec<_> = selections.map(exact).zip(sketches).collect();
    parts.sort_by_cached_key(|part| part.1.rank());
    Ok(parts)
}

/// What is irreducible modulo a prime is so over Q. For points that is too rare to try.
pub fn is_irreducible_modulo_l(whole: &Subject<Word>) -> Attempt<bool> {
    Ok(whole.dimension() > 0 && whole.set.pieces.len() == 1 && whole.components()?.len() == 1)
}

/// A component over Q with its equations.
pub fn with_equations(
    runs: &Rational,
    whole: &Subject<Word>,
    (selection, sketch): (Selection, Sketch),
    defining: &Defining,
) -> Attempt<Sketch> {
    if sketch.equations.complete {
        return Ok(sketch);
    }
    if sketch.degree == whole.degree() {
        return Sketch::full(whole, defining);
    }
    let part = whole.selected(runs, selection)?;
    Sketch::full(&part, &Defining { coverage: Coverage::Part, ..*defining })
}

/// Of a finite set over Q, the rational points whose coordinates are short enough to be read off
/// modulo one prime. Each is put back into the equations exactly.
pub fn short_points(whole: &Subject<Word>, equations: &[Polynomial]) -> Attempt<Vec<Sketch>> {
    let k = &whole.space.field;
    let modular = whole.rational_points()?;
    let exact = |set: &Set<Word>| {
        let points = set.pieces[0].points().representatives(&whole.space);
        let residues = points[0].coordinates.iter();
        let point = residues.map(|x| short_fraction(x.first().map_or(0, |x| *x), k.modulus()));
        let point: Vec<_> = point.collect();
        let solves = |f: &Polynomial| *f.at(&point).numer() == BigInt::ZERO;
        equations.iter().all(solves).then(|| Sketch::of_point(whole.space.ambient(), point))
    };
    Ok(modular.iter().filter_map(exact).collect())
}

/// The fraction with this residue whose numerator is the first below the root of the modulus.
fn short_fraction(residue: u64, modulus: u64) -> BigRational {
    let mut rests = [modulus, residue];
    let mut factors = [0i128, 1];
    while rests[1] > (modulus / 2).isqrt() {
        let quotient = rests[0] / rests[1];
        rests = [rests[1], rests[0] % rests[1]];
        factors = [factors[1], factors[0] - i128::from(quotient) * factors[1]];
    }
    BigRational::new(rests[1].into(), factors[1].into())
}

/// Some parts of a set over F_p, each with its equations.
pub fn modular_with_equations<K: Field>(
    whole: &Subject<K>,
    parts: &[Set<K>],
    defining: &Defining,
) -> Attempt<Vec<Sketch>> {
    let defining = if parts.len() == 1 {
        *defining
    } else {
        Defining { coverage: Coverage::Part, ..*defining }
    };
    let full = |set| Sketch::full(&whole.part(set)?, &defining);
    parallel::map(parts.iter().collect(), full).into_iter().collect()
}

/// A multiple of the number of conjugates into which a component over F_p falls. A witness point
/// lies on just one of them, so its field holds theirs.
pub fn conjugates_at_most<K: Field>(whole: &Subject<K>, component: &Set<K>) -> Result<usize> {
    let k = &whole.space.field;
    let factors = dense::factor(k, &component.q(k), &whole.space.budget.control)?;
    let degrees = factors.iter().map(|factor| k.degree() * (factor.len() - 1));
    Ok(degrees.fold(component.degree(), num_integer::gcd))
}
