//! A diagnosis for people, as text or Markdown.

use std::collections::{BTreeSet, HashSet};

use super::{text, words};
use crate::algebra::integer::Prime;
use crate::error::Error;
use crate::trace::{Engine, Event, Port, Status, Trace, ValueId, Verdict};

/// Text for the terminal shows at most this many rows of a list. JSON and Markdown have them all.
const MOST: usize = 8;
/// An equation longer than this is named, and not quoted.
const LONGEST_QUOTE: usize = 48;

/// A trace, with what was found beside it.
pub struct Diagnosis<'a> {
    pub trace: &'a Trace,
    pub nearest_good: &'a [Prime],
    /// What could not be computed and why, a sentence each.
    pub missing: &'a [String],
}

impl<'a> Diagnosis<'a> {
    /// What a trace says by itself.
    pub fn of(trace: &'a Trace) -> Self {
        Self { trace, nearest_good: &[], missing: &[] }
    }
}

/// The sentence for [`Diagnosis::missing`].
pub fn incomplete(what: &str, why: &Error) -> String {
    format!("The {what} are incomplete: {why}.")
}

/// The verdict in one sentence.
pub fn headline(trace: &Trace) -> String {
    let meaning = match trace.verdict {
        Verdict::Good => "every call over Q reduces to the same call modulo p",
        Verdict::Unlucky => "the two runs diverge, but end in the same result",
        Verdict::Bad => "the result modulo p is not the reduction of the result over Q",
        Verdict::Undecided => "a limit stopped a comparison; raise --timeout or --limit memory",
    };
    format!("{} is {}: {meaning}.", trace.prime, trace.verdict.name())
}

/// The verdict and where it comes from, which need no explanations yet.
pub fn summary(trace: &Trace) -> String {
    format!("{}\n\n{}", headline(trace), words::table(&facts(trace)))
}

/// All that follows the summary.
pub fn reasons(diagnosis: &Diagnosis) -> String {
    let trace = diagnosis.trace;
    let lines = |lines: Vec<String>| lines.iter().flat_map(|line| [line, "\n"]).collect::<String>();
    let bullets = |heading: &str, items: Vec<String>| match items.is_empty() {
        true => String::new(),
        false => {
            format!("{heading}:\n{}", lines(items.iter().map(|x| format!("  - {x}")).collect()))
        }
    };
    let mut path = path(trace);
    // The last row is kept, since it holds the final difference.
    if path.len() > MOST + 2 {
        let omitted = more(path.len() - MOST - 1);
        path.splice(MOST..path.len() - 1, [vec![omitted]]);
    }
    let path = match path.len() > 2 {
        true => format!("From the blame to the result, by degree:\n{}", words::table(&path)),
        false => String::new(),
    };
    let blocks = [
        lines(abridged(explanations(trace))),
        path,
        bullets("Remarks", abridged(remarks(trace))),
        bullets("The procedures as printed", literal(trace)),
        lines(closing(diagnosis)),
    ];
    blocks.iter().filter(|block| !block.is_empty()).flat_map(|block| ["\n", block]).collect()
}

/// The whole diagnosis with its system, for a bug report.
pub fn markdown(diagnosis: &Diagnosis) -> String {
    let trace = diagnosis.trace;
    let bullets = |items: Vec<String>| -> String {
        items.iter().map(|item| format!("- {}\n", escaped(item))).collect()
    };
    let row = |cells: &Vec<String>| {
        format!("| {} |\n", cells.iter().map(|cell| escaped(cell)).collect::<Vec<_>>().join(" | "))
    };
    let mut path: Vec<_> = path(trace).iter().map(row).collect();
    match path.len() {
        1 => path.clear(),
        _ => path.insert(1, "|---:|---|---|---|---|\n".to_owned()),
    }
    // No text can end an indented code block, as it could a fenced one.
    let system =
        text::system(&trace.system).lines().flat_map(|line| ["    ", line, "\n"]).collect();
    let facts = facts(trace).iter().map(|[label, fact]| format!("{label}: {fact}")).collect();
    let sections = [
        ("System", system),
        ("Result", bullets(facts) + &bullets(closing(diagnosis))),
        ("Why", bullets(explanations(trace))),
        ("From the blame to the result, by degree", path.concat()),
        ("Remarks", bullets(trace.system.remarks.clone()) + &bullets(remarks(trace))),
        ("The procedures as printed", bullets(literal(trace))),
    ];
    let mut page = format!("# {}\n", escaped(&headline(trace)));
    for (heading, body) in sections.iter().filter(|section| !section.1.is_empty()) {
        page += &format!("\n## {heading}\n\n{body}");
    }
    let engine = if trace.engine == Engine::Literal { ", literal engine" } else { "" };
    page + &format!("\nchowder {}, seed {}{engine}\n", env!("CARGO_PKG_VERSION"), trace.seed)
}

/// The steps that lead from the blame to the final values that differ, in order.
pub fn blame_path(trace: &Trace) -> Vec<usize> {
    let sources = |ports: &[Port]| -> Vec<usize> {
        let differing = ports.iter().filter(|port| port.status == Status::Differs);
        differing.filter_map(|port| port.slot).map(|slot| slot.step).filter(|&s| s > 0).collect()
    };
    let (mut steps, mut pending) = (BTreeSet::new(), sources(&trace.results));
    while let Some(step) = pending.pop() {
        if steps.insert(step) {
            pending.extend(sources(&trace.event(step).inputs));
        }
    }
    steps.into_iter().collect()
}

