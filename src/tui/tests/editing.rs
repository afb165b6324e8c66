//! Editing the system, and the first screen.

use std::fs;

use crossterm::event::Event;

use super::{LARGE, SMALL, in_project, on, open, record, replay, start};
use crate::diagnose::Options;
use crate::system::System;
use crate::trace::Trace;
use crate::tui::Start;
use crate::tui::headless::Headless;
use crate::tui::model::examples::EXAMPLES;
use crate::tui::model::tree::Position::{Call, Equation};
use crate::tui::state::Effect;

impl Headless {
    fn equations(&self) -> String {
        self.state.opened.analysis.system().equations().collect::<Vec<_>>().join(", ")
    }

    /// Takes the text that was handed to the editor, and hands back what `edit` makes of it.
    fn in_the_editor(&mut self, edit: impl Fn(&str) -> String) -> &mut Self {
        let Some(Effect::Edit(text)) = self.press("E").state.effects.pop() else {
            panic!("no editor")
        };
        self.state.take_edited(Ok(edit(&text)));
        self.settle();
        self
    }

    fn quits(&mut self) -> bool {
        matches!(self.hurry("q").state.effects.last(), Some(Effect::Quit))
    }
}

fn welcome(size: (u16, u16)) -> Headless {
    Headless::new(Start::Welcome, Options::default(), size)
}

#[test]
fn equations_are_edited_added_moved_and_dropped_and_the_position_follows() {
    let mut debugger = open("swallowed", "5");
    let before = debugger.press("w b").equations();
    debugger.press("i").shows(":edit F3 x + y - 5").press("Space + Space 1/2 Enter");
    debugger.shows("Changed F3").shows("swallowed (edited)").shows("GOOD").shows("●");
    assert_eq!(debugger.state.navigation.cursor, Call(54));
    insta::assert_snapshot!(debugger.press("i").text());
    debugger.press("Esc F <").shows("F3 is now F2").shows("▶▸ F2 = 2*x + 2*y - 9");
    debugger.press("a w-x Enter").shows("w is a new variable").hides("●");
    assert_eq!(debugger.press("D").state.navigation.cursor, Equation(1));
    assert_eq!(debugger.equations(), "y*z - z^2 + 5*z, x*y - x*z + 5*x, -x + w");
    assert_eq!(debugger.press("u u u u").shows("BAD").hides("(edited)").equations(), before);
    debugger.press("u").shows("no edit to undo").press("U").shows("2*x + 2*y - 9");
    debugger.command("drop F1").press("U").shows("no edit to redo");
}

#[test]
fn edits_that_come_faster_than_the_work_are_made_in_order() {
    let mut debugger = start("swallowed", "5", Options::default(), SMALL);
    debugger
        .hurry(":drop Space 1 Enter :add Space z Enter u :move Space F2 Space F1 Enter")
        .settle();
    assert_eq!(debugger.shows("p = 5").equations(), "x + y - 5, x*y - x*z + 5*x");
}

#[test]
fn a_wrong_edit_is_named_and_changes_nothing() {
    let mut debugger = on("x*y, x*z", "5", SMALL);
    let before = debugger.text();
    for (line, complaint) in [
        ("add x +", "add:1:"),
        ("edit F3 x", "the equations are F1 to F2"),
        ("move F1", "usage: move"),
        ("drop G1", "no inequation G1"),
        ("drop", "Go to an equation first"),
        ("nonzero w", "`w`"),
        ("smooth", "a set of one dimension"),
        ("projective off", "Nothing has changed"),
        ("write", "no file"),
    ] {
        debugger.command(line).shows(complaint);
        assert_eq!(debugger.press("Esc").text(), before, "{line}");
    }
    debugger.command("drop 1").command("drop 1").shows("this is the last");
}

#[test]
fn the_questions_are_switched_on_and_off() {
    let mut debugger = open("node", "5");
    debugger.shows("GOOD").command("smooth").shows("BAD").shows("∂F1/∂x");
    debugger.command("projective").shows("(x : y : h)").shows("∂F1/∂h");
    debugger
        .command("nonzero x")
        .shows("UNLUCKY")
        .press("i")
        .shows(":edit F1 -x^3 - x^2 + y^2 - 5");
    debugger.press("Esc").command("nonzero off").command("smooth off").command("projective");
    assert_eq!(*debugger.state.opened.analysis.system(), super::system("node"));

    let mut debugger = replay(record("collision", "5", Options::default()));
    debugger.command("nonzero x").shows("Excluded: modulo 5").command("drop G1").shows("Merged");
}

#[test]
fn the_chart_follows_the_prime_and_the_weights_can_be_changed() {
    let mut debugger = open("at-infinity", "3");
    debugger.command("projective").command("smooth").shows("BAD").shows("chart x = 1");
    debugger.shows("a split node").command("prime 41").shows("BAD").shows("chart h = 1");
    debugger.command("prime 7").shows("GOOD").command("prime 3").shows("chart x = 1");
    debugger.command("weights y=1").hides("chart x = 1").hides("BAD");
    debugger.press("u").shows("BAD").shows("chart x = 1");
    debugger.command("weights y=0").shows("positive").press("Esc").shows("BAD");
}

