//! The command line, and the files that it reads and writes.

use std::fs;

use super::{in_project, open, record, replay};
use crate::diagnose::Options;
use crate::tui::model::tree::Position;

#[test]
fn a_mistake_is_named_and_loses_nothing() {
    let mut debugger = open("swallowed", "5");
    let before = debugger.press("N").text();
    for (line, complaint) in [
        ("frobnicate", "frobnicate is no command"),
        ("goto 55", "The steps are 1 to 54"),
        ("goto F4", "The equations are F1 to F3"),
        ("goto", "usage: goto STEP"),
        ("prime 91", "91 is not prime"),
        ("prime 7/2", "is not prime"),
        ("break op=meet", "op is one of split, intersect"),
        ("break op<union", "op takes = or !="),
        ("break k=one", "k=one needs a whole number"),
        ("watch 4", "a dimension from 0 to 3"),
        ("delete 1", "There is no breakpoint 1"),
        ("view locus", "the affine line and plane only"),
        ("export maple", "usage: export FORMAT"),
        ("open no-such-file", "cannot read no-such-file"),
        ("open src", "cannot read src: it is not a file"),
        ("save no-such-folder/x.ron", "cannot write no-such-folder/x.ron"),
    ] {
        debugger.command(line).shows(complaint);
        assert_eq!(debugger.press("Esc").text(), before, "{line}");
    }
}

#[test]
fn tab_completes_and_the_arrows_recall() {
    let mut debugger = open("swallowed", "5");
    debugger.press(":br Tab op=i Tab k=1 Enter").shows("break op=intersect k=1 stops at 2 calls");
    debugger.press(":export Space m Tab").shows(" macaulay2  msolve  markdown").press("Tab Tab");
    debugger.shows(":export msolve").press("Esc :open Space sess Tab swallowed.m Tab");
    debugger.shows(":open sessions/swallowed.ms").press("Esc 50 Enter :dra Up").shows(":goto 50");
    debugger.press("Up").shows(":break op=").press("Down Down").shows(":dra");
}

#[test]
fn saving_spares_other_files_unless_forced() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("my notes.txt");
    let name = path.to_str().unwrap();
    let written = || fs::read_to_string(&path).unwrap();
    fs::write(&path, "notes").unwrap();
    let mut debugger = open("collision", "5");
    debugger.command(&format!("save {name}")).shows("replaces it");
    debugger.command(&format!("export sage {name}")).shows("replaces it");
    assert_eq!(written(), "notes");

    debugger.command(&format!("save! {name}"));
    assert_eq!(written(), record("collision", "5", Options::default()).to_ron());
    debugger.command("prime 7").command(&format!("save {name}"));
    assert_eq!(written(), record("collision", "7", Options::default()).to_ron());
    debugger.command(&format!("export! markdown {name}"));
    assert!(written().contains("good"));
}

#[test]
fn a_replay_is_saved_as_it_was_read() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("copy.ron");
    let mut trace = record("collision", "5", Options::default());
    trace.remarks.push("Only this trace has this remark.".to_owned());
    let mut debugger = replay(trace.clone());
    debugger.command("prime 7").command("prime 5").command(&format!("save {}", path.display()));
    assert_eq!(fs::read_to_string(&path).unwrap(), trace.to_ron());
    open("swallowed", "5")
        .command(&format!("open {}", path.display()))
        .press("G")
        .shows("Only this trace");
}

#[test]
fn opening_a_system_lists_its_primes_and_a_broken_one_changes_nothing() {
    let mut debugger = open("swallowed", "5");
    debugger.command("open tests/data/samples/refuse-function.txt").shows("refuse-function.txt:");
    assert_eq!(debugger.state.navigation.cursor, Position::Result);
    let path = in_project("sessions/escape.ms");
    debugger
        .command(&format!("open {}", path.display()))
        .shows("7*x^2 - 8*x + 1")
        .shows("7  ✗ bad");
}

#[test]
fn copy_and_export_take_the_selected_value_side_and_view() {
    let mut debugger = open("conic-doubles", "5");
    assert_eq!(debugger.press("y").copied(), "x^2 - 5*y");
    assert_eq!(debugger.press("v y").copied(), "5*[0,1]*[1,2] - [0,2]^2");
    assert_eq!(debugger.press("Tab Tab y").copied(), "[0,2]");
    assert_eq!(debugger.press("v y").copied(), "U00*U12 - U02*U10");
    assert!(debugger.command("export macaulay2").copied().contains("ZZ/5"));
    assert!(debugger.press("Tab y").copied().contains("Merged: modulo 5"));
}
