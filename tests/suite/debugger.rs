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

/// A screen without the rows of the upper panes, whose scrolling depends on how fast keys come.
fn unscrolled(screen: &str) -> Vec<&str> {
    let is_upper = |row: &&str| !row.starts_with('├');
    let kept = if screen.contains('├') { 2 } else { usize::MAX };
    screen.lines().take(kept).chain(screen.lines().skip_while(is_upper)).collect()
}

#[test]
fn the_keys_of_the_tutorial_reach_its_screens() {
    let tutorial = fs::read_to_string(in_project("docs/tutorial.md")).unwrap();
    let mut pty = None;
    let mut screens = 0;
    for block in tutorial.split("<!-- ").skip(1) {
        let (directive, rest) = block.split_once(" -->\n```text\n").unwrap();
        match directive.split_once(": ").unwrap() {
            ("screen", arguments) => pty = Some(open(arguments)),
            (_, keys) => keys.split(' ').for_each(|word| {
                let named = [("Enter", "\r"), ("Tab", "\t"), ("Space", " "), ("Esc", "\x1b")];
                let keys = named.iter().find(|key| key.0 == word).map_or(word, |key| key.1);
                pty.as_mut().unwrap().send(keys);
            }),
        }
        let screen = rest.split_once("```").unwrap().0;
        pty.as_mut().unwrap().until(screen, |pty| unscrolled(&pty.text()) == unscrolled(screen));
        screens += 1;
    }
    assert!(screens >= 6);
}

