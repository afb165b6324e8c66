//! A diagnosis for people, as text or Markdown.

use std::collections::BTreeSet;

use super::{smooth, text, words};
use crate::algebra::integer::Prime;
use crate::decompose::{Op, Shape};
use crate::describe::words::{capitalised, steps};
use crate::diagnose::{Forced, Outcome};
use crate::system::System;
use crate::trace::{Change, Engine, Event, Port, Side, Sides, Status, Trace, ValueId, Verdict};

/// An equation longer than this is named, and not quoted.
const LONGEST_QUOTE: usize = 48;

/// A trace, with what was found beside it.
#[derive(Clone)]
pub struct Diagnosis<'a> {
    pub trace: &'a Trace,
    pub nearest_good: &'a [Prime],
    /// What could not be computed and why, a sentence each.
    pub missing: &'a [String],
    /// The results without steps, which count where the trace lacks stages.
    pub outcome: Option<&'a Outcome>,
    /// Then also the final degrees of each run that has ended.
    pub ended: Sides<Option<Vec<usize>>>,
}

impl<'a> Diagnosis<'a> {
    /// What a trace says by itself.
    pub fn of(trace: &'a Trace) -> Self {
        Self { trace, nearest_good: &[], missing: &[], outcome: None, ended: Sides::default() }
    }

    fn result_alone(&self) -> Option<&'a Outcome> {
        self.outcome.filter(|_| self.trace.lacks_stages())
    }

    pub fn verdict(&self) -> Verdict {
        match self.result_alone().map(Outcome::decided) {
            Some(Ok(true)) => Verdict::Bad,
            Some(Ok(false)) if self.trace.first_divergence.is_some() => Verdict::Unlucky,
            _ => self.trace.verdict,
        }
    }

    /// The final ones, on each side where they are known.
    pub fn degrees(&self) -> Sides<Option<Vec<usize>>> {
        let Sides { rational, modular } = match self.result_alone() {
            Some(outcome) => outcome.degrees.clone(),
            None if self.trace.lacks_stages() => return self.ended.clone(),
            None => self.trace.degrees(),
        };
        Sides { rational: Some(rational), modular: Some(modular) }
    }

    /// Those that are known without the steps, where the trace has none of its own yet.
    pub fn changes_without_steps(&self) -> &'a [Change] {
        self.result_alone().map_or(&[], |outcome| &outcome.changes)
    }

    pub(super) fn sentences_without_steps(&self) -> impl Iterator<Item = String> {
        self.changes_without_steps().iter().map(|change| change.text.clone())
    }

    fn all_changes(&self) -> Vec<String> {
        changes(self.trace).into_iter().chain(self.sentences_without_steps()).collect()
    }

    pub fn headline(&self) -> String {
        let told = self.result_alone().map(|it| super::outcome::headline(&self.trace.system, it));
        told.unwrap_or_else(|| headline(self.trace))
    }
}

/// The equations whose calls a trace has, as `F1 to F5, of 12 equations`.
pub fn settled(trace: &Trace) -> String {
    let all = words::count(trace.system.polynomials.len(), "equation");
    format!("{}, of {all}", trace.system.first_labels(trace.shape().equations))
}

/// What a partial trace lacks, for [`incomplete`].
pub fn lacking(trace: &Trace) -> String {
    match trace.lacks_stages() {
        true => format!("steps after {}", trace.system.label(trace.shape().equations - 1)),
        false => "changes and explanations".to_owned(),
    }
}

/// The sentence for [`Diagnosis::missing`].
pub fn incomplete(what: &str, why: &str) -> String {
    format!("The search for the {what} is incomplete: {why}.")
}

/// The verdict in one sentence, with the outcome of a bad prime.
pub fn headline(trace: &Trace) -> String {
    let not_bad = || smooth::not_bad(&trace.system, &trace.degrees().rational, &trace.prime);
    let meaning = match trace.verdict {
        _ if trace.lacks_stages() => format!("the runs have only got through {}", settled(trace)),
        Verdict::Undecided if let Some(doubt) = trace.doubt => doubt.words().to_owned(),
        Verdict::Unlucky if trace.ends_apart() => only_forced(&trace.system, &trace.prime),
        Verdict::Good if trace.system.smooth.is_some() => not_bad(),
        Verdict::Unlucky if trace.system.smooth.is_some() => {
            format!("{}, though the two runs diverge on the way", not_bad())
        }
        Verdict::Good => "the set of solutions over Q reduces to that modulo p, and so does every call on the way".to_owned(),
        Verdict::Unlucky => "the two runs diverge, but end in the same set of solutions".to_owned(),
        Verdict::Bad => outcome(trace),
        Verdict::Undecided => {
            "a limit stopped a comparison; raise --timeout or --limit memory".to_owned()
        }
    };
    format!("{} is {}: {meaning}.", trace.prime, trace.verdict.name())
}

