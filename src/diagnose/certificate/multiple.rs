//! Equations of full rank for the components on which the user's lack it.

use crate::algebra::field::Word;
use crate::algebra::reduced::Reduced;
use crate::algebra::sparse::Polynomial;
use crate::decompose::{Rational, Slot};
use crate::error::Result;
use crate::geometry::{Attempt, Budget, Miss, Set, Space, persist, singular_factor};

/// The multiple components of one part over Q.
#[derive(Default)]
pub struct MultiplePart {
    /// Theirs in all, each counted once.
    pub degree: usize,
    /// They vanish on them, with full rank.
    pub equations: Vec<Polynomial>,
}

impl MultiplePart {
    pub fn of(runs: &Rational, slot: Slot, budget: &Budget) -> Result<Self> {
        let exact = persist(|number| {
            runs.reconstruct(budget, &|space, run, dice| {
                let mut equations = runs.problem.reduced(&space.field);
                let own = equations.len();
                let multiple = lacking_rank(space, &run.set(slot), &equations)?.regular(space)?;
                let mut ideal = multiple.ideal(space, dice.fork(number))?;
                while lacking_rank(space, &multiple, &equations)?.degree() > 0 {
                    // Polynomials of a set's own degree cut it out with full rank.
                    if ideal.degree >= multiple.degree() {
                        return Err(Miss::Singular.into());
                    }
                    ideal.afford()?;
                    ideal.advance()?;
                    equations.splice(own.., ideal.basis.iter().cloned());
                }
                let terms = |f: &Reduced<u64>| f.0.iter().cloned().unzip();
                let (supports, residues): (Vec<Vec<_>>, Vec<Vec<_>>) =
                    ideal.basis.iter().map(terms).unzip();
                Ok(((multiple.degree(), supports), [residues.concat(), vec![1]].concat()))
            })
        })?;
        let (degree, supports) = exact.shape;
        let mut numerators = exact.numerators.into_iter();
        let found = supports.into_iter().map(|support| {
            Polynomial::from_terms(support.into_iter().zip(numerators.by_ref())).primitive()
        });
        Ok(Self { degree, equations: found.chain(runs.problem.polynomials.to_vec()).collect() })
    }
}

fn lacking_rank(
    space: &Space<Word>,
    set: &Set<Word>,
    equations: &[Reduced<u64>],
) -> Attempt<Set<Word>> {
    let pieces = set.map(&|_, piece| {
        let singular = singular_factor(space, &piece.witness, equations)?;
        let [lacking, _] = piece.split(&space.field, &singular);
        Ok(lacking)
    })?;
    Ok(Set { pieces: pieces.concat() })
}