#[test]
fn a_saved_trace_is_the_recorded_one_and_replays_without_its_system() {
    let folder = tempfile::tempdir().unwrap();
    let system = folder.path().join("lost.ms");
    let trace = folder.path().join("lost-5.ron");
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

/// Under a shell with job control, which resumes the job after a line is typed.
fn as_a_job(command: &str) -> Pty {
    let script =
        format!("set -m; {command}; stty sane; echo; echo the shell is back; read line; fg");
    let mut pty = Pty::shell(&script, &[], &in_project(""));
    pty.shows("Why 5 is bad").shows(AT_REST);
    pty
}

#[test]
fn suspending_restores_the_terminal_and_resuming_redraws() {
    let mut pty = as_a_job("\"$0\" sessions/swallowed.ms -p 5");
    pty.send(CTRL_Z).shows("the shell is back");
    assert!(wrote(&pty, "\x1b[?1049l") && !pty.text().contains("BAD"));
    pty.send("\r").shows("Why 5 is bad").send("w").shows("Why 5 is bad: step 54");
    // A stop from outside gives no time to leave raw mode, and the shell does that.
    let mut pty = as_a_job("\"$0\" sessions/swallowed.ms -p 5");
    pty.signal("STOP").shows("the shell is back").send("\r");
    pty.until("a new frame", |pty| pty.text().contains("BAD") && !pty.text().contains("the shell"));
    pty.send("w").shows("Why 5 is bad: step 54");
}

#[test]
fn a_long_run_can_be_stepped_through_and_cancelled() {
    let mut pty = open("benches/systems/katsura-10.ms -p 32003");
    pty.shows("PARTIAL").send("s").shows("intersect dim").shows("Step 1:");
    pty.send("?").shows("Find the cause").send("?").shows("Step 1:");
    pty.send(CTRL_C).shows("Cancelled").send("G").shows("The run did not finish");
    assert!(pty.send("q").ends().success());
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

#[test]
fn under_a_wrapper_the_whole_job_is_suspended() {
    let mut pty = as_a_job("sh -c '\"$0\" sessions/swallowed.ms -p 5; echo wrapper ends' \"$0\"");
    pty.send(CTRL_Z).shows("the shell is back").send("\r");
    // The program stops just after its wrapper, and a SIGCONT before that would be lost.
    pty.until("the screen again", |pty| pty.signal("CONT").text().contains("Why 5 is bad"));
    pty.send("q").shows("wrapper ends");
}

#[test]
fn with_no_argument_it_offers_examples_and_takes_a_paste() {
    let mut pty = Pty::chowder(&[], &in_project(""));
    pty.shows("Or open an example").send("\x1b[B\r").shows("Merged: modulo 5").send(":open\r");
    pty.shows("Or open an example").send("\x1b[200~x,y\r7\rx+y,\rx+8*y\x1b[201~").shows("x+8*y");
    assert!(pty.send("\r").shows("Why 7 is bad").send("q").ends().success());
    assert!(chowder(&[]).exits(2).stderr.contains("Usage:"));
}

#[test]
fn a_change_leads_to_its_culprit_which_is_followed_printed_and_factored() {
    let mut pty = open("-e x*(x-5)*(5*x-1),y-x -p 10/2");
    pty.shows(" 5*x^3 - 26*x^2 + 5*x").shows("reason 1 of 2").shows("escaped  to infinity");
    pty.send("j\r").shows("Why 5 is bad: step 5").shows("◆ the line x = 0");
    pty.send("W").shows("◆ (0, 0), (5, 5)").send("Px+2*y\r").shows("(5, 5)  →  15 = 3·5");
    pty.send(":view diff\r")
        .shows("merged, power 2 of  [0]")
        .send(":break F2\r")
        .shows("break F2 stops at");
    pty.send("/union dim\r")
        .shows("match 2 of 2")
        .send(":goto 5\x1bq\r")
        .shows("C3  [0,2] + 5*[1,2]");
    assert!(pty.send("?G").shows("the degrees over Q and modulo p").send("qq").ends().success());
}

#[test]
fn a_form_is_seen_in_factors_on_a_line_and_by_its_polygon() {
    let mut pty = open("benches/systems/cyclic-5.ms -p 5");
    pty.shows("Why 5 is bad").send("v").shows("C1  [0]^2 + 2*[0]*[1]");
    pty.send(":line x1\r").shows("T = x1").shows("(T - 1)^70").shows("merged  T - 1");
    pty.send("v").shows("70 roots have valuation 0.").shows("roots meet").shows("●");
    assert!(pty.send("q").ends().success());
}

#[test]
fn a_call_shows_its_polynomials_under_settings_that_change_in_place() {
    let mut pty = open("-e x^2-5*x -p 5");
    pty.shows("Why 5 is bad").send("ds").shows("Degree_d_Chow_form").shows("[0]^2 + 5*[0]*[1]");
    pty.send("ssss").shows("▶ the further factor  [0]");
    pty.send("/Union_Chow\r").shows("Step 6, line 1 of 3: Union_Chow");
    pty.send("F:max-terms 1\r").shows("max-terms 1").send("v").shows("over Z  T^2 - 5*T");
    pty.send(":engine literal\r").shows("engine literal").shows("Step 6: union");
    assert!(pty.send("q").ends().success());

    let mut pty = open("replay sessions/wild-multiplicity.ron");
    pty.shows("departs at step 5").send("d").shows("R ← gcd(Q, ∂Q/∂U00). The two sides differ");
    assert!(pty.send("q").ends().success());
}

#[test]
fn a_reason_is_checked_with_one_key_and_edits_obey_the_limits() {
    let mut pty = open("-e x+y,x+6*y -p 5 --limit degree=3");
    pty.shows("Why 5 is bad").send("t").shows(":print F2 - F1").send("\r").shows("over Z  →  5·y");
    pty.send(":p F2\r").shows("modulo 5  →  x + y");
    pty.send(":add x^4\r").shows("✗ ").shows("limit");
    pty.send("?/polygon\r").shows("Help: match 1 of").send("q").shows("Why 5 is bad");
    assert!(pty.send("q").ends().success());
}

#[test]
fn no_step_and_no_view_moves_a_frame() {
    let frame = |pty: &Pty| -> Vec<_> {
        let borders = pty.text();
        let borders = borders.lines().enumerate().filter(|row| row.1.starts_with(['╭', '├', '╰']));
        borders.map(|(number, row)| (number, row.contains("Degrees"))).collect()
    };
    let mut pty = open("benches/systems/katsura-5.ms -p 3");
    let first = frame(pty.shows("Why 3 is bad").shows(AT_REST));
    assert_eq!(first, [(1, true), (7, false), (16, false), (22, false)]);
    for (keys, shown) in [
        ("\r", "step 245 ─"),
        ("ss", "line 2 of"),
        ("F", "step 245 ─"),
        ("v", "[brackets]"),
        ("vvv", "[diff]"),
    ] {
        pty.send(keys).shows(shown).until("the same frame", |pty| frame(pty) == first);
    }
    assert!(pty.send("q").ends().success());
}

#[test]
fn the_editor_gets_the_terminal_and_the_file_stays_until_it_is_written() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mine.txt");
    let original = "x^2 - 5*x  # mine\n";
    fs::write(&path, original).unwrap();
    fs::write(folder.path().join("editor"), "echo \"$1 me\"; read line; echo \"$line\" >> \"$2\"")
        .unwrap();
    let script = "VISUAL= EDITOR='sh editor ask' exec \"$0\" mine.txt -p 5";
    let mut pty = Pty::shell(script, &[], folder.path());
    pty.shows("✗ BAD").send("E").shows("ask me").is_restored().send("x^2 - 6*x\r");
    pty.shows("mine.txt (edited)")
        .shows("UNLUCKY")
        .send("u")
        .shows("✗ BAD")
        .send("U")
        .shows("UNLUCKY");
    pty.send("q").shows("The edits are not written");
    assert_eq!(fs::read_to_string(&path).unwrap(), original);
    assert!(pty.send(":write!\rq").ends().success());
    assert_eq!(
        fs::read_to_string(&path).unwrap(),
        "variables: x\nx^2 - 5*x = 0,\nx^2 - 6*x = 0,\n"
    );

    let mut pty = Pty::shell("VISUAL=no-such-editor exec \"$0\" mine.txt -p 5", &[], folder.path());
    assert!(pty.shows("UNLUCKY").send("E").shows("was not found").send("q").ends().success());
}

#[test]
fn on_one_thread_a_run_does_not_wait_for_the_search() {
    let mut pty = open("benches/systems/katsura-10.ms --threads 1");
    pty.shows("Searching").send("32003\r").shows(" waits").shows("PARTIAL");
    assert!(pty.send(CTRL_C).shows("Cancelled").send(CTRL_C).ends().success());
}
