//! Snapshots of every pane and view, and what must fit on the smallest screen.

use ratatui::style::{Color, Modifier};

use super::{LARGE, SMALL, on, open, start, system};
use crate::control::Control;
use crate::decompose::Call;
use crate::diagnose::{Analysis, FateKind, Options};
use crate::trace::Limits;
use crate::tui::Start;
use crate::tui::draw::help::glossary;
use crate::tui::headless::Headless;
use crate::tui::model::breakpoint::{CAUSES, OPS};
use crate::tui::model::entry::port_names;
use crate::tui::model::fate::kind_name;
use crate::tui::model::narrate::narrate;

/// A system, a prime, and scenes that follow one another, each with the keys that reach it.
type Tour = (&'static str, &'static str, &'static [(&'static str, &'static str)]);

const TOURS: [Tour; 3] = [
    (
        "swallowed",
        "5",
        &[
            ("the changes", ""),
            ("the origin", "w"),
            ("inside a call", "s s"),
            ("the primes", "p"),
            ("the help", "?"),
            ("its words", "G"),
            ("completion", "Esc :break Space Tab"),
        ],
    ),
    (
        "conic-doubles",
        "5",
        &[
            ("brackets", "d v"),
            ("expanded", "v"),
            ("slice", "v"),
            ("diff", "v"),
            ("locus, zoomed", "v z"),
            ("chart", "z v"),
        ],
    ),
    ("same-degrees", "5", &[("the result", ""), ("a path and a breakpoint", "w W b")]),
];

/// The runs of cells that have a colour or an attribute, a line of the screen on each line.
fn styles(debugger: &Headless) -> String {
    let buffer = debugger.terminal.backend().buffer();
    let mut listing = String::new();
    for (y, cells) in buffer.content.chunks(buffer.area.width.into()).enumerate() {
        let mut runs = Vec::new();
        for run in cells.chunk_by(|a, b| (a.fg, a.modifier) == (b.fg, b.modifier)) {
            let text: String = run.iter().map(|cell| cell.symbol()).take(24).collect();
            let is_border = text.chars().all(|c| ('─'..='╿').contains(&c) || c == ' ');
            let reversed =
                if run[0].modifier.contains(Modifier::REVERSED) { " reversed" } else { "" };
            if !is_border && (run[0].fg != Color::Reset || !reversed.is_empty()) {
                runs.push(format!("{}{reversed} ‹{}›", run[0].fg, text.trim()));
            }
        }
        if !runs.is_empty() {
            listing += &format!("{y:>2}: {}\n", runs.join(", "));
        }
    }
    listing
}

#[test]
fn every_pane_and_view_with_and_without_colour() {
    for size in [SMALL, LARGE] {
        let mut plain = String::new();
        let mut coloured = String::new();
        for (name, prime, scenes) in TOURS {
            let mut debugger = start(name, prime, Options::default(), size);
            debugger.settle();
            for (scene, keys) in scenes {
                debugger.colour = true;
                debugger.press(keys).draw();
                let text = debugger.text();
                coloured += &format!("# {name}: {scene}\n{}\n", styles(&debugger));
                debugger.colour = false;
                debugger.draw();
                let mut cells = debugger.terminal.backend().buffer().content.iter();
                assert!(cells.all(|cell| (cell.fg, cell.bg) == (Color::Reset, Color::Reset)));
                assert_eq!(debugger.text(), text);
                plain += &format!("# {name}: {scene}\n{text}\n");
            }
        }
        insta::assert_snapshot!(format!("{}x{}", size.0, size.1), plain);
        insta::assert_snapshot!(format!("{}x{}-colours", size.0, size.1), coloured);
    }
}

#[test]
fn the_verdict_the_call_the_degrees_and_the_whole_reason_fit_at_80_by_24() {
    let mut screens = String::new();
    for (name, prime) in [
        ("swallowed", "5"),
        ("tests/data/corpus/cyclic-5.ms", "5"),
        ("benches/systems/adjacent-minors-2x8.ms", "2"),
    ] {
        let mut debugger = open(name, prime);
        let trace = debugger.state.opened.trace.clone().unwrap();
        for keys in ["", "G", "N"] {
            let text = debugger
                .press(keys)
                .shows(&trace.verdict.name().to_uppercase())
                .hides("columns left out")
                .text();
            let squeezed = |text: &str| text.replace([' ', '\n', '│', '┃', '▶', '•'], "");
            let narration = narrate(&trace, debugger.state.navigation.cursor);
            assert!(
                squeezed(&text)
                    .contains(&squeezed(&[narration.lead, narration.changes].concat().concat())),
                "{text}"
            );
            let cursor_row = text.lines().find(|row| row.starts_with("│ ▶")).unwrap();
            assert!(!cursor_row.chars().take(41).any(|c| c == '…'), "{text}");
            screens += &format!("{text}\n");
        }
    }
    insta::assert_snapshot!("larger-systems", screens);
}

#[test]
fn long_forms_have_a_row_a_term_and_long_integers_scroll() {
    let options =
        Options { limits: Limits { max_terms: 1, ..Limits::default() }, ..Options::default() };
    let mut debugger = start("conic-doubles", "5", options, SMALL);
    debugger.settle();
    debugger.command("view diff").shows("over Z  T^2 - 5").press("x").shows("power 2 of  [0,2]");

    let mut debugger = start("huge-prime", "7", options, (60, 24));
    debugger.settle();
    debugger.press("5 Enter").command("view diff").press("z").shows("Too large").press("x");
    // The first coefficient has 39 digits.
    debugger.shows("monomial").hides("715884105727").press("llllllllllll").shows("715884105727");

    let mut debugger = open("tests/data/corpus/twisted-cubic.ms", "5");
    let first = debugger.command("view expanded").press("z").shows("34 terms").text();
    debugger.press("G").hides("34 terms").press("g");
    assert_eq!(debugger.text(), first);
    assert_eq!(debugger.press("y").copied().replace(" - ", " + ").split(" + ").count(), 34);
}

#[test]
fn other_questions_have_their_own_calls_names_and_points() {
    let cubic =
        Analysis::new(system("singular-cubic").in_projective_space().unwrap(), Options::default());
    let singular = cubic.singular_locus(&Control::default()).unwrap();
    let excluded = system("excluded").with_nonzero("x").unwrap();
    let mut screens = String::new();
    for (system, prime) in [(singular, "2"), (excluded, "5")] {
        let start =
            Start::System { file: Some("system".into()), system, prime: prime.parse().ok() };
        let mut debugger = Headless::new(start, Options::default(), SMALL);
        debugger.settle();
        for keys in ["", "w", "s s", "p"] {
            screens += &format!("{}\n", debugger.press(keys).text());
        }
    }
    insta::assert_snapshot!("questions", screens);
}

#[test]
fn room_goes_to_what_there_is_to_show() {
    let long = "x^9*y^9 + 2*x^8*y + 3*x^7*y^2 + 4*x^6*y^3 + 5*x^5*y^4 + 6*x^4*y^5 + 7*x^3*y^6 + 8*x^2*y^7 + 99";
    on(&format!("x - 1, y - 2, {long}"), "7", LARGE).shows("+ 99");
    on(&format!("x - 1, y - 2, x - y, x + y, {long}"), "", SMALL).shows("+ 99");
    // The algorithm has three rows at least, or none until it gets the focus.
    let mut debugger = open("tests/data/corpus/cyclic-5.ms", "5");
    debugger.hides("Algorithm").press("Tab Tab Tab Tab").shows("Algorithm").shows("V[k] ← Z");
}

#[test]
fn a_scrollbar_leaves_the_corners_alone() {
    let mut debugger = start("tests/data/corpus/cyclic-5.ms", "5", Options::default(), (80, 44));
    debugger.settle();
    let mut shared = 0;
    for keys in ["s", "s", "s", "e g s"].into_iter().chain(["j"; 30]) {
        let text = debugger.hurry(keys).text();
        assert!(
            ["├ Degrees", "┬ Degrees"].iter().any(|it| text.contains(it))
                || !text.contains("Degrees"),
            "{text}"
        );
        shared += usize::from(text.contains("├ Degrees") && text.contains('▼'));
    }
    assert!(shared > 0);
}

#[test]
fn the_help_defines_every_kind_cause_and_name() {
    let terms: Vec<_> =
        glossary().into_iter().flat_map(|group| group.1).flat_map(|row| row.0).collect();
    let is_defined = |word: &str| terms.iter().any(|term| term.split(' ').any(|part| part == word));
    let calls = OPS.map(|op| Call { i: 0, k: 0, op, l: None });
    let ports = calls.into_iter().flat_map(port_names);
    let words = ports.map(|name| name.split(' ').next().unwrap().to_owned());
    for word in words.chain(OPS.map(|op| op.name().into())).chain(CAUSES.map(|it| it.name().into()))
    {
        assert!(is_defined(&word), "{word}");
    }
    use FateKind::{Absorbed, Escaped, Excluded, Merged, New, Same, Swallowed};
    assert!(
        [Absorbed, Escaped, Excluded, Merged, New, Same, Swallowed]
            .map(kind_name)
            .into_iter()
            .all(is_defined)
    );
}
