//! Accepting what the reductions say, once enough choices of forms have said the same.

use crate::algebra::chance::Chance;
use crate::diagnose::changes::{Incident, Traced};
use crate::diagnose::fate::{Evaluation, Fate, History};
use crate::error::Result;
use crate::geometry::{Attempt, Miss, persist};
use crate::trace::Total;

pub trait Answer {
    /// Whether both tell the same, leaving aside what may depend on the forms.
    fn agrees(&self, other: &Self) -> bool;
}

/// The first answer that is given so often that it is wrong by a negligible chance. `draw` gives
/// that of the forms with a number, and the chance that they are unfit.
pub fn confirmed<T: Answer>(draw: impl Fn(u64) -> Attempt<(T, Chance)>) -> Result<T> {
    let mut answers: Vec<(T, Chance)> = Vec::new();
    let mut drawn = 0;
    persist(|_| {
        loop {
            drawn += 1;
            let (answer, chance) = draw(drawn - 1)?;
            let Some(place) = answers.iter().position(|known| known.0.agrees(&answer)) else {
                if answers.is_empty() && chance.is_negligible() {
                    return Ok(answer);
                }
                answers.push((answer, chance));
                // A second opinion shows that some draw was bad.
                if answers.len() > 1 {
                    return Err(Miss::Refuted.into());
                }
                continue;
            };
            answers[place].1 = answers[place].1.and(chance);
            if answers[place].1.is_negligible() {
                return Ok(answers.swap_remove(place).0);
            }
        }
    })
}

/// In any order.
impl<T: Answer> Answer for Vec<T> {
    fn agrees(&self, other: &Self) -> bool {
        let mut unmatched = Vec::from_iter(other);
        let finds_a_match = |one: &T| {
            let place = unmatched.iter().position(|other| one.agrees(other));
            place.map(|place| unmatched.remove(place)).is_some()
        };
        self.len() == other.len() && self.iter().all(finds_a_match)
    }
}

impl<T: Answer> Answer for Option<T> {
    fn agrees(&self, other: &Self) -> bool {
        match (self, other) {
            (Some(one), Some(other)) => one.agrees(other),
            _ => self.is_none() && other.is_none(),
        }
    }
}

impl Answer for bool {
    fn agrees(&self, other: &Self) -> bool {
        self == other
    }
}

impl Answer for Total {
    fn agrees(&self, other: &Self) -> bool {
        self == other
    }
}

impl Answer for Incident {
    fn agrees(&self, other: &Self) -> bool {
        let facts = |it: &Self| {
            let members = Vec::from_iter(it.members.iter().map(|(one, degree)| (one.id, *degree)));
            let place = it.place.as_ref().map(|place| (place.dimension, place.degree));
            let host = it.host.as_ref().map(|host| host.place.dimension);
            (it.cause, it.dimension, members, place, host, it.inequation, it.at_infinity.clone())
        };
        facts(self) == facts(other)
    }
}

impl Answer for Traced {
    fn agrees(&self, other: &Self) -> bool {
        let facts = |it: &Self| (it.kind, it.degree, it.step, it.is_certain);
        facts(self) == facts(other)
            && self.result.agrees(&other.result)
            && self.source.agrees(&other.source)
    }
}

impl Answer for Fate {
    fn agrees(&self, other: &Self) -> bool {
        let facts = |it: &Self| (it.kind, it.multiplicity, it.is_kept, it.inequation);
        facts(self) == facts(other) && self.sources == other.sources
    }
}

impl Answer for History {
    fn agrees(&self, other: &Self) -> bool {
        self.turns == other.turns && self.reaches_result == other.reaches_result
    }
}

impl Answer for Evaluation {
    fn agrees(&self, other: &Self) -> bool {
        let size = |it: &Self| (it.component.dimension, it.component.degree);
        (size(self), &self.value, &self.norm) == (size(other), &other.value, &other.norm)
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;
    use crate::error::Error;

    /// The answer and the number of draws, when each is unfit once in 2^bits times.
    fn vote(bits: u64, answer: impl Fn(u64) -> Attempt<bool>) -> Result<(bool, u64)> {
        let drawn = Cell::new(0);
        let draw = |number| {
            drawn.set(number + 1);
            Ok((answer(number)?, Chance::of(1.0, bits)))
        };
        Ok((confirmed(draw)?, drawn.get()))
    }

    #[test]
    fn a_spoilt_draw_is_outvoted_wherever_it_comes() {
        assert_eq!(vote(40, |_| Ok(true)), Ok((true, 1)));
        assert_eq!(vote(20, |_| Ok(true)), Ok((true, 2)));
        for spoilt in 0..3 {
            assert_eq!(vote(10, |number| Ok(number != spoilt)), Ok((true, 4)));
        }
        let odd_ones =
            |number: u64| if number % 2 == 1 { Ok(true) } else { Err(Miss::Vanishes.into()) };
        assert_eq!(vote(1, odd_ones), Ok((true, 16)));
        assert!(matches!(vote(1, |_| Err(Miss::Vanishes.into())), Err(Error::Undecided(_))));
    }
}
