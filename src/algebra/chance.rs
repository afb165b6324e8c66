//! How likely it is that random draws have misled.

/// An answer is accepted at a chance of 2^-30, which is below 10^-9.
const NEGLIGIBLE: f64 = 1.0 / (1u64 << 30) as f64;

/// A draw counts as this good at least, so that eight which agree settle any question.
const WORST_DRAW: f64 = 1.0 / 16.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Chance(f64);

impl Chance {
    /// Of what no draw can spoil.
    pub const NONE: Self = Self(0.0);

    /// That a draw meets one of so many accidents, each of which happens once in 2^bits times.
    pub fn of(accidents: f64, bits: u64) -> Self {
        Self((accidents / (bits as f64).exp2()).min(WORST_DRAW))
    }

    /// That either of two things spoils one draw.
    pub fn or(self, other: Self) -> Self {
        Self((self.0 + other.0).min(WORST_DRAW))
    }

    /// That two independent draws are both spoilt.
    pub fn and(self, other: Self) -> Self {
        Self(self.0 * other.0)
    }

    pub fn is_negligible(self) -> bool {
        self.0 <= NEGLIGIBLE
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The table of docs/method.md.
    #[test]
    fn larger_sets_and_smaller_fields_take_more_draws() {
        let draws = |points: f64, bits| {
            let one = Chance::of(points * points / 2.0, bits);
            let all = std::iter::successors(Some(one), |so_far| Some(so_far.and(one)));
            1 + all.take_while(|chance| !chance.is_negligible()).count()
        };
        assert_eq!([100.0, 1000.0, 5000.0, 1e9].map(|points| draws(points, 28)), [2, 4, 7, 8]);
        assert_eq!([100.0, 1000.0, 5000.0].map(|points| draws(points, 44)), [1, 2, 2]);
    }
}
