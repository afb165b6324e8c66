//! The cut of a curve modulo a small prime, from a Gröbner basis over F_p itself.
//!
//! While each equation cuts all that is there, with no multiple component, the equations generate
//! the ideal of a complete intersection. The multiplicities of the cut that makes it finite are then
//! those of the ideal of all equations. That takes no extension field, and serves every run.

use std::sync::Arc;

use crate::algebra::basis::Basis;
use crate::algebra::dice::Dice;
use crate::algebra::field::{Field, PrimeField};
use crate::algebra::reduced::Reduced;
use crate::algebra::sparse::Polynomial;
use crate::error::{Result, unless_beyond_reach};
use crate::geometry::{
    Attempt, Budget, FiniteCycle, Intersection, LinearForm, Piece, Space, cycle_of_basis,
};
use crate::memo::Memo;

/// From this degree of its field on, a run costs many times one over a prime field.
pub const DEAR_DEGREE: usize = 5;

/// A smaller curve is cut in no time anyway.
const LEAST_DEGREE: usize = 16;

/// By the prime and the number of equations. Nothing where a basis is out of reach.
#[derive(Default)]
pub struct LastCuts(Memo<(u64, usize), Option<Arc<FiniteCycle>>>);

impl LastCuts {
    /// Of the curve of this degree whose ideal all equations but the last generate. Nothing if the
    /// usual way is better.
    pub fn cut<K: Field>(
        &self,
        space: &Space<K>,
        degree: usize,
        polynomials: &[Polynomial],
        frame: &[LinearForm<K>],
        dice: &Dice,
    ) -> Attempt<Option<Intersection<K>>> {
        let k = &space.field;
        let is_worth_it = k.degree() >= DEAR_DEGREE && degree >= LEAST_DEGREE;
        let Some(base) = k.base().as_word().filter(|_| is_worth_it) else { return Ok(None) };
        let equations: Vec<_> = polynomials.iter().map(|f| Reduced::new(base, f)).collect();
        let find = || -> Result<_> {
            let Budget { control, memory, .. } = &space.budget;
            let basis = Basis::new(base, space.dimension, &equations, dice, control, *memory)?;
            // Bad luck may have hidden a component from the run.
            let cycle = || cycle_of_basis(&basis, dice.clone(), &space.budget).map(Arc::new);
            basis.is_finite().then(cycle).transpose()
        };
        let key = (base.modulus(), polynomials.len());
        let Some(cycle) =
            self.0.get_or_try(key, || unless_beyond_reach(find()).map(Option::flatten))?
        else {
            return Ok(None);
        };
        let piece = |(m, points): &(usize, _)| {
            Ok(vec![(*m, Piece::of_zeros(space, base, points, &equations, frame)?)])
        };
        Intersection::of_parts(k, cycle.iter().map(piece).collect::<Attempt<_>>()?).map(Some)
    }
}
