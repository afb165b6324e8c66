//! The sizes up to which the extras of an account are sought by someone who has set no time limit.

use std::sync::Arc;

use super::{Bases, BasisAccount, Extent};
use crate::diagnose::Options;

/// A basis is lifted to Q if it has at most so many elements.
const MOST_LIFTED: usize = 500;

/// In lex the coefficients grow so fast that the degree must be small too.
const MOST_LEX_DEGREE: usize = 128;

/// The set is judged up to this degree, in so many variables.
const MOST_SET_DEGREE: usize = 256;
const MOST_SET_VARIABLES: usize = 32;

/// A set that is not finite is found equation by equation, through sets of at most the Bézout number.
const MOST_BEZOUT: usize = 500;

/// The same where only the set modulo p is not finite, which takes one run and no comparison.
const MOST_MODULAR_BEZOUT: usize = 5000;

/// The bytes for the matrices of the basis of some first equations. Nothing known beforehand tells
/// how large those get: they can be far larger than for all equations.
const MOST_PREFIX_BYTES: u64 = 32 << 20;

impl Bases {
    /// For an account with its extents.
    pub fn is_lift_in_reach(&self, account: &BasisAccount) -> bool {
        let is_tame = self.order.is_graded()
            || account.extents.as_ref().is_some_and(|it| it.rational.is_within(MOST_LEX_DEGREE));
        self.rational.get().is_some() || (is_tame && account.leading.rational.len() <= MOST_LIFTED)
    }

    /// For an account with its extents.
    pub fn is_set_in_reach(&self, account: &BasisAccount) -> bool {
        let Some(extents) = &account.extents else { return false };
        let most_bezout = match (extents.rational.is_finite(), extents.modular.is_finite()) {
            (true, true) => usize::MAX,
            (true, false) => MOST_MODULAR_BEZOUT,
            (false, _) => MOST_BEZOUT,
        };
        self.variables <= MOST_SET_VARIABLES
            && extents.rational.is_within(MOST_SET_DEGREE)
            && self.bezout() <= most_bezout
    }

    /// The same equations for the search for the first that fails. Nothing if the memory limit is
    /// no higher anyway.
    pub fn with_small_matrices(&self) -> Option<Arc<Self>> {
        let options = Options { max_memory: MOST_PREFIX_BYTES, ..self.options };
        (self.options.max_memory > MOST_PREFIX_BYTES)
            .then(|| Arc::new(Self::new(self.variables, &self.equations, self.order, options)))
    }

    /// The product of the highest degrees, one for each variable.
    fn bezout(&self) -> usize {
        let mut degrees: Vec<_> = self.equations.iter().map(|f| f.degree().max(1)).collect();
        degrees.sort();
        degrees.into_iter().rev().take(self.variables).fold(1, usize::saturating_mul)
    }
}

impl Extent {
    fn is_finite(&self) -> bool {
        !matches!(self, Self::Set { dimension: 1.., .. })
    }

    fn is_within(&self, most: usize) -> bool {
        match self {
            Self::Empty => true,
            Self::Set { degree, .. } => *degree <= most.into(),
        }
    }
}
