//! Linear forms over Z[ζ], which can be taken modulo p and modulo working primes alike.

use num_traits::ToPrimitive;

use crate::algebra::dense;
use crate::algebra::dice::Dice;
use crate::algebra::field::Field;
use crate::geometry::LinearForm;

/// Over a large prime field the forms have coefficients below this, which keeps a limit short.
pub const DIGIT_BOUND: u64 = 1 << 44;

/// An affine form over Z[ζ]: each coefficient as a polynomial in ζ.
#[derive(Clone)]
pub(super) struct IntegralForm(pub Vec<Vec<i64>>);

impl IntegralForm {
    pub fn random<K: Field>(k: &K, variables: usize, dice: &mut Dice) -> Self {
        Self((0..=variables).map(|_| random_integer(k, dice)).collect())
    }

    /// One over Z[ζ + 1/ζ], where ζ has this order.
    fn real<K: Field>(k: &K, order: usize, variables: usize, dice: &mut Dice) -> Self {
        // Where the degree is even, a power of Frobenius inverts ζ, and fixes a field of half that.
        let degree = if k.degree().is_multiple_of(2) { k.degree() / 2 } else { k.degree() };
        let mut coefficient = || {
            let mut digits = vec![0; order];
            for (i, digit) in random_integer(k, dice).into_iter().take(degree).enumerate() {
                (digits[i], digits[(order - i) % order]) = (digit, digit);
            }
            digits
        };
        Self((0..=variables).map(|_| coefficient()).collect())
    }

    /// So many forms, of which all but the first are real, so that ζ and 1/ζ share them.
    ///
    /// The real ones cut out a curve, and the first is as generic on it as ever. They are unfit only
    /// if they hold a whole curve of special points. That takes two accidents in their field, which
    /// together are as rare as one in the full field.
    pub fn frame<K: Field>(
        k: &K,
        order: u64,
        variables: usize,
        count: usize,
        dice: &mut Dice,
    ) -> Vec<Self> {
        let form = |i| match i == 0 || k.degree() == 1 {
            true => Self::random(k, variables, dice),
            false => Self::real(k, order as usize, variables, dice),
        };
        (0..count).map(form).collect()
    }

    /// With one coefficient drawn anew.
    pub fn redrawn<K: Field>(&self, k: &K, index: usize, dice: &mut Dice) -> Self {
        let mut form = self.clone();
        form.0[index] = random_integer(k, dice);
        form
    }

    /// Its image in a field where ζ is `root`.
    pub fn at<K: Field>(&self, k: &K, root: &K::Element) -> LinearForm<K> {
        let element =
            |digits: &Vec<i64>| dense::evaluate(k, &LinearForm::of_integers(k, digits).0, root);
        LinearForm(self.0.iter().map(element).collect())
    }

    pub fn reduced<K: Field>(&self, k: &K) -> LinearForm<K> {
        self.at(k, &k.generator())
    }
}

/// Digits on both sides of 0 keep the numbers of a limit shorter.
fn random_integer<K: Field>(k: &K, dice: &mut Dice) -> Vec<i64> {
    let bound = k.characteristic().to_u64().map_or(DIGIT_BOUND, |p| p.min(DIGIT_BOUND));
    (0..k.degree()).map(|_| dice.below(bound) as i64 - (bound as i64 - 1) / 2).collect()
}
