//! Work in the background: primes, values on demand, cancelling and failing.

use super::{SMALL, open, record, replay, start};
use crate::control::Control;
use crate::diagnose::Options;
use crate::trace::Limits;
use crate::tui::model::goal::Goal;
use crate::tui::model::tree::Position;
use crate::tui::state::Effect;

#[test]
fn without_a_prime_it_lists_them_and_takes_any_other() {
    let mut debugger = start("escape", "", Options::default(), SMALL);
    debugger.shows("Searching").settle();
    debugger
        .shows("2  ✗ bad")
        .shows("3  ✗ bad")
        .shows("7  ✗ bad       1 point escapes")
        .shows("The list is complete");
    debugger.press("9 Enter").shows("9 is not prime").shows("7  ✗ bad");
    debugger.press("G Enter").shows("Why 7 is bad").shows("Escaped: modulo 7");
    debugger.press("p 2^31-1 Enter").shows("p = 2147483647").shows("GOOD");
    debugger.press("p").shows("2147483647  ✓ good");
}

#[test]
fn another_prime_keeps_the_position_and_the_breakpoints() {
    let mut debugger = open("swallowed", "5");
    debugger.press("50 Enter b s").command("prime 7").shows("GOOD").shows("●");
    assert_eq!(debugger.state.navigation.cursor, Position::Line(50, 0));
}

#[test]
fn a_replay_computes_only_what_is_asked_for() {
    let limits = Limits { max_terms: 1, max_degree: 1, ..Limits::default() };
    let mut debugger =
        replay(record("conic-doubles", "5", Options { limits, ..Options::default() }));
    for key in "g s s s n n c C G ] w [ d /x Enter d".split(' ') {
        let goals = debugger.hurry(key).state.tasks.running.iter().map(|task| &task.goal);
        assert!(goals.into_iter().all(|it| matches!(it, Goal::Figure(it, ..) if !it.may_compute)));
    }
    // To choose a view of a form is to ask for it.
    debugger.press("v").shows("over Z  T^2 - 5").press("x").shows("5*[0,1]*[1,2] - [0,2]^2");
    debugger.press("x").shows("already shows all").press("vv").shows("x computes the slice");
    debugger.press("x").hides("x computes").press("VV").shows("5*[0,1]*[1,2] - [0,2]^2");
}

#[test]
fn a_cancelled_run_can_be_started_again_and_leaves_the_last_trace() {
    let mut debugger = start("swallowed", "5", Options::default(), SMALL);
    debugger
        .hurry("n")
        .shows("No equation is settled yet")
        .press("Ctrl-c")
        .shows("did not finish: cancelled");
    debugger.press("x").shows("Why 5 is bad");
    debugger.hurry(":prime Space 7 Enter").press("Ctrl-c").shows("Why 5 is bad");
    assert!(matches!(debugger.hurry("Ctrl-c").state.effects[..], [Effect::Quit]));
}

#[test]
fn cancelled_values_stay_stopped_until_asked_for() {
    let mut debugger = open("swallowed", "5");
    debugger.hurry("g").shows("computing…").press("Ctrl-c").shows("Stopped: cancelled");
    debugger.press("x").hides("Stopped").shows("z = 0");
}

#[test]
fn work_that_left_the_screen_is_dropped() {
    let mut debugger = open("swallowed", "5");
    let running = &debugger.hurry("g").state.tasks.running;
    let controls: Vec<Control> = running.iter().map(|task| task.control.clone()).collect();
    assert!(!controls.is_empty());
    debugger.hurry("d");
    assert!(controls.iter().all(|control| control.check().is_err()));
    debugger.settle();
    debugger.press("g").shows("z = 0");
}

#[test]
fn a_panic_in_a_worker_is_reported_and_loses_nothing() {
    let mut debugger = open("swallowed", "5");
    let Some(Effect::Start(job)) = debugger.hurry(":prime Space 7 Enter").state.effects.last_mut()
    else {
        panic!("no run was started");
    };
    job.work = Box::new(|_, _| panic!("on purpose"));
    debugger.settle();
    debugger.shows("a fault in chowder stopped the work: on purpose").shows("Why 5 is bad");
}

#[test]
fn the_work_that_is_on_the_screen_goes_first() {
    let mut debugger = start("escape", "", Options::default(), SMALL);
    debugger.hurry("3 Enter").shows("p = 3; finding the primes waits").shows("Waits for this run");
    debugger.hurry(":tasks Enter").shows("waits  finding the primes").shows("runs   p = 3");
    debugger.hurry("p").shows("finding the primes; p = 3 waits").hurry("Esc").settle();
    debugger.shows("Why 3 is bad").press("p").shows("The list is complete");
}