/// For a prime at which the results differ, and which is not bad.
pub fn only_forced(system: &System, prime: &Prime) -> String {
    let set = if system.smooth.is_some() { "singular locus" } else { "set" };
    match Forced::at(system, prime).is_some_and(|forced| forced.ramifies()) {
        true => format!("it ramifies in the number field, and the {set} changes in no other way"),
        false => format!("a part of the {set} moves to another chart, and nothing else changes"),
    }
}

/// Both results of a bad prime, as `there is 1 solution over Q, and there are 2 modulo 5`.
pub fn outcome(trace: &Trace) -> String {
    results(&trace.system, &trace.degrees(), &trace.prime, &trace.changes)
}

/// The same from their degrees, and as many changes as are known.
pub fn results(
    system: &System,
    degrees: &Sides<Vec<usize>>,
    prime: &Prime,
    changes: &[Change],
) -> String {
    let results = match system.smooth {
        Some(_) => smooth::bad(system, degrees, prime, changes),
        None => of_sets(degrees, prime),
    };
    match system.own_chart_name() {
        Some(chart) if system.is_all_empty(&degrees.rational) => format!("{results}, on {chart}"),
        Some(chart) => format!("on {chart}, {results}"),
        None => results,
    }
}

fn of_sets(degrees: &Sides<Vec<usize>>, prime: &Prime) -> String {
    let Sides { rational, modular } = degrees;
    let p = prime.in_a_sentence();
    let is_finite = rational[1..].iter().chain(&modular[1..]).all(|&degree| degree == 0);
    let there_are = |count: usize| match count {
        0 => "there are no solutions".to_owned(),
        1 => "there is 1 solution".to_owned(),
        _ => format!("there are {count} solutions"),
    };
    let both = if is_finite {
        there_are(rational[0])
    } else {
        format!("the zero set is {}", words::zero_set(rational))
    };
    if rational == modular {
        return format!(
            "{both} on both sides, but the result modulo {p} is not the reduction of that over Q"
        );
    }
    let is = |degrees: &[usize]| match degrees.iter().all(|&degree| degree == 0) {
        true => "is empty".to_owned(),
        false => format!("is {}", words::zero_set(degrees)),
    };
    match modular[0] {
        _ if !is_finite => {
            format!("over Q the zero set {}; modulo {p} it {}", is(rational), is(modular))
        }
        0 => format!("{both} over Q, and there are none modulo {p}"),
        1 => format!("{both} over Q, and there is 1 modulo {p}"),
        count => format!("{both} over Q, and there are {count} modulo {p}"),
    }
}

/// All that can follow the headline: the changes, the origins, and then the facts of the run.
pub fn in_full(diagnosis: &Diagnosis) -> Vec<String> {
    let trace = diagnosis.trace;
    let [fibre, changes] = [Vec::from_iter(trace.fibre.clone()), diagnosis.all_changes()];
    [in_blocks([fibre, changes, origins(trace)]), background(diagnosis, &trace.remarks)].concat()
}

/// The lines after the changes and the origins, with these remarks.
pub(super) fn background(diagnosis: &Diagnosis, remarks: &[String]) -> Vec<String> {
    let bullets = |heading: &str, items: &[String]| {
        let heading = (!items.is_empty()).then(|| format!("{heading}:"));
        heading.into_iter().chain(items.iter().map(|item| format!("  - {item}"))).collect()
    };
    in_blocks([
        words::table(&facts(diagnosis.trace)).lines().map(str::to_owned).collect(),
        bullets("Remarks", remarks),
        bullets("The procedures as printed", &literal(diagnosis.trace)),
        closing(diagnosis),
    ])
}

/// An empty line comes before each block that has any.
pub(super) fn in_blocks<const N: usize>(blocks: [Vec<String>; N]) -> Vec<String> {
    let filled = blocks.into_iter().filter(|block| !block.is_empty());
    filled.flat_map(|block| std::iter::once(String::new()).chain(block)).collect()
}

