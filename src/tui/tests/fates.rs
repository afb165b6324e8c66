//! The fates of components, the changes as the way in, the diff by factors, and `print`.

use super::{LARGE, SMALL, on, open, record, replay, start};
use crate::diagnose::Options;
use crate::trace::Limits;
use crate::tui::Start;
use crate::tui::headless::Headless;
use crate::tui::model::tree::Position::{Call, Equation, Result};

/// Modulo 7, two of the points meet, one escapes, and five stay.
const EIGHT_POINTS: &str = "x*(x-7)*(7*x-1)*(x-1)*(x-2)*(x-3)*(x^2+1), y - x - 1";

#[test]
fn components_are_paired_and_marked() {
    let mut screens = String::new();
    for (text, prime, size, keys) in [
        (EIGHT_POINTS, "7", SMALL, ""),
        (EIGHT_POINTS, "7", LARGE, "Tab Enter"),
        ("x*y, y*(y-5), x", "5", SMALL, "Enter"),
        ("x + y, x + 8*y", "7", SMALL, "Enter"),
        ("x^2 - 7*x + 10, y - x - 1, x != 0", "5", SMALL, ""),
        ("x*y - 5", "5", SMALL, ""),
        ("(x^2 - 5*y)*(5*x*y + x - 1)", "5", SMALL, "v v v v"),
        (EIGHT_POINTS, "7", LARGE, "v v v v"),
    ] {
        screens += &format!("{}\n", on(text, prime, size).press(keys).text());
    }
    insta::assert_snapshot!(screens);
}

#[test]
fn what_stays_the_same_is_folded_until_it_is_wanted() {
    let mut debugger = on(EIGHT_POINTS, "7", SMALL);
    debugger.press("z").shows("▸ 4 more components").hides("(2, 3)");
    debugger.press("J J J J").shows("◆ (2, 3)").shows("▸ 3 more components").hides("(1, 2)");
    debugger.click_on("3 more").shows("(1, 2)").press("Enter").hides("(1, 2)");
    debugger.command("view e").shows("[equations]").hides("merged");
}

#[test]
fn the_parts_of_one_component_are_not_counted_as_components() {
    let mut debugger = on("x^3 - 19*x*y + 2*y, x*y - 4*x + y^2", "31", SMALL);
    debugger.shows("▶ 2 of 5 points").shows("▸ 4 more points");
    on("5*x^2 - x + 1", "5", SMALL).shows("▶ 1 of 2 points").shows("1 of the same 2 points");
}

#[test]
fn a_chosen_component_is_followed_through_its_own_history() {
    let mut debugger = open("swallowed", "5");
    assert_eq!(debugger.press("J").visits("w w w w w"), [54, 50, 27, 5, 5].map(Call));
    debugger.shows("◆ the plane z = 0").shows("  the plane y - z + 5").shows("starts here");
    assert_eq!(debugger.visits("W W W W"), [Call(27), Call(50), Call(54), Result]);
    debugger.shows("◆ (0, 5, 0)");
    // The line has another history, and without a choice w goes to the blame again.
    assert_eq!(debugger.press("J").visits("w w"), [Call(45), Call(5)]);
    assert_eq!(debugger.press("Esc G").hides("◆").visits("w"), [Call(54)]);

    // A new component goes back to what it is born from, and one that is removed ends there.
    let mut debugger = on("x*(x-5)*(x-1), x*(x-6)", "5", SMALL);
    assert_eq!(debugger.press("J").shows("new  (1)").visits("w w"), [Call(11), Call(5)]);
    debugger.shows("◆ (1)");
    let mut debugger = on("x*(x-5), x", "7", SMALL);
    assert_eq!(debugger.press("g J J").shows("◆ (5)").state.navigation.cursor, Equation(0));
    assert_eq!(debugger.visits("W W"), [Call(11), Call(11)]);
    debugger.shows("ends here");
}

#[test]
fn a_history_needs_no_test_against_a_large_set() {
    // With this limit every value counts as large, and none is split.
    let limits = Limits { max_degree: 0, ..Limits::default() };
    let options = Options { limits, ..Options::default() };
    let mut debugger = start("tests/data/bases/katsura-5.ms", "32003", options, SMALL);
    debugger.settle();
    debugger.press("J w w w w w w").hides("passed over").shows("Step 5: intersect");

    // The points lie on a union of lines from two sources.
    let system = "x*y, x*z, y*(y + z - 1), x + 2*y + 3*z - 5".parse().unwrap();
    let start = Start::System { file: None, system, prime: "7".parse().ok() };
    let mut debugger = Headless::new(start, options, SMALL);
    debugger.settle();
    debugger.press("J w").shows("Large sets");
}

