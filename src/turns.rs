//! Giving work a turn on the clock. That may choose the route to an answer, and never the answer.

use std::time::Duration;

use crate::control::Control;
use crate::error::{Error, Result};

/// Work that has run out of time gets so many times as long at its next turn.
pub const GROWTH: u32 = 4;

pub type Work<'a, T> = dyn Fn(&Control) -> Result<T> + 'a;

/// One of several ways to the same answer. It ends in [`Error::Timeout`] when its turn is over.
pub struct Way<'a, T> {
    /// Its first turn.
    pub turn: Duration,
    pub work: &'a Work<'a, T>,
}

/// For work that can be done without. Nothing if it fails or takes longer, unless all is stopped.
pub fn for_one_turn<T>(
    turn: Duration,
    control: &Control,
    work: impl FnOnce(&Control) -> Result<T>,
) -> Result<Option<T>> {
    match work(&control.clone().with_timeout(turn)) {
        Ok(done) => Ok(Some(done)),
        Err(_) => control.check().map(|()| None),
    }
}

/// Gives the ways ever longer turns, until one answers. One that fails drops out, and the last that
/// is left has all the time.
pub fn in_turns<T>(mut ways: Vec<Way<T>>, control: &Control) -> Result<T> {
    while ways.len() > 1 {
        let Way { turn, work } = ways.remove(0);
        match work(&control.clone().with_timeout(turn)) {
            Ok(answer) => return Ok(answer),
            Err(Error::Timeout) => ways.push(Way { turn: turn.saturating_mul(GROWTH), work }),
            Err(_) => {}
        }
        control.check()?;
    }
    (ways[0].work)(control)
}

#[cfg(test)]
mod tests {
    use std::cell::RefCell;

    use super::*;

    #[test]
    fn ways_take_turns_until_one_answers_and_one_that_fails_drops_out() {
        let heard = RefCell::new(String::new());
        let way = |name: char, outcomes: Vec<Result<u8>>| {
            let heard = &heard;
            move |_: &Control| {
                heard.borrow_mut().push(name);
                outcomes[heard.borrow().matches(name).count() - 1].clone()
            }
        };
        let late = || Err(Error::Timeout);
        let a = way('a', vec![late(), late(), Ok(1)]);
        let b = way('b', vec![Err(Error::limit("no room".into()))]);
        let c = way('c', vec![late(), late(), Ok(3)]);
        let ways = [&a, &b, &c].map(|work| Way { turn: Duration::from_secs(60), work });
        assert_eq!(in_turns(ways.into(), &Control::default()), Ok(1));
        assert_eq!(*heard.borrow(), "abcaca");
    }

    #[test]
    fn a_stop_from_outside_is_not_taken_for_the_end_of_a_turn() {
        let control = Control::default();
        assert_eq!(for_one_turn(Duration::ZERO, &control, Control::check), Ok(None));
        control.cancel();
        assert_eq!(for_one_turn(Duration::ZERO, &control, Control::check), Err(Error::Cancelled));
    }
}
