//! The view of the Gröbner bases.

use std::sync::{Arc, mpsc};

use super::{SMALL, on, open};
use crate::tui::headless::Headless;
use crate::tui::model::goal::Goal;
use crate::tui::state::Effect;
use crate::tui::work::News;

#[test]
fn bases_line_up_with_their_staircases() {
    let mut screens = String::new();
    for (text, prime, size) in [
        ("5*x + y", "5", SMALL),
        ("x^2, x*y + 7*x, y^2", "7", (160, 50)),
        ("x^2 - 3*y*z + 1, 5*x*y - z^2 + 2*x, y^2 - z", "5", SMALL),
        ("x^30 - y, 3*y^2*x - x", "3", (64, 30)),
    ] {
        screens += &format!("{}\n", on(text, prime, size).command("view basis").text());
    }
    insta::assert_snapshot!(screens);
}

#[test]
fn they_are_those_of_the_equations_so_far_and_are_found_on_demand() {
    let mut debugger = on("5*x + y, x", "5", SMALL);
    debugger.hurry("V").shows("computing…");
    let is_basis = |debugger: &Headless| {
        debugger.state.tasks.running.iter().any(|task| matches!(task.goal, Goal::Basis(..)))
    };
    assert!(is_basis(&debugger));
    debugger.press("Ctrl-c").shows("Stopped: cancelled").press("x");
    debugger.shows("Gröbner basis of F1..F2").shows("basis reduces modulo 5");
    debugger.press("g").shows("Gröbner basis of F1 ").shows("x + 1/5*y").shows("does not reduce");
    assert!(!is_basis(debugger.hurry("s")), "a call of the same equation has the same bases");
    assert_eq!(debugger.press("y").copied(), "x + 1/5*y");
    assert_eq!(debugger.press("Tab Tab y").copied(), "y");
    debugger.command("prime 7").shows("x + 3*y").shows("basis reduces modulo 7");
}

#[test]
fn the_order_is_that_of_the_input_until_another_is_chosen() {
    let script = |order| format!("ring r = 0,(x,y),{order}; ideal I = x + 5*y^2;");
    on(&script("lp"), "5", SMALL).press("V").shows("The lex basis reduces");
    let mut debugger = on(&script("wp(1,2)"), "5", SMALL);
    debugger
        .press("V")
        .shows("the order wp(1,2)")
        .command("order revlex")
        .shows("not a known order");
    debugger.command("order deglex").shows("The deglex basis does not reduce");
}

#[test]
fn a_long_basis_opens_on_its_first_difference_and_scrolls() {
    let mut debugger = open("tests/data/bases/katsura-5.ms", "17");
    let first = debugger.press("V z").shows(" ! ").shows("…").text();
    assert_ne!(debugger.press("l").text(), first);
    assert_eq!(debugger.press("h").text(), first);
}

#[test]
fn before_the_lift_the_view_has_the_modular_basis_and_the_leading_monomials() {
    let mut debugger = on("5*x^2 + y, y^2 - 3", "5", SMALL);
    let Some(Effect::Start(job)) = debugger.hurry("V").state.effects.pop() else { panic!() };
    let id = job.id;
    let (sender, receiver) = mpsc::channel();
    job.run(Arc::new(move |news| drop(sender.send(news))));
    let draft = receiver.try_iter().find(|news| matches!(news, News::Draft(_))).unwrap();
    debugger.state.hear(id, draft);
    debugger.state.tasks.running.iter_mut().for_each(|task| task.asked = true);
    debugger.draw();
    debugger.shows("x^2 + …").shows("leading monomials").shows("not known yet");
}