fn facts(trace: &Trace) -> Vec<[String; 2]> {
    let degrees = trace.degrees();
    let mut modular = words::zero_set(&degrees.modular);
    if trace.verdict == Verdict::Bad && degrees.rational == degrees.modular {
        modular += ", but with another Chow form";
    }
    let mut facts = vec![
        ["variables".to_owned(), words::list(&trace.system.variables)],
        ["over Q".to_owned(), words::zero_set(&degrees.rational)],
        [format!("over {}", words::field(Some(&trace.prime))), modular],
    ];
    let mut add = |label: &str, fact: String| facts.push([label.to_owned(), fact]);
    if let Some(step) = trace.first_divergence {
        let (event, steps) = (trace.event(step), trace.events.len());
        add("first divergence", format!("step {step} of {steps}, {}", place(trace, event)));
        if !event.causes.is_empty() {
            add("cause", words::causes(&event.causes));
        }
    }
    if !trace.blame.is_empty() {
        let origin =
            |&step: &usize| format!("step {step} ({})", words::causes(&trace.event(step).causes));
        add("blame", words::list(trace.blame.iter().map(origin)));
    }
    if let Some(step) = trace.heals_after {
        add("heals", format!("after step {step}, {}", place(trace, trace.event(step))));
    }
    facts
}

/// As `intersection i=0 k=1, on F1 = x^2 - 5*y`.
fn place(trace: &Trace, event: &Event) -> String {
    let equation = trace.system.polynomials[event.call.i].text(&trace.system.variables);
    let quote =
        if equation.len() <= LONGEST_QUOTE { format!(" = {equation}") } else { String::new() };
    format!("{}, on F{}{quote}", words::call(event.call), event.call.i + 1)
}

/// The first divergence and the blame come first, and then the origins that heal.
fn explanations(trace: &Trace) -> Vec<String> {
    let blamed = |event: &Event| trace.blame.contains(&event.step);
    let mut events: Vec<_> = trace.events.iter().filter(|e| !e.explanations.is_empty()).collect();
    events.sort_by_key(|event| trace.first_divergence != Some(event.step) && !blamed(event));
    let sentences = events.into_iter().flat_map(|event| {
        let heals = if trace.verdict == Verdict::Bad && !blamed(event) { ", heals" } else { "" };
        let sentences = event.explanations.iter();
        sentences.map(move |one| {
            format!("Step {} ({}{heals}): {}", event.step, one.cause.name(), one.text)
        })
    });
    sentences.collect()
}

/// A heading and the calls on the path of the blame, without those that only pass a value on.
fn path(trace: &Trace) -> Vec<Vec<String>> {
    let modular = words::field(Some(&trace.prime));
    let heading = ["step", "call", "Q", &modular, ""].map(str::to_owned).to_vec();
    let passes_on = |event: &&Event| {
        let mut differing = event.compared().iter().filter(|port| port.status == Status::Differs);
        let values = |port: &Port| (port.rational, port.modular);
        differing.all(|output| event.inputs.iter().any(|input| values(input) == values(output)))
    };
    let row = |event: &Event| {
        let degrees = |side: fn(&Port) -> ValueId| {
            words::list(event.compared().iter().map(|port| trace.value(side(port)).degree))
        };
        let (rational, modular) = (degrees(|port| port.rational), degrees(|port| port.modular));
        let note = match event.causes.is_empty() && rational == modular {
            true => "equal degrees, other forms".to_owned(),
            false => words::causes(&event.causes),
        };
        vec![event.step.to_string(), words::call(event.call), rational, modular, note]
    };
    let events = blame_path(trace).into_iter().map(|step| trace.event(step));
    std::iter::once(heading).chain(events.filter(|event| !passes_on(event)).map(row)).collect()
}

fn remarks(trace: &Trace) -> Vec<String> {
    let printed = trace.printed.iter().flat_map(|printed| &printed.report);
    let mut seen: HashSet<_> = trace.remarks.iter().chain(printed).collect();
    let of_calls =
        trace.events.iter().flat_map(|event| event.remarks.iter().map(|r| (event.step, r)));
    let of_calls = of_calls.filter(|remark| seen.insert(remark.1));
    let of_calls = of_calls.map(|(step, remark)| format!("Step {step}: {remark}"));
    trace.remarks.iter().cloned().chain(of_calls).collect()
}

fn literal(trace: &Trace) -> Vec<String> {
    trace.printed.as_ref().map(|printed| printed.report.clone()).unwrap_or_default()
}

fn closing(diagnosis: &Diagnosis) -> Vec<String> {
    let nearest = match diagnosis.nearest_good {
        [] => None,
        [one] => Some(format!("The nearest good prime is {one}.")),
        [below @ .., above] => {
            Some(format!("The nearest good primes are {} and {above}.", words::list(below)))
        }
    };
    nearest.into_iter().chain(diagnosis.missing.iter().cloned()).collect()
}

fn abridged(mut lines: Vec<String>) -> Vec<String> {
    if lines.len() > MOST + 1 {
        lines.splice(MOST.., [more(lines.len() - MOST)]);
    }
    lines
}

fn more(count: usize) -> String {
    format!("... {count} more, which --format markdown lists")
}

/// Text that Markdown shows as it is, wherever in a line it stands.
fn escaped(text: &str) -> String {
    let special = |c| "\\`*_[]<>|&#~$@".contains(c);
    text.chars().flat_map(|c| special(c).then_some('\\').into_iter().chain([c])).collect()
}
