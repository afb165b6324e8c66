//! The factors of one equation modulo p, as the components of its hypersurface.

use crate::algebra::field::Field;
use crate::algebra::reduced::{Equation, Reduced};
use crate::algebra::sparse::Polynomial;
use crate::decompose::Slot;
use crate::diagnose::reduction::{Locus, Reducer, ReductionDraw};
use crate::geometry::{Attempt, Intersection, Set, Space};

/// Equations with more terms or a higher degree are not factored.
const FACTORED: (usize, usize) = (60, 12);

impl<K: Field> Reducer<'_, K> {
    /// The factors of equation `i` modulo p, if one that vanishes on the place is repeated, and the
    /// equation has lost a factor by that.
    pub(super) fn repeated_factors(
        &self,
        i: usize,
        place: &Locus<K>,
    ) -> Attempt<Vec<(Polynomial, usize)>> {
        let k = self.field();
        let runs = &self.setting.lineage.runs;
        let f = &runs.problem.polynomials[i];
        let reduced = Reduced::new(k.base(), f);
        if f.terms().len() > FACTORED.0 || !(2..=FACTORED.1).contains(&reduced.degree()) {
            return Ok(Vec::new());
        }
        let dropped = f.degree() - reduced.degree();
        let modular = self.hypersurface(&self.space, &self.modular(Slot::SPACE), reduced)?;
        let run = runs.any_run(self.setting.budget)?;
        let space = runs.problem.space(&run.field, self.setting.budget);
        let rational =
            self.hypersurface(&space, &run.set(Slot::SPACE), Reduced::new(&run.field, f))?;
        if modular.set.degree() + dropped >= rational.set.degree() {
            return Ok(Vec::new());
        }
        let mut factors = Vec::new();
        let mut is_telling = false;
        for (exponent, q) in &modular.factors {
            for component in
                self.components(&Locus::of_set(&self.space, modular.set.within(k, q)))?
            {
                let equations = self.sketch(&component)?.equations;
                let ([factor], true) = (&equations.polynomials[..], equations.complete) else {
                    return Ok(Vec::new());
                };
                is_telling |= *exponent > 1 && self.inside(&component, place)?[0].degree() > 0;
                factors.push((factor.clone(), *exponent));
            }
        }
        Ok(if is_telling { factors } else { Vec::new() })
    }

    fn hypersurface<L: Field>(
        &self,
        space: &Space<L>,
        whole: &Set<L>,
        equation: Equation<L>,
    ) -> Attempt<Intersection<L>> {
        whole.cut(space, &[equation].into(), usize::MAX, &self.lifted.dice(ReductionDraw::Factors))
    }
}
