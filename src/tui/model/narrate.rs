//! What a position means, in sentences.

use super::entry::{make_up, parts, port_names, worst};
use super::inside::{departures, procedure};
use super::text::{self, prime_name};
use super::tree::{Position, is_idle};
use super::why;
use crate::decompose::{Call, Op};
use crate::describe::words::{capitalised, steps};
use crate::render::{report, smooth, words};
use crate::trace::{Event, Side, Sides, Status, Trace, Verdict};

/// The text of the explanation pane.
pub struct Narration {
    pub title: String,
    pub status: Status,
    /// What matters most.
    pub lead: Vec<String>,
    /// On the result, the sentence of each reason.
    pub changes: Vec<String>,
    /// Background and remarks.
    pub notes: Vec<String>,
}

impl Narration {
    pub fn new(title: String, status: Status, lead: Vec<String>, notes: Vec<String>) -> Self {
        Self { title, status, lead, changes: Vec::new(), notes }
    }

    pub fn text(self) -> String {
        [self.lead, self.changes, self.notes].concat().join("\n")
    }
}

pub fn narrate(trace: &Trace, position: Position) -> Narration {
    match position {
        Position::Equation(i) => equation(trace, i),
        Position::Call(step) => call(trace, trace.event(step)),
        Position::Line(step, index) => {
            let event = trace.event(step);
            let line = &event.lines[index];
            let comparison = match line.status {
                Status::Same => "The two sides agree here.",
                Status::Differs => "The two sides differ here.",
                Status::Unknown => "The two sides were not compared here.",
            };
            let reasons = event.explanations.iter().filter(|_| line.status == Status::Differs);
            let is_the_first = departures(trace).first() == Some(&position);
            let printed = trace
                .printed
                .iter()
                .filter(|_| is_the_first)
                .flat_map(|run| run.report.iter().skip(1));
            let title = format!("Step {step}, line {} of {}", index + 1, event.lines.len());
            Narration {
                title: format!("{title}: {}", procedure(trace, event, index)),
                status: line.status,
                lead: vec![format!("{}. {comparison}", line.formula)],
                changes: Vec::new(),
                notes: printed.chain(reasons.map(|reason| &reason.text)).cloned().collect(),
            }
        }
        Position::Result if trace.lacks_stages() => so_far(trace),
        Position::Result => result(trace),
    }
}

fn name(trace: &Trace) -> String {
    prime_name(&trace.prime, 20)
}

/// The zero set of the first i + 1 equations on both sides.
fn zero_sets(trace: &Trace, i: usize) -> String {
    let on = |side| {
        let degrees = parts(trace, i).map(|(k, port)| (k, super::entry::degree(trace, port, side)));
        let kinds: Vec<_> = (degrees.filter(|part| part.1 > 0))
            .map(|(k, degree)| words::set(trace.shape().dimension, k, degree))
            .collect();
        if kinds.is_empty() { "empty".to_owned() } else { kinds.join(" and ") }
    };
    let rational = on(Side::Rational);
    let modular = on(Side::Modular);
    let p = name(trace);
    match (worst(parts(trace, i).map(|part| part.1)), rational == modular) {
        (_, false) => format!("{rational} over Q, but {modular} modulo {p}"),
        (Status::Differs, true) => {
            format!(
                "{rational} on both sides, but the set over Q does not reduce to the one modulo {p}"
            )
        }
        _ => format!("{rational}, over Q and modulo {p} alike"),
    }
}

fn equation(trace: &Trace, i: usize) -> Narration {
    let system = &trace.system;
    let so_far = system.first_labels(i + 1);
    let apart = if system.nonzero.is_empty() { "" } else { ", less what is excluded," };
    let inequations =
        system.inequations().zip(1..).map(|(g, j)| format!("G{j} = {g} must not vanish."));
    Narration {
        title: format!("Equation {} of {}", i + 1, system.polynomials.len()),
        status: worst(parts(trace, i).map(|part| part.1)),
        lead: vec![format!("The zero set of {so_far}{apart} is {}.", zero_sets(trace, i))],
        changes: Vec::new(),
        notes: [text::equation(system, i, 2000)].into_iter().chain(inequations).collect(),
    }
}