#[test]
fn a_walk_waits_for_the_history() {
    let mut debugger = open("swallowed", "5");
    debugger.hurry("J w").shows("Finding its history").settle();
    assert_eq!(debugger.state.navigation.cursor, Call(54));
}

#[test]
fn every_reason_leads_to_its_step_with_its_culprit_in_view() {
    let points: Vec<_> = (0..9).map(|a| format!("(x - {a})*(x - {})", a + 11)).collect();
    let mut debugger = on(&format!("{}*(11*x - 1)", points.join("*")), "11", SMALL);
    debugger.shows("There are 19 solutions").shows("reason 1 of 3").shows("▶ Merged: modulo 11");
    debugger.shows("• Merged: 16 of the 19 points merge into 8 points").shows("• Escaped");
    for _ in 0..2 {
        let text = debugger.text();
        let pair = |x: &usize| text.contains(&format!("▶ ({x}), ({})", x + 11));
        let first = (0..9).find(pair).unwrap();
        debugger.press("Enter").shows(&format!("◆ ({first}), ({})", first + 11));
        debugger.shows(&format!("the points x = {first} and x = {}", first + 11));
        assert_eq!(debugger.visits("G"), [Result]);
        debugger.press("j");
    }
    debugger.shows("reason 3 of 3").shows("▶ Escaped");
    assert_eq!(debugger.press("kk").visits("k"), [Call(6)]);

    let mut debugger = open("same-degrees", "5");
    debugger.click_on("Escaped:").shows("reason 2 of 2").click_on("Escaped:").shows("◆ (1/5)");
    assert_eq!(debugger.state.navigation.cursor, Call(5));
}

#[test]
fn an_origin_with_more_cases_lists_them() {
    let mut debugger = on("x*(x-7)*(x-1)*(x-8)*(x-2)*(x-9), x - 3", "7", (100, 30));
    debugger.shows("2 more cases").shows("fates lists them all").shows("(2), (9)");
}

#[test]
fn a_replay_pairs_and_factors_when_asked() {
    let mut debugger = replay(record("conic-doubles", "5", Options::default()));
    debugger
        .shows("▶ a curve of degree 2: x^2")
        .shows("merged  the line x = 0, twice")
        .hurry("Enter");
    assert!(debugger.shows("x pairs the components").state.effects.is_empty());
    debugger.command("view diff").shows("5*[0,1]*[1,2] - [0,2]^2").hides("merged, power");
    debugger.press("x").shows("merged, power 2 of  [0,2]");
    debugger.command("view fates").press("x").shows("a curve of degree 2: x^2");
    replay(record("swallowed", "5", Options::default())).press("J w").shows("◆ (0, 5, 0)");
}

#[test]
fn print_evaluates_on_both_sides() {
    let mut debugger = open("swallowed", "5");
    debugger.command("print x + z - 10").shows("(0, 5, 0)  →  -10 = -2·5").shows("(0, 0, 0)  →  0");
    debugger.press("P F3+y/2 Enter").shows("→  5/2");
    debugger.command("print 1/5 + x").shows("→  1/5").shows("divides a denominator");
    debugger.command("p 5*F3").shows("over Z  →  5·(x + y - 5)").shows("modulo 5  →  0");
    debugger.command("p 7").shows("p = 7").command("p 5").shows("Why 5 is bad");
    debugger
        .press("J J")
        .command("print x*y/3")
        .shows("→  -1/3*z^2 + 5*z - 50/3")
        .shows("→  -2*z^2");
    debugger.command("print w").shows("`w`").command("print 1/x").shows("no quotient");

    let mut debugger = on(EIGHT_POINTS, "7", SMALL);
    debugger.press("J").command("print 7*x").shows("→  1").shows("at infinity  →  no value");
    debugger.press("J J J J J").command("print x^101*y").shows("→  y - 2");
    let mut debugger = open("two-conics", "7");
    debugger.command("projective").command("print x + 1").shows("over Z  →  x + 1");
    debugger.press("J").command("print x + 1").shows("not homogeneous");
}

#[test]
fn modulo_2_a_coordinate_is_1_in_the_panes_as_in_the_sentences() {
    on("x^2 - 4*x + 3, y - 1", "2", SMALL)
        .shows("merged  (1, 1)")
        .shows("meet at (1, 1)")
        .hides("-1,");
}
