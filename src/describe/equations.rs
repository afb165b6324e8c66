//! Equations for people: few, of low degree, and known to cut out the set where that is affordable.

use super::subject::SubjectDraw;
use super::{Coverage, Defining, Subject};
use crate::algebra::field::Field;
use crate::algebra::reduced::{Equation, Reduced};
use crate::algebra::sparse::Polynomial;
use crate::decompose::zero_set;
use crate::error::Error;
use crate::geometry::{
    Attempt, Budget, Ideal, LinearForm, Setback, Space, minimal, singular_factor,
};
use crate::trace::Equations;

/// Above this degree the user's own equations, where they serve, read better than a basis.
const OWN_EQUATIONS_ABOVE: usize = 8;

/// What may be spent on equations.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Effort {
    /// The most unknown coefficients in one degree.
    unknowns: usize,
    /// The reach of the run that tests whether they cut out the set.
    reach: usize,
}

impl Effort {
    pub const SLIGHT: Self = Self { unknowns: 150, reach: 300 };
    pub const USUAL: Self = Self { unknowns: 500, reach: 600 };
    pub const GREAT: Self = Self { unknowns: 3000, reach: 6000 };
}

#[derive(Clone, Debug)]
pub struct Generators {
    pub polynomials: Vec<Polynomial>,
    pub complete: bool,
    /// The degree up to which they generate the ideal.
    degree: usize,
}

impl Generators {
    pub const UNKNOWN: Self = Self { polynomials: Vec::new(), complete: false, degree: 0 };

    /// Those of a linear space.
    pub fn linear(polynomials: Vec<Polynomial>) -> Self {
        Self { polynomials, complete: true, degree: 1 }
    }

    pub fn text(&self, names: &[String]) -> Equations {
        let generators = self.polynomials.iter().map(|f| f.text(names)).collect();
        Equations { generators, complete: self.complete, up_to_degree: self.degree }
    }
}

pub fn generators<K: Field>(
    subject: &Subject<K>,
    defining: &Defining,
    effort: Effort,
) -> Attempt<Generators> {
    let space = &subject.space;
    let k = &subject.space.field;
    if subject.set.dimension() == space.dimension {
        return Ok(Generators { polynomials: Vec::new(), complete: true, degree: 0 });
    }
    let reduced: Vec<_> = defining.solved.iter().map(|f| Reduced::new(k.base(), f)).collect();
    let own = |above: usize| {
        let mut own: Vec<Polynomial> = Vec::new();
        for (f, reduced) in defining.solved.iter().zip(&reduced) {
            let f = if subject.prime.is_some() {
                reduced.monic(k.base()).lift(k.base())
            } else {
                f.primitive()
            };
            own.extend((f.degree() > above && !own.contains(&f)).then_some(f));
        }
        own
    };
    // A slight search seldom finds what tells a large set from the excluded components.
    let is_all = defining.coverage == Coverage::All;
    if (is_all || (defining.coverage == Coverage::AllThatIsKept && effort == Effort::SLIGHT))
        && subject.degree() > OWN_EQUATIONS_ABOVE
        && have_full_rank(subject, &reduced)?
    {
        return Ok(Generators { polynomials: own(0), complete: is_all, degree: 0 });
    }

    let mut ideal = subject.set.ideal(space, subject.dice(SubjectDraw::Ideal))?;
    let mut complete = false;
    while !complete && (ideal.degree == 0 || ideal.next_size() <= effort.unknowns) {
        let known = ideal.basis.len();
        ideal.advance()?;
        complete = match subject.set.dimension() {
            0 => ideal.is_whole(),
            _ if ideal.degree >= subject.degree() => true,
            _ => ideal.basis.len() > known && cut_out(subject, &ideal, effort)?,
        };
    }
    let last = ideal.basis.last().map_or(0, Reduced::degree);
    let mut polynomials = if last == 0 {
        Vec::new()
    } else {
        subject.exact(&|space, set, dice| {
            let mut ideal = set.ideal(space, dice)?;
            (0..last).try_for_each(|_| ideal.advance())?;
            let mut found = minimal(&space.field, &ideal.basis);
            found.chunk_by_mut(|f, g| f.degree() == g.degree()).for_each(<[_]>::reverse);
            Ok(found)
        })?
    };
    if !complete {
        polynomials.extend(own(ideal.degree));
    }
    Ok(Generators { polynomials, complete: complete || is_all, degree: ideal.degree })
}

fn have_full_rank<K: Field>(subject: &Subject<K>, polynomials: &[Equation<K>]) -> Attempt<bool> {
    let factors = subject
        .set
        .map(&|_, piece| singular_factor(&subject.space, &piece.witness, polynomials))?;
    Ok(factors.iter().all(|factor| factor.len() == 1))
}

/// Whether the basis so far is known to cut out the set, and with multiplicity 1.
fn cut_out<K: Field>(subject: &Subject<K>, ideal: &Ideal<K>, effort: Effort) -> Attempt<bool> {
    let k = &subject.space.field;
    let n = subject.space.dimension;
    let dimension = subject.set.dimension();
    let equations = minimal(k, &ideal.basis);
    if equations.len() < n - dimension || !have_full_rank(subject, &equations)? {
        return Ok(false);
    }
    // By Bézout's inequality there is then no room for another component.
    let bezout = equations.iter().fold(1usize, |product, f| product.saturating_mul(f.degree()));
    if bezout == subject.degree() {
        return Ok(true);
    }
    let budget = Budget { reach: effort.reach, ..subject.space.budget.clone() };
    let space = Space::new(k, n, &budget);
    let mut dice = subject.dice(SubjectDraw::TestRun);
    match zero_set(&space, [&equations, &[]], &LinearForm::frame(k, n, &mut dice), dice) {
        Ok(pieces) => {
            let degree: usize = pieces.iter().map(|piece| piece.points().degree()).sum();
            Ok(degree == subject.degree() && pieces.iter().all(|it| it.dimension() == dimension))
        }
        Err(Setback::Stop(Error::Limit(_))) => Ok(false),
        Err(fault) => Err(fault),
    }
}
