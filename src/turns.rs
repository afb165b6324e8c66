//! Giving work a turn on the clock. That may choose the route to an answer, and never the answer.

use std::panic::resume_unwind;
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use crate::control::Control;
use crate::error::{Error, Result};
use crate::parallel::spare_pool;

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

/// The first answer of two ways, of which neither starts over. The second begins after a delay, or
/// once the first has failed, on one more thread. If both fail, it is as the first did.
pub fn with_latecomer<T: Send>(
    usual: impl FnOnce(&Control) -> Result<T>,
    (delay, latecomer): (Duration, impl FnOnce(&Control) -> Result<T> + Send),
    control: &Control,
) -> Result<T> {
    let race = &control.clone().child();
    let (running, has_ended) = mpsc::channel::<()>();
    let late = move || {
        has_ended.recv_timeout(control.real(delay)).ok();
        race.check().ok()?;
        let answer = spare_pool()?.install(|| latecomer(race)).ok()?;
        race.cancel();
        Some(answer)
    };
    thread::scope(|scope| {
        let late = thread::Builder::new().spawn_scoped(scope, late).ok();
        let first = usual(race).inspect(|_| race.cancel());
        drop(running);
        let second = late.and_then(|it| it.join().unwrap_or_else(|why| resume_unwind(why)));
        first.or_else(|failure| second.ok_or(failure))
    })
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
    fn a_latecomer_answers_for_a_way_that_is_stuck_or_has_failed() {
        let control = Control::default();
        let stuck = |control: &Control| loop {
            control.check()?;
            thread::yield_now();
        };
        let fails = |_: &Control| Err(Error::limit("no room".into()));
        let never = Duration::from_secs(1 << 20);
        assert_eq!(with_latecomer(stuck, (Duration::ZERO, |_: &_| Ok(2)), &control), Ok(2));
        assert_eq!(with_latecomer(fails, (never, |_: &_| Ok(2)), &control), Ok(2));
        assert_eq!(with_latecomer(|_| Ok(1), (Duration::ZERO, stuck), &control), Ok(1));
        let late = |_: &Control| Err(Error::Timeout);
        assert_eq!(with_latecomer(fails, (never, late), &control), fails(&control));
        assert!(control.check().is_ok());
    }

    #[test]
    fn a_stop_from_outside_is_not_taken_for_the_end_of_a_turn() {
        let control = Control::default();
        assert_eq!(for_one_turn(Duration::ZERO, &control, Control::check), Ok(None));
        control.cancel();
        assert_eq!(for_one_turn(Duration::ZERO, &control, Control::check), Err(Error::Cancelled));
    }
}