#[test]
fn a_text_that_the_editor_leaves_is_run_or_else_kept() {
    let mut debugger = open("swallowed", "5");
    debugger.in_the_editor(str::to_owned).shows("Nothing has changed");
    debugger.in_the_editor(|text| text.replace("y - 5", "(y - 6")).shows("E opens your text again");
    debugger.in_the_editor(|text| text.replace("(y", "y") + "x != 1\n").shows("F3 = x + y - 6");
    debugger
        .in_the_editor(|text| text.replace("x - 1 != 0", "-y + 1,\nx != 2"))
        .shows("F4 = -y + 1");
    assert_eq!(debugger.state.opened.analysis.system().inequations().len(), 1);
}

#[test]
fn the_file_is_written_only_on_request() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mine.ms");
    let original = "x,y\n0\nx^2-5*y\n";
    fs::write(&path, original).unwrap();
    let mut debugger = welcome(SMALL);
    debugger.command(&format!("open {}", path.display())).press("a y-1 Enter").shows("(edited)");
    assert!(!debugger.quits());
    debugger.shows("not written").command("write").shows("replaces it");
    debugger.command("nonzero x").command("write!").shows("no inequations").press("u");
    assert_eq!(fs::read_to_string(&path).unwrap(), original);

    debugger
        .command("open sessions/escape.ms")
        .shows("u goes back")
        .press("u")
        .shows("mine.ms (edited)");
    debugger.command("write!").shows("Wrote").hides("(edited)");
    assert_eq!(fs::read_to_string(&path).unwrap(), "x,y\n0\nx^2-5*y,\ny-1\n");
    debugger.press("u").shows("(edited)").command("edit 1 x/2 - y^2").command("projective");
    let copy = folder.path().join("copy.txt");
    debugger.command(&format!("write {}", copy.display())).shows("with --projective");
    assert_eq!(fs::read_to_string(&copy).unwrap(), "variables: x, y\n-y^2 + 1/2*x = 0,\n");
    debugger.hurry(":add Space y Enter :write! Enter").shows("still under way").press("u");
    assert!(debugger.quits());
}

#[test]
fn a_written_system_keeps_its_characteristic_and_its_order() {
    let folder = tempfile::tempdir().unwrap();
    let mut debugger = on("ring r = 7,(x,y),lp; ideal I = x - y^2;", "7", SMALL);
    for name in ["copy.txt", "copy.sing"] {
        let path = folder.path().join(name);
        debugger.command(&format!("write {}", path.display())).shows("Wrote");
        // Some programs pad a line with NUL.
        let read: System = fs::read_to_string(path).unwrap().replace("7.", "7.\0").parse().unwrap();
        let given = debugger.state.opened.system();
        assert_eq!((&read.characteristic, &read.order), (&given.characteristic, &given.order));
        assert_eq!(read.characteristic.unwrap().to_string(), "7");
    }
}

#[test]
fn edits_obey_the_limits_on_the_input() {
    let mut debugger = open("swallowed", "5");
    debugger.state.read_limits.degree = 3;
    debugger.command("add x^4").shows("✗").shows("degree").hides("(edited)");
    debugger.command("add x^3").shows("(edited)");
}

#[test]
fn erasing_the_line_leaves_what_the_key_has_begun() {
    let mut debugger = open("swallowed", "5");
    debugger.press("g n i Ctrl-u").shows(":edit F2 ").press("x-1 Enter").shows("F2 = x - 1");
}

#[test]
fn the_first_screen_takes_a_typed_or_a_pasted_system() {
    let mut screens = [SMALL, LARGE].map(|size| welcome(size).text()).join("\n");
    let mut debugger = welcome(SMALL);
    debugger
        .press("? p s")
        .shows("Find the cause")
        .press("q")
        .command("prime 5")
        .shows("Open a system first");
    debugger.press("q^2-5*( Enter").shows("never closed").press("q) Enter").shows("5  ✗ bad");
    debugger
        .command("open")
        .send(&Event::Paste("ring r = 7,(x,y),dp;\r\nideal I = x+y, x+8y;".into()));
    debugger.draw();
    screens += &debugger.text();
    debugger
        .press("Enter")
        .shows("Why 7 is bad")
        .command("open")
        .press("Esc")
        .shows("Why 7 is bad");
    insta::assert_snapshot!(screens);
    assert!(matches!(welcome(SMALL).press("x Esc Esc").state.effects[..], [Effect::Quit]));
}

#[test]
fn every_example_is_its_saved_trace() {
    for (index, example) in EXAMPLES.iter().enumerate() {
        let saved = fs::read(in_project(&format!("sessions/{}.ron", example.name))).unwrap();
        let saved = Trace::from_ron(&saved).unwrap();
        let mut debugger = welcome(SMALL);
        let trace = debugger
            .hurry(&"Down ".repeat(index))
            .press("Enter")
            .state
            .opened
            .trace
            .clone()
            .unwrap();
        assert_eq!(
            (&trace.system, &trace.prime),
            (&saved.system, &saved.prime),
            "{}",
            example.name
        );
    }
}