/// The whole diagnosis with its system, for a bug report.
pub fn markdown(diagnosis: &Diagnosis) -> String {
    let trace = diagnosis.trace;
    let row = |cells: &Vec<String>| {
        format!("| {} |\n", cells.iter().map(|cell| escaped(cell)).collect::<Vec<_>>().join(" | "))
    };
    let mut path: Vec<_> = path(trace).iter().map(row).collect();
    match path.len() {
        1 => path.clear(),
        _ => path.insert(1, "|---:|---|---|---|---|\n".to_owned()),
    }
    let facts = facts(trace).iter().map(|[label, fact]| format!("{label}: {fact}")).collect();
    let sections = [
        (
            "What changes",
            bullets(trace.fibre.iter().cloned().chain(diagnosis.all_changes()).collect()),
        ),
        ("Where the runs part", bullets(origins(trace))),
        ("System", indented(&trace.system)),
        ("Result", bullets(facts) + &bullets(closing(diagnosis))),
        ("From the blame to the result, by degree", path.concat()),
        ("Remarks", bullets(trace.system.notes()) + &bullets(trace.remarks.clone())),
        ("The procedures as printed", bullets(literal(trace))),
    ];
    let engine = if trace.engine == Engine::Literal { ", literal engine" } else { "" };
    page(&diagnosis.headline(), &sections, &format!("seed {}{engine}", trace.seed))
}

/// A system in Markdown. No text can end an indented code block, as it could a fenced one.
pub(super) fn indented(system: &System) -> String {
    text::system(system).lines().flat_map(|line| ["    ", line, "\n"]).collect()
}

/// A page of Markdown with the sections that are not empty. It ends with how it was made.
pub(super) fn page(title: &str, sections: &[(&str, String)], settings: &str) -> String {
    let mut page = format!("# {}\n", escaped(title));
    for (heading, body) in sections.iter().filter(|section| !section.1.is_empty()) {
        page += &format!("\n## {heading}\n\n{body}");
    }
    page + &format!("\nchowder {}, {settings}\n", env!("CARGO_PKG_VERSION"))
}

/// The steps that lead from the blame to the final values that differ, in order.
pub fn blame_path(trace: &Trace) -> Vec<usize> {
    let sources = |ports: &[Port]| -> Vec<usize> {
        let differing = ports.iter().filter(|port| port.status == Status::Differs);
        differing.filter_map(|port| port.slot).map(|slot| slot.step).filter(|&s| s > 0).collect()
    };
    let mut steps = BTreeSet::new();
    let mut pending = if trace.lacks_stages() { Vec::new() } else { sources(&trace.results) };
    while let Some(step) = pending.pop() {
        if steps.insert(step) {
            pending.extend(sources(&trace.event(step).inputs));
        }
    }
    // Of those that the results come from, the ones that come from the blame.
    let mut path: Vec<usize> = Vec::new();
    steps.extend(&trace.blame);
    for step in steps {
        let follows =
            sources(&trace.event(step).inputs).iter().any(|s| path.binary_search(s).is_ok());
        if follows || trace.blame.contains(&step) {
            path.push(step);
        }
    }
    path
}

fn facts(trace: &Trace) -> Vec<[String; 2]> {
    let degrees = trace.degrees();
    let system = &trace.system;
    let mut facts = vec![["variables".to_owned(), words::variables(system)]];
    let mut add = |label: &str, fact: String| facts.push([label.to_owned(), fact]);
    if let Some(chart) = system.own_chart_name() {
        add("on", chart);
    }
    if !system.nonzero.is_empty() {
        add("non-zero", inequations(system));
    }
    let field = words::field(Some(&trace.prime));
    if trace.lacks_stages() {
        add("settled", settled(trace));
        add("so far over Q", words::zero_set(&degrees.rational));
        add(&format!("so far over {field}"), words::zero_set(&degrees.modular));
    } else {
        add("over Q", smooth::zero_set(system, &degrees.rational));
        add(&format!("over {field}"), smooth::zero_set(system, &degrees.modular));
    }
    if let Some(step) = trace.first_divergence {
        let event = trace.event(step);
        let steps = Shape::of(system).steps();
        add("first divergence", format!("step {step} of {steps}, {}", place(trace, event)));
        if !event.causes.is_empty() {
            add("its cause", words::causes(&event.causes));
        }
    }
    if !trace.blame.is_empty() {
        add("blame", steps(&trace.blame));
    }
    if let Some(step) = trace.heals_after {
        add("heals", format!("after step {step}, {}", place(trace, trace.event(step))));
    }
    facts
}

/// Their list, or their number where that would be long.
pub fn inequations(system: &System) -> String {
    let list = words::list(system.inequations());
    let count = words::count(system.nonzero.len(), "polynomial");
    if list.len() <= 2 * LONGEST_QUOTE { list } else { format!("{count}, as `chowder show` lists") }
}

/// As `intersect dim 1, on F1 = x^2 - 5*y`.
fn place(trace: &Trace, event: &Event) -> String {
    let equation = trace.system.polynomials[event.call.i].text(&trace.system.variables);
    let quote =
        if equation.len() <= LONGEST_QUOTE { format!(" = {equation}") } else { String::new() };
    let when = if event.call.op == Op::Exclude { "after" } else { "on" };
    format!("{}, {when} {}{quote}", words::call(event.call), trace.system.label(event.call.i))
}

