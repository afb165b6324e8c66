//! Races between two methods, where either may be far quicker.

use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use crate::algebra::basis::Basis;
use crate::algebra::dice::Dice;
use crate::algebra::field::Word;
use crate::algebra::reduced::Reduced;
use crate::error::{Error, Result};
use crate::geometry::{Attempt, Budget, Setback};
use crate::parallel::{self, lock};
use crate::turns::GROWTH;

/// The basis runs alone for this long.
const HEAD_START: Duration = Duration::from_millis(40);

/// A turn lasts this fraction of the time that the basis has had.
const SHARE: u32 = 8;

pub enum Winner<T> {
    Basis(Basis),
    Rival(Attempt<T>),
}

/// A Gröbner basis, with turns for a rival.
///
/// The rival starts afresh at each turn, and has no limit if the basis outgrows the memory.
pub fn race<T: Send + 'static>(
    field: &Word,
    variables: usize,
    equations: &[Reduced<u64>],
    dice: &Dice,
    budget: &Budget,
    rival: impl Fn(&Budget) -> Attempt<T> + Clone + Send + 'static,
) -> Result<Winner<T>> {
    let answer = Arc::new(Mutex::new(None));
    let early_answer = answer.clone();
    let mut start = Instant::now();
    let mut next_turn = budget.control.real(HEAD_START);
    let inner = rival.clone();
    let limits = budget.clone();
    let turn = move || {
        let spent = start.elapsed();
        if spent < next_turn {
            return false;
        }
        let control = limits.control.silent().with_timeout(spent / SHARE);
        let outcome = inner(&Budget { control, memory: limits.memory / 2, ..limits });
        start = Instant::now() - spent;
        next_turn = spent * GROWTH;
        if matches!(outcome, Err(Setback::Stop(_))) {
            return false;
        }
        *lock(&early_answer) = Some(outcome);
        true
    };
    let Budget { control, memory, .. } = budget;
    match Basis::racing(field, variables, equations, dice, control, *memory, Box::new(turn)) {
        Ok(Some(basis)) => Ok(Winner::Basis(basis)),
        Ok(None) | Err(Error::Limit(_)) => {
            let answer = lock(&answer).take();
            Ok(Winner::Rival(answer.unwrap_or_else(|| rival(budget))))
        }
        Err(stop) => Err(stop),
    }
}

/// The first answer of ways 0 and 1, which run at once and share the threads and the memory.
/// Nothing if there is one thread, or if neither fits in its share.
pub fn first_of<T: Send>(
    way: &(dyn Fn(usize, &Budget) -> Attempt<T> + Sync),
    budget: &Budget,
) -> Option<Attempt<T>> {
    let control = budget.control.silent().child();
    let share = Budget { control, memory: budget.memory / 2, ..*budget };
    let outcomes = parallel::abreast(&|i| {
        let outcome = way(i, &share);
        if outcome.is_ok() {
            share.control.cancel();
        }
        outcome
    })?;
    match outcomes {
        [Ok(answer), _] | [_, Ok(answer)] => Some(Ok(answer)),
        [Err(Setback::Stop(Error::Limit(_))), Err(Setback::Stop(Error::Limit(_)))] => None,
        [Err(Setback::Stop(Error::Limit(_))), other] | [other, _] => Some(other),
    }
}
