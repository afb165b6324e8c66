//! The Chow forms: in factors, on a line, by their polygons, and inside the calls.

use std::iter::repeat_n;

use super::{Headless, LARGE, SMALL, on, open, record, replay, start, system};
use crate::diagnose::Options;
use crate::trace::{Engine, Limits};
use crate::tui::Start;
use crate::tui::model::figure::Figure;
use crate::tui::model::tree::Position;
use crate::tui::view::{Pane, View};

const CYCLIC: &str = "tests/data/corpus/cyclic-5.ms";
const KATSURA: &str = "benches/systems/katsura-5.ms";
/// Modulo 5 one point escapes, two merge, and one stays.
const FOUR_POINTS: &str = "x*(x-25)*(5*x-1)*(x-2), y - x - 1";

/// The screen after each group of keys.
fn walk(debugger: &mut Headless, steps: &[&str]) -> String {
    steps.iter().map(|keys| format!("# {keys}\n{}\n", debugger.press(keys).text())).collect()
}

#[test]
fn a_form_is_the_product_of_those_of_its_components() {
    let mut screens = walk(&mut on(FOUR_POINTS, "5", SMALL), &["v", "v", ":view Space diff Enter"]);
    let mut cyclic = start(CYCLIC, "11", Options::default(), LARGE);
    cyclic.settle();
    screens += &walk(&mut cyclic, &["v"]);
    insta::assert_snapshot!(screens);
    // Five factors of degree 2, and fifteen of degree 4.
    let copied = cyclic.press("y").copied();
    assert_eq!(["([0]^2 ", "([0]^4 "].map(|start| copied.matches(start).count()), [5, 15]);
}

#[test]
fn a_line_tells_the_changes_and_its_polygon_their_valuations() {
    let mut screens =
        walk(&mut on(FOUR_POINTS, "5", SMALL), &["L", "v", ":line Space x+2*y Enter V"]);
    screens += &walk(&mut open("swallowed", "5"), &["L", "o"]);
    let mut katsura = start(KATSURA, "3", Options::default(), LARGE);
    katsura.settle();
    screens += &walk(&mut katsura, &["L", "v"]);
    insta::assert_snapshot!(screens);
}

#[test]
fn the_users_form_gives_the_eliminant_and_its_accidents_are_no_changes() {
    let mut debugger = on("x^2 - 2, y^2 - 3", "7", LARGE);
    debugger.command("line x").shows("T = x").shows("over Z, power 2 of  T^2 - 2");
    debugger.shows("T has only 2 values at the 4 points").hides("merged").hides("≠");
    debugger.command("line x + y").shows("T^4 - 10*T^2 + 1").hides("T has only");
    debugger.command("line x*y").shows("line takes a linear form");
    debugger.command("line z").shows("`z`").shows("T = x + y");
    // No form has four values modulo 2.
    let mut debugger = on("x^2 - x, y^2 - y", "2", LARGE);
    debugger.press("L").shows("T has only 2 values").shows("tried does better").hides("merged");
    // The point (1/5, 0) escapes with a finite y.
    on("5*x - 1, y", "5", LARGE).command("line y").shows("1 point, 1 with a finite T");
}

#[test]
fn a_set_that_no_line_suits_says_so_and_names_no_change() {
    // Modulo 2, each direction of the plane is that of one of the lines.
    let mut debugger = on("x*y*(x + y)", "2", LARGE);
    debugger.press("L").shows("No integer line that was tried suits").hides("≠").hides("escaped");
    debugger.press("v").shows("This line does not suit the set");
}

#[test]
fn the_slopes_in_words_are_those_of_pari() {
    for row in include_str!("../../../tests/data/polygons.txt").lines() {
        let fields: Vec<_> = row.split(';').map(str::trim).collect();
        let mut debugger = on(fields[1], fields[0], LARGE);
        let text = debugger.command("line x").press("v").text().replace(" has ", " have ");
        let slopes = text.lines().filter_map(|row| {
            let (before, after) = row.split_once(" have valuation ")?;
            let count = before.split(' ').nth_back(1)?.parse().ok()?;
            Some(repeat_n(after.split(['.', ':']).next()?, count))
        });
        assert_eq!(Vec::from_iter(slopes.flatten()).join(" "), fields[2], "{text}");
    }
}

#[test]
fn no_view_of_a_form_is_a_dead_end() {
    let limits = Limits { max_terms: 1, max_degree: 1, ..Limits::default() };
    let mut debugger = start(KATSURA, "3", Options { limits, ..Options::default() }, LARGE);
    debugger.settle();
    for keys in ["G", "d", "N N"] {
        for view in ["brackets", "expanded", "diff", "line"] {
            debugger.press(keys).command(&format!("view {view}")).shows("over Z").hides("--");
            debugger.press("d");
        }
    }
}

#[test]
fn each_line_of_a_call_shows_what_it_gives_and_takes() {
    let mut screens = walk(&mut on("x^2 - 5*x", "5", SMALL), &["d s", "s s", "s s", "s", "s s"]);
    screens += &walk(&mut open("swallowed", "5"), &["d s", "s", "s"]);
    let mut katsura = start(KATSURA, "3", Options::default(), LARGE);
    katsura.settle();
    screens += &walk(&mut katsura, &["d s s s s s"]);
    insta::assert_snapshot!(screens);
}

