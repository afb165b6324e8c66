//! Stepping through the stages that are settled, while the rest is to come.

use std::sync::Arc;

use super::{SMALL, record, replay, start, system};
use crate::control::Control;
use crate::diagnose::{Analysis, Options};
use crate::trace::Trace;
use crate::tui::headless::{Headless, tour};
use crate::tui::model::tree::Position;
use crate::tui::state::Effect;
use crate::tui::work::{Job, News};

/// Modulo 5 its runs part before the last of five equations.
const SYSTEM: &str = "benches/systems/cyclic-5.ms";

fn stage(equations: usize, prime: &str) -> Trace {
    let stage = Analysis::new(system(SYSTEM), Options::default()).stage(equations);
    stage.trace(&prime.parse().unwrap(), &Control::default()).unwrap()
}

/// The debugger with its run held back, so that a test can hand it the stages.
fn running(prime: &str) -> (Headless, Job) {
    let mut debugger = start(SYSTEM, prime, Options::default(), SMALL);
    let Some(Effect::Start(run)) = debugger.state.effects.pop() else { panic!("no run") };
    (debugger, run)
}

fn arrive(debugger: &mut Headless, run: &Job, trace: Trace) {
    let analysis = Arc::new(Analysis::new(system(SYSTEM), Options::default()));
    debugger.state.hear(run.id, News::Grown(analysis, Arc::new(trace)));
    debugger.settle();
}

#[test]
fn keys_work_on_the_settled_stages_and_later_ones_move_nobody() {
    let (mut debugger, run) = running("32003");
    arrive(&mut debugger, &run, stage(2, "32003"));
    debugger.shows("PARTIAL").shows("agree so far").shows("3 equations to come");
    debugger.shows("x1 + x2 + x3 + x4 + x5").hides("computing").hides("GOOD");
    debugger.press("d").shows("No call diverges so far.");
    debugger.press("100 Enter").shows("only got through F1 and F2, of 5 equations");
    debugger.press("G").shows("The runs go on…").press("n").shows("the end of the run so far");
    // The last line has a spinner.
    insta::assert_snapshot!(debugger.text().trim_end().rsplit_once('\n').unwrap().0);

    debugger.press("g s n");
    let cursor = debugger.state.navigation.cursor;
    arrive(&mut debugger, &run, stage(4, "32003"));
    debugger.shows("F4   ·  ·  ·  · 19");
    debugger.state.effects.push(Effect::Start(run));
    debugger.settle();
    debugger.shows("GOOD").hides("PARTIAL");
    assert_eq!(debugger.state.navigation.cursor, cursor);
}

#[test]
fn one_who_has_not_moved_is_led_to_the_first_divergence_and_then_to_the_changes() {
    let first = record(SYSTEM, "5", Options::default()).first_divergence.unwrap();
    let (mut debugger, run) = running("5");
    arrive(&mut debugger, &run, stage(1, "5"));
    assert_eq!(debugger.state.navigation.cursor, Position::Equation(0));
    arrive(&mut debugger, &run, stage(4, "5"));
    assert_eq!(debugger.state.navigation.cursor, Position::Call(first));
    debugger.shows("A difference enters").hides("no lasting harm");
    debugger.state.effects.push(Effect::Start(run));
    debugger.settle();
    debugger.shows("Why 5 is bad");
    assert_eq!(debugger.state.navigation.cursor, Position::Result);
}

#[test]
fn a_stopped_run_saves_without_replacing_and_its_replay_runs_on() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("run.ron");
    record(SYSTEM, "7", Options::default()).save(&path).unwrap();
    let (mut debugger, run) = running("5");
    arrive(&mut debugger, &run, stage(3, "5"));
    debugger.press("Ctrl-c G").shows("did not finish: cancelled. x runs on.");
    debugger.command(&format!("save {}", path.display())).shows(":save! replaces it");
    debugger.command(&format!("save! {}", path.display())).shows("as a partial trace");

    let saved = Trace::from_ron(&std::fs::read(&path).unwrap()).unwrap();
    assert_eq!(saved, stage(3, "5"));
    replay(saved).press("G").shows("This trace is partial").press("x").shows("Why 5 is bad");
    tour(stage(1, "5"));
}