/// The sentences of the changes. Those of components without a name may read alike.
pub fn changes(trace: &Trace) -> Vec<String> {
    let counted = |alike: &[Change]| match alike.len() {
        1 => alike[0].text.clone(),
        count => format!("{} There are {count} such changes.", alike[0].text),
    };
    let sentences = trace.changes.chunk_by(|a, b| a.text == b.text).map(counted);
    sentences.chain(doubt(trace, &Vec::from_iter(&trace.changes))).collect()
}

/// On the steps of those of some changes that are not certain. Older traces say it in each change.
pub fn doubt(trace: &Trace, changes: &[&Change]) -> Option<String> {
    let doubted = changes.iter().filter(|change| !change.is_certain && change.reason.is_some());
    let doubted = BTreeSet::from_iter(doubted.filter_map(|change| change.step));
    let is = match doubted.len() {
        0 => return None,
        1 => "is",
        _ => "are",
    };
    let rational = trace.values.iter().filter(|value| value.side == Side::Rational);
    let largest = rational.map(|value| value.degree).max()?;
    Some(format!(
        "{} {is} in doubt, as large sets were skipped; --max-degree {largest} examines them.",
        capitalised(&steps(&Vec::from_iter(doubted)))
    ))
}

/// The origins that no change has told of, each with its explanations.
pub fn origins(trace: &Trace) -> Vec<String> {
    let is_told =
        |event: &&Event| trace.changes.iter().any(|change| change.step == Some(event.step));
    let events = trace.events.iter().filter(|event| !event.explanations.is_empty());
    events.filter(|event| !is_told(event)).map(|event| origin(trace, event)).collect()
}

/// That the runs part at a call which no change has told of.
pub(super) fn parting(trace: &Trace, event: &Event) -> String {
    let part = if trace.first_divergence == Some(event.step) { "first" } else { "also" };
    let harm = if trace.is_traced() { ", which does no lasting harm" } else { "" };
    format!("The runs {part} part at step {}{harm}.", event.step)
}

/// The same with its explanations.
pub(super) fn origin(trace: &Trace, event: &Event) -> String {
    explained(parting(trace, event), event)
}

/// Of the first divergence, while it is not known what comes of it.
pub fn first_parting(event: &Event) -> String {
    explained(format!("The runs first part at step {}.", event.step), event)
}

fn explained(opening: String, event: &Event) -> String {
    event.explanations.iter().fold(opening, |words, one| words + " " + &one.text)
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
        let rational = degrees(|port| port.rational);
        let modular = degrees(|port| port.modular);
        let note = match event.causes.is_empty() && rational == modular {
            true => "equal degrees, other forms".to_owned(),
            false => words::causes(&event.causes),
        };
        let call = format!("{}: {}", trace.system.symbol(event.call.i), words::call(event.call));
        vec![event.step.to_string(), call, rational, modular, note]
    };
    let events = blame_path(trace).into_iter().map(|step| trace.event(step));
    std::iter::once(heading).chain(events.filter(|event| !passes_on(event)).map(row)).collect()
}

pub(super) fn literal(trace: &Trace) -> Vec<String> {
    trace.printed.as_ref().map(|printed| printed.report.clone()).unwrap_or_default()
}

pub fn nearest(primes: &[Prime]) -> Option<String> {
    match primes {
        [] => None,
        [one] => Some(format!("The nearest prime that is good for the set is {one}.")),
        [below @ .., above] => Some(format!(
            "The nearest primes that are good for the set are {} and {above}.",
            words::list(below)
        )),
    }
}

fn closing(diagnosis: &Diagnosis) -> Vec<String> {
    let trace = diagnosis.trace;
    let open = match trace.lacks_stages() {
        true => smooth::limits(&trace.system),
        false => smooth::closing(&trace.system, &trace.degrees().rational),
    };
    let is_spared = matches!(trace.verdict, Verdict::Good | Verdict::Unlucky);
    let basis = words::pointer_to_basis(&trace.system).filter(|_| is_spared);
    let missing = diagnosis.missing.iter().cloned();
    missing.chain(basis).chain(open).chain(nearest(diagnosis.nearest_good)).collect()
}

/// A list in Markdown.
pub(super) fn bullets(items: Vec<String>) -> String {
    items.iter().map(|item| format!("- {}\n", escaped(item))).collect()
}

/// Text that Markdown shows as it is, wherever in a line it stands.
pub(super) fn escaped(text: &str) -> String {
    let special = |c| "\\`*_[]<>|&#~$@".contains(c);
    text.chars().flat_map(|c| special(c).then_some('\\').into_iter().chain([c])).collect()
}