#[test]
fn no_line_of_any_call_lacks_its_polynomials() {
    let excluded = system("excluded").with_nonzero("x").unwrap();
    let projective = system("two-conics").in_projective_space().unwrap();
    let systems = [(system("swallowed"), "5"), (excluded, "5"), (projective, "7")];
    let literal = Options { engine: Engine::Literal, ..Options::default() };
    let cases = systems.map(|case| (case, Options::default()));
    for ((system, prime), options) in
        cases.into_iter().chain([((system("conic-doubles"), "5"), literal)])
    {
        let start = Start::System { file: None, system, prime: prime.parse().ok() };
        let mut debugger = Headless::new(start, options, SMALL);
        debugger.settle();
        let trace = debugger.press("g").state.opened.trace.clone().unwrap();
        let mut lines = 0;
        while debugger.press("s").state.navigation.cursor != Position::Result {
            let state = &debugger.state;
            if state.navigation.cursor.is_inside() {
                let figure = state.figure(&state.figure_goals(&trace)[0]);
                let Some(Figure::Sheet(sheet)) = figure else { panic!("{}", debugger.text()) };
                assert!(sheet.blocks.iter().all(|block| !block.rows.is_empty()));
                debugger.shows("_Chow").hides("computing");
                lines += 1;
            }
        }
        assert!(lines >= 10);
    }
}

#[test]
fn the_papers_procedures_are_found_by_name() {
    let mut debugger = open("swallowed", "5");
    for name in
        ["Union_Chow", "Intersection_Chow", "Separate_Hypersurface_Chow", "Generic_Projection_Chow"]
    {
        debugger.press(&format!("g /{name} Enter")).shows("match 1 of");
        assert!(debugger.state.navigation.cursor.is_inside(), "{name}");
    }
}

#[test]
fn settings_change_in_place() {
    let mut debugger = open("conic-doubles", "5");
    let steps = ["6 Enter v", ":max-terms Space 1 Enter", ":engine Space literal Enter s"];
    insta::assert_snapshot!(walk(&mut debugger, &steps));
    debugger.press("F").command("seed 9").command("max-degree 3");
    let trace = debugger.state.opened.trace.clone().unwrap();
    let limits = Limits { max_terms: 1, max_degree: 3, ..Limits::default() };
    let options = Options { engine: Engine::Literal, seed: 9, limits, ..Options::default() };
    assert_eq!(trace.events, record("conic-doubles", "5", options).events);
    assert_eq!((trace.seed, debugger.state.navigation.cursor), (9, Position::Call(6)));
    debugger.command("seed x").shows("✗").command("seed").shows("max-terms 1, seed 9");

    // What the new settings cannot do loses nothing.
    let mut debugger = open(KATSURA, "3");
    debugger.press("d").command("engine literal").shows("beyond the literal engine").hides("--");
    debugger.command("engine").shows("engine witness").shows("step 245");
}

#[test]
fn the_literal_engine_stops_where_the_printed_procedure_fails() {
    let options = Options { engine: Engine::Literal, ..Options::default() };
    let trace = record("wild-multiplicity", "3", options);
    for keys in ["d", "g ]", "g c"] {
        let mut debugger = replay(trace.clone());
        debugger.press(keys).shows("R ← gcd(Q, ∂Q/∂U00)").shows("▶ at U00^2*U11^2  0");
        assert!(matches!(debugger.state.navigation.cursor, Position::Line(5, _)));
    }
    replay(trace).press("d /Union_Chow Enter").shows("not run").hides("▶ at");
    open("wild-multiplicity", "3").press("d").shows("No call diverges");
}

#[test]
fn one_key_puts_the_check_of_a_reason_at_the_prompt() {
    let mut screens = walk(&mut on("x + y, x + 6*y", "5", SMALL), &["t", "Enter"]);
    screens += &walk(&mut open("swallowed", "5"), &["t", "Enter"]);
    screens += &walk(&mut on("x^2 - 5, y - x", "5", SMALL), &["J :print Space x+5 Enter"]);
    insta::assert_snapshot!(screens);
    open("swallowed", "7").press("t").shows("No reason is given here");
}

#[test]
fn the_panes_keep_their_places_along_a_run() {
    for size in [SMALL, (100, 30), LARGE] {
        let mut debugger = start(KATSURA, "3", Options::default(), size);
        debugger.settle();
        let first = debugger.state.screen.panes.clone();
        let values = first.iter().find(|it| it.0 == Pane::Values).unwrap().1;
        assert!(values.height >= 8 + 2, "with its borders");
        for key in "Enter s s F v v v v v v g n n s G".split(' ') {
            assert_eq!(debugger.press(key).state.screen.panes, first, "after {key} at {size:?}");
        }
        assert_eq!(debugger.state.panes.view, View::Polygon);
    }
}

#[test]
fn the_values_open_at_the_selected_one() {
    let mut debugger = open("benches/systems/gerdt-85.ms", "3");
    for _ in 0..3 {
        let text = debugger.press("o").text();
        assert!(text.lines().skip(8).take(8).any(|row| row.starts_with("│▸dim")), "{text}");
    }
}

#[test]
fn a_forged_multiplicity_does_no_harm() {
    let mut trace = record("conic-doubles", "5", Options::default());
    let lines = trace.events.iter_mut().flat_map(|event| &mut event.lines);
    let line = lines.into_iter().find(|line| line.name == "factor^2").unwrap();
    line.name = format!("factor^{}", usize::MAX);
    replay(trace).press("d s").shows("5*[0,1]*[1,2] - [0,2]^2").press("x s s s L").shows("T");
}
