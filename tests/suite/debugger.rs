//! The debugger, as the real program in a pseudo-terminal.

use std::fs;

use crate::pty::Pty;
use crate::support::{chowder, in_project};

const CTRL_C: &str = "\x03";
const CTRL_Z: &str = "\x1a";
/// All has been computed and drawn when the status line offers to quit and not to cancel.
const AT_REST: &str = "q quit";

fn open(arguments: &str) -> Pty {
    Pty::chowder(&arguments.split(' ').collect::<Vec<_>>(), &in_project(""))
}

fn swallowed() -> Pty {
    let mut pty = open("sessions/swallowed.ms -p 5");
    pty.shows("Why 5 is bad").shows(AT_REST);
    pty
}

fn wrote(pty: &Pty, text: &str) -> bool {
    String::from_utf8_lossy(&pty.bytes).contains(text)
}

#[test]
fn the_keys_of_the_tutorial_reach_its_screens() {
    let tutorial = fs::read_to_string(in_project("docs/tutorial.md")).unwrap();
    let (mut pty, mut screens) = (None, 0);
    for block in tutorial.split("<!-- ").skip(1) {
        let (directive, rest) = block.split_once(" -->\n```text\n").unwrap();
        match directive.split_once(": ").unwrap() {
            ("screen", arguments) => pty = Some(open(arguments)),
            (_, keys) => keys.split(' ').for_each(|word| {
                let named = [("Enter", "\r"), ("Tab", "\t"), ("Space", " ")];
                let keys = named.iter().find(|key| key.0 == word).map_or(word, |key| key.1);
                pty.as_mut().unwrap().send(keys);
            }),
        }
        let screen = rest.split_once("```").unwrap().0;
        pty.as_mut().unwrap().until(screen, |pty| pty.text() == screen);
        screens += 1;
    }
    assert!(screens >= 6);
}

#[test]
fn a_saved_trace_is_the_recorded_one_and_replays_without_its_system() {
    let folder = tempfile::tempdir().unwrap();
    let (system, trace) = (folder.path().join("lost.ms"), folder.path().join("lost-5.ron"));
    fs::copy(in_project("sessions/swallowed.ms"), &system).unwrap();
    let mut pty = Pty::chowder(&["lost.ms", "-p", "5"], folder.path());
    // The quit waits for the file.
    assert!(pty.shows("BAD").send("nNv:save\rq").ends().success());
    let recorded = chowder(&["trace", system.to_str().unwrap(), "-p", "5"]).exits(0).stdout;
    assert_eq!(fs::read_to_string(&trace).unwrap(), recorded);

    fs::remove_file(system).unwrap();
    // With no time to compute in, all that shows has come from the trace.
    let mut pty = Pty::chowder(&["replay", "lost-5.ron", "--timeout", "0.000001"], folder.path());
    pty.shows("Swallowed: modulo 5").shows("(0, 5, 0)").send("v").shows("[0] + 5*[2]");
    assert!(pty.send("q").ends().success());
}

#[test]
fn quitting_restores_the_terminal() {
    for keys in ["q", ":quit\r", "?qq"] {
        assert!(swallowed().send(keys).ends().success(), "{keys:?}");
    }
}

#[test]
fn a_signal_restores_the_terminal_and_then_takes_effect() {
    for signal in ["TERM", "HUP", "INT"] {
        assert!(swallowed().signal(signal).ends().signal().is_some(), "{signal}");
    }
}

#[test]
fn suspending_restores_the_terminal_and_resuming_redraws() {
    let mut pty = swallowed();
    pty.send(CTRL_Z).is_restored();
    // The stop comes just after the restoring, and a SIGCONT before it would be lost.
    pty.until("the screen again", |pty| pty.signal("CONT").text().contains("Why 5 is bad"));
    assert!(pty.send("w").shows("Why 5 is bad: step 54").send("q").ends().success());
}

#[test]
fn a_long_run_shows_its_calls_and_can_be_cancelled() {
    let mut pty = open("benches/systems/katsura-10.ms -p 32003");
    pty.shows("intersect J[").send("?").shows("Find the cause").send("?").shows("Running");
    pty.send(CTRL_C).shows("Cancelled").shows("The run did not finish");
    assert!(pty.send(CTRL_C).ends().success());
}

#[test]
fn a_system_from_a_pipe_takes_keys_from_the_terminal() {
    let mut pty = Pty::shell("echo 'x^2 - 5*x' | \"$0\" -", &[], &in_project(""));
    pty.shows("The list is complete").send("\r").shows("Merged: modulo 5");
    assert!(pty.send("q").ends().success());
}

#[test]
fn the_mouse_moves_and_a_copy_goes_out_as_osc_52() {
    let mut pty = open("sessions/collision.ron");
    pty.shows("Why 5 is bad").send("y").shows("Copied");
    // x^2 - 5*x, in Base64.
    pty.until("OSC 52", |pty| wrote(pty, "\x1b]52;c;eF4yIC0gNSp4"));
    pty.send("\x1b[<0;10;3M\x1b[<0;10;3m").shows("Equation 1 of 1");
}

#[test]
fn no_color_turns_off_every_colour() {
    for (value, is_coloured) in [("", true), ("1", false)] {
        let script = format!("NO_COLOR={value} exec \"$0\" sessions/swallowed.ron");
        let mut pty = Pty::shell(&script, &[], &in_project(""));
        pty.shows("✗ BAD").shows(AT_REST);
        assert_eq!(wrote(&pty, "38;5;"), is_coloured);
    }
}
