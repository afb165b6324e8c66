//! Variables that no polynomial has. The set is a cylinder over a set without them, or in projective
//! space a cone, and that base is all that needs to be decomposed.

use super::{Decomposition, Part};
use crate::algebra::chow::box_count;
use crate::algebra::sparse::Polynomial;
use crate::control::Control;
use crate::error::Result;
use crate::system::{Ambient, System};
use crate::trace::StoredForm;

/// So many unused variables stay in the base, so that it has no points. Those are written otherwise
/// than other components, and in projective space the vertex of a cone is one.
const KEPT: usize = 2;

/// With fewer variables to drop, little is gained.
const LEAST_DROPPED: usize = 4;

pub struct Cylinder {
    pub base: System,
    whole: Ambient,
    /// The variables of the base, by their places in the whole, and the others. Both ascend.
    kept: Vec<usize>,
    dropped: Vec<usize>,
}

impl Cylinder {
    /// Nothing unless several variables are unused.
    pub fn of(system: &System) -> Option<Self> {
        let mut is_kept = vec![false; system.variables.len()];
        let terms = system.polynomials.iter().chain(&system.nonzero).flat_map(Polynomial::terms);
        terms.flat_map(|term| term.0.powers()).for_each(|(j, _)| is_kept[j] = true);
        is_kept.iter_mut().filter(|is_kept| !**is_kept).take(KEPT).for_each(|it| *it = true);
        let (kept, dropped): (Vec<_>, Vec<_>) = (0..is_kept.len()).partition(|&j| is_kept[j]);
        if dropped.len() < LEAST_DROPPED {
            return None;
        }
        let place = |j: usize| kept.partition_point(|&other| other < j);
        let renamed = |all: &[Polynomial]| all.iter().map(|f| f.renamed(place)).collect();
        let names = kept.iter().map(|&j| system.variables[j].clone()).collect();
        let base = System {
            nonzero: renamed(&system.nonzero),
            is_projective: system.is_projective,
            ..System::new(names, renamed(&system.polynomials))
        };
        Some(Self { base, whole: system.ambient(), kept, dropped })
    }

    /// From the decomposition of the base. It has no slices.
    pub fn over(&self, mut found: Decomposition, control: &Control) -> Result<Decomposition> {
        found.degrees.splice(..0, self.dropped.iter().map(|_| 0));
        let mut parts = std::mem::take(&mut found.parts);
        parts.iter_mut().try_for_each(|part| self.raise(part, &found, control))?;
        Ok(Decomposition { parts, ..found })
    }

    fn raise(&self, part: &mut Part, found: &Decomposition, control: &Control) -> Result<()> {
        part.dimension += self.dropped.len();
        let Part { dimension, degree, details } = part;
        // Column 0 of an affine Chow form has the constant terms.
        let constants = usize::from(!self.whole.is_projective);
        let column = |&j: &usize| (j + constants) as u16;
        let kept: Vec<_> = (0..constants as u16).chain(self.kept.iter().map(column)).collect();
        let dropped: Vec<_> = self.dropped.iter().map(column).collect();
        let n = self.whole.dimension();
        let raised = |form: &StoredForm, degree: usize| {
            let box_count = box_count(n, *dimension, degree);
            match form.expanded().filter(|_| box_count <= found.limits.max_terms.into()) {
                Some(form) => form
                    .cylinder(n, [&kept, &dropped], found.prime.as_ref(), control)
                    .map(StoredForm::Expanded),
                None => Ok(StoredForm::TooLarge { box_count }),
            }
        };
        details.form = raised(&details.form, *degree)?;
        for (form, component) in details.factors.iter_mut().zip(&details.components) {
            *form = raised(form, component.degree)?;
        }
        details.components.iter_mut().for_each(|component| component.dimension = *dimension);
        details.slice = None;
        // Normal position gives values to the first variables, and each free one must be among them.
        if self.dropped.last().is_some_and(|&j| j >= self.whole.cone(*dimension)) {
            details.normal_position = Some(false);
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::dice::Dice;
    use crate::diagnose::{Analysis, Options, Wanted};
    use crate::trace::Limits;

    /// A slice is found in the whole space, and so takes the plain way.
    #[test]
    fn a_cylinder_is_written_as_it_is_in_the_whole_space() {
        let texts = [
            "x*y - 6",
            "2*x - 3*y, x + z - 1",
            "x*z, y*z",
            "x^2 - 2, y - 1",
            "x*(x - y)*(y - 2) = 0, x - y != 0",
            "x, x - 3",
            "x, y, z",
            // Curved, and no hypersurface: their forms have to be written in the basis again.
            "y - 6*x, x*y - 4*x^2 - 3*z",
            "x + y + z - 1, x*y + y*z + x*z + x",
            "x - z + 1, x^2 + y*z + y - 1",
        ];
        let dice = &mut Dice::new(1);
        let mut expanded = 0;
        for (round, text) in texts.iter().cycle().take(80).enumerate() {
            let mut system: System = text.parse().unwrap();
            if round / 10 % 2 == 1 {
                system = system.in_projective_space().unwrap();
            }
            let n = system.variables.len() + KEPT + LEAST_DROPPED;
            let mut places: Vec<_> = (0..n).rev().collect();
            if round % 3 > 0 {
                places.sort_by_cached_key(|_| dice.word());
            }
            for f in system.polynomials.iter_mut().chain(&mut system.nonzero) {
                *f = f.renamed(|j| places[j]);
            }
            system.variables = (0..n).map(|j| format!("v{j}")).collect();
            assert!(Cylinder::of(&system).is_some());

            let prime = [None, Some(2u8), Some(3), Some(101)][round / 20]
                .map(|p| crate::Prime::new(p).unwrap());
            let analysis = Analysis::new(system, Options::default());
            let [quick, mut plain] = [false, true].map(|slice| {
                let wanted = Wanted { slice, factors: true, ..Wanted::within(Limits::default()) };
                analysis.decompose(prime.as_ref(), wanted, &Control::default()).unwrap()
            });
            plain.parts.iter_mut().for_each(|part| part.details.slice = None);
            assert_eq!(quick, plain, "{text} in round {round}");
            expanded +=
                quick.parts.iter().filter(|it| it.details.form.expanded().is_some()).count();
        }
        assert!(expanded > 20, "{expanded}");
    }
}