fn purpose(trace: &Trace, call: Call) -> String {
    let f = trace.system.label(call.i);
    let k = call.k;
    match call.op {
        Op::SeparateHypersurface => format!(
            "Splits the part of dimension {k} into the components on which {f} vanishes (zero) \
             and those that it will cut (proper)."
        ),
        Op::Intersection => {
            format!("Cuts the proper part of dimension {} with {f} = 0, to dimension {k}.", k + 1)
        }
        Op::Union => {
            format!("Joins, in dimension {k}, what {f} vanishes on (zero) and what it cut out (J).")
        }
        Op::Separate => format!(
            "Drops the components of dimension {k} that lie in the part of dimension {}.",
            call.l.unwrap_or(k)
        ),
        Op::Exclude => {
            format!("Drops the components of dimension {k} on which an inequation vanishes.")
        }
    }
}

/// Whether the steps outside the blame are known to be harmless.
fn is_blame_known(trace: &Trace) -> bool {
    trace.is_traced() || trace.blames_origins
}

fn origin_title(trace: &Trace, event: &Event) -> String {
    let causes = words::causes(&event.causes);
    let p = name(trace);
    match trace.verdict {
        Verdict::Bad if trace.blame.contains(&event.step) => format!("Why {p} is bad: {causes}"),
        Verdict::Bad if is_blame_known(trace) => format!("No lasting harm: {causes}"),
        Verdict::Unlucky => format!("Why {p} is unlucky: {causes}"),
        _ => format!("A difference enters: {causes}"),
    }
}

fn comparison(trace: &Trace, event: &Event) -> String {
    let names = port_names(event.call);
    let inputs = event.inputs.iter().zip(&names[event.outputs.len()..]);
    let differing: Vec<_> =
        inputs.filter(|input| input.0.status != Status::Same).map(|input| &input.1[..]).collect();
    let differing = differing.join(" and ");
    match worst(event.compared()) {
        Status::Unknown => "A limit stopped the comparison of the two sides.".to_owned(),
        Status::Same if is_idle(trace, event) => "Here there is nothing to do.".to_owned(),
        Status::Same if differing.is_empty() => "Both sides agree.".to_owned(),
        Status::Same => format!("The outputs agree, though the input {differing} differs."),
        Status::Differs => {
            let origins = why::origins(trace, &why::path(trace, event.step));
            let from = if origins.is_empty() { "earlier".to_owned() } else { steps(&origins) };
            format!("The sides differ, as the input {differing} did: that comes from {from}.")
        }
    }
}

fn call(trace: &Trace, event: &Event) -> Narration {
    let mut notes = Vec::new();
    let changes = trace.changes.iter().filter(|change| change.step == Some(event.step));
    let changes: Vec<_> = changes.collect();
    notes.extend(report::doubt(trace, &changes));
    let changes: Vec<_> = changes.iter().map(|change| change.text.clone()).collect();
    let (title, lead) = if !changes.is_empty() {
        let others: Vec<_> =
            trace.blame.iter().copied().filter(|&step| step != event.step).collect();
        if !others.is_empty() {
            notes.push(format!("More of the result's change comes in at {}.", steps(&others)));
        }
        notes.extend(harmless_start(trace));
        (format!("Why {} is {}: step {}", name(trace), trace.verdict.name(), event.step), changes)
    } else if event.is_origin() {
        let mut lead: Vec<_> = event.explanations.iter().map(|why| why.text.clone()).collect();
        if lead.is_empty() {
            lead.push(format!(
                "{} Its inputs agree, and its output differs.",
                purpose(trace, event.call)
            ));
        }
        if event.explanations.iter().any(|why| why.further > 0) {
            notes.push("The view fates lists them all; J goes through them.".to_owned());
        }
        if !trace.blame.is_empty() && trace.blame != [event.step] {
            notes.push(format!("The final difference goes back to {}.", steps(&trace.blame)));
        }
        notes.extend(harmless_start(trace).filter(|_| trace.blame.contains(&event.step)));
        notes.extend(trace.heals_after.map(healing));
        (origin_title(trace, event), lead)
    } else {
        let text = format!("{} {}", purpose(trace, event.call), comparison(trace, event));
        (format!("Step {}: {}", event.step, words::call(event.call)), vec![text])
    };
    notes.extend(make_up(event).map(|Sides { rational, modular }| match rational == modular {
        true => format!("On both sides the cut has {rational}."),
        false => format!("Over Q the cut has {rational}; modulo {}, {modular}.", name(trace)),
    }));
    notes.extend(event.remarks.iter().cloned());
    Narration::new(title, worst(event.compared()), lead, notes)
}

fn harmless_start(trace: &Trace) -> Option<String> {
    let first = trace.first_divergence.filter(|first| !trace.blame.contains(first))?;
    is_blame_known(trace)
        .then(|| format!("The first divergence, at step {first}, does no lasting harm."))
}

fn healing(step: usize) -> String {
    format!("The run heals after step {step}, and the final result is right.")
}

/// The end of a trace that lacks stages.
fn so_far(trace: &Trace) -> Narration {
    let last = trace.shape().equations - 1;
    let equations = trace.system.first_labels(last + 1);
    let lead = vec![format!("The zero set of {equations} is {}.", zero_sets(trace, last))];
    let notes = report::origins(trace).into_iter().chain(trace.system.notes()).collect();
    let title = format!("Settled: {}", report::settled(trace));
    Narration::new(title, worst(&trace.results), lead, notes)
}

fn result(trace: &Trace) -> Narration {
    let set = if trace.system.smooth.is_some() { "singular locus" } else { "zero set" };
    let chart = trace.system.own_chart_name().map(|name| format!(" on {name}")).unwrap_or_default();
    let sets = format!("The {set}{chart} is {}.", zero_sets(trace, trace.shape().equations - 1));
    let mut lead = vec![match (trace.verdict, trace.heals_after) {
        _ if let Some(doubt) = trace.doubt => format!("{}. {sets}", capitalised(doubt.words())),
        (Verdict::Unlucky, _) if trace.ends_apart() => {
            format!("{}.", capitalised(&report::only_forced(&trace.system, &trace.prime)))
        }
        (Verdict::Bad, _) if trace.blames_origins => {
            format!("{sets} The difference enters at {}.", steps(&trace.blame))
        }
        (Verdict::Bad, _) => format!("{}.", capitalised(&report::outcome(trace))),
        (Verdict::Good, _) => format!("{sets} The sets of the two runs agree at every call."),
        (Verdict::Unlucky, Some(step)) => {
            format!("{sets} The sides differ on the way. {}", healing(step))
        }
        (Verdict::Unlucky, None) => {
            format!("{sets} The sides differ on the way, but not at the end.")
        }
        (Verdict::Undecided, _) => {
            format!("{sets} A limit stopped a comparison that the verdict needs.")
        }
    }];
    lead.extend(trace.fibre.clone());
    let origins = if trace.changes.is_empty() { Vec::new() } else { report::origins(trace) };
    let closing = match trace.verdict {
        Verdict::Bad => smooth::limits(&trace.system),
        _ => smooth::closing(&trace.system, &trace.degrees().rational),
    };
    let is_spared = matches!(trace.verdict, Verdict::Good | Verdict::Unlucky);
    let basis = (is_spared && trace.system.question().is_none()).then(|| {
        "A Gröbner basis can fail where the set does not; :view basis shows it.".to_owned()
    });
    let printed = trace.printed.iter().flat_map(|run| &run.report);
    Narration {
        title: match trace.verdict {
            Verdict::Bad if !trace.blames_origins => format!("Why {} is bad", name(trace)),
            verdict => format!("Result: {} is {}", name(trace), verdict.name()),
        },
        status: worst(&trace.results),
        lead,
        changes: trace.reasons_with_changes().iter().map(|(text, _)| (*text).to_owned()).collect(),
        notes: report::doubt(trace, &Vec::from_iter(&trace.changes))
            .iter()
            .chain(&origins)
            .chain(printed)
            .chain(&trace.remarks)
            .cloned()
            .chain(trace.system.notes())
            .chain(basis)
            .chain(closing)
            .collect(),
    }
}
