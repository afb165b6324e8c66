//! A trace that grows is the trace that is made at once, whatever the clock and the threads do.

use std::path::Path;
use std::sync::{Arc, Condvar, Mutex};
use std::time::Duration;

use super::Values;
use crate::algebra::dice::Dice;
use crate::algebra::integer::Prime;
use crate::control::{Control, Progress};
use crate::decompose::Shape;
use crate::diagnose::{Analysis, Depth, Options, Wanted, verify};
use crate::error::Error;
use crate::parallel::lock;
use crate::render::json;
use crate::render::report::Diagnosis;
use crate::system::System;
use crate::trace::{Event, Limits, Shortfall, Status, Trace, Verdict};

/// Only a test that is about to fail waits this long.
const FOR_EVER: Duration = Duration::from_secs(120);

/// Every so many systems of the corpus that have several equations, each with a tiny prime.
fn cases(stride: usize) -> Vec<(System, Prime)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/corpus");
    let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let paths = std::collections::BTreeSet::from_iter(paths);
    let systems = paths.iter().filter(|path| path.extension().is_some_and(|it| it == "ms"));
    let systems =
        systems.map(|path| std::fs::read_to_string(path).unwrap().parse::<System>().unwrap());
    let mut systems: Vec<_> =
        systems.filter(|it| it.polynomials.len() > 1).step_by(stride).collect();
    systems.push("x*y - 6*x, x^2 - 3*x + y*z, z^2 - 2*z, x + 2*y != 0".parse().unwrap());
    systems
        .into_iter()
        .zip([2u8, 3, 5].map(|p| Prime::new(p).unwrap()).into_iter().cycle())
        .collect()
}

fn analysis(system: &System) -> Analysis {
    Analysis::new(system.clone(), Options::default())
}

/// All traces that are told until the runs reach a step. They wait there until its stage is told.
fn stopped_at(system: &System, prime: &Prime, analysis: &Analysis, stop: usize) -> Vec<Arc<Trace>> {
    let settled = Shape::of(system).call(stop).unwrap().i;
    let told = Arc::new((Mutex::new(Vec::<Arc<Trace>>::new()), Condvar::new()));
    let plain = Control::default().with_speed(1000.0);
    let (shared, stopper) = (told.clone(), plain.clone());
    let control = plain.with_listener(move |progress| {
        if matches!(progress, Progress::Call { step, .. } if step == stop) {
            let is_behind = |all: &mut Vec<Arc<Trace>>| {
                all.last().is_none_or(|it| it.shape().equations < settled)
            };
            drop(shared.1.wait_timeout_while(lock(&shared.0), FOR_EVER, is_behind));
            stopper.cancel();
        }
    });
    let listener = |trace| {
        lock(&told.0).push(trace);
        told.1.notify_all();
    };
    // The workers of this pool stand still for a while, which other tests must not wait for.
    let pool = crate::parallel::own_pool().unwrap();
    let outcome = pool.install(|| analysis.grow(prime, Values::Described, &listener, &control));
    assert_eq!(outcome, Err(Error::Cancelled));
    let all = lock(&told.0).clone();
    assert!(all.last().unwrap().shape().equations >= settled);
    all
}

fn assert_same_call(partial: &Trace, event: &Event, whole: &Trace) {
    let other = whole.event(event.step);
    assert_eq!((event.call, &event.multiplicities), (other.call, &other.multiplicities));
    for (port, full) in event.outputs.iter().zip(&other.outputs) {
        assert!(port.status == full.status || port.status == Status::Unknown);
        for (id, full_id) in [(port.rational, full.rational), (port.modular, full.modular)] {
            let (value, full) = (partial.value(id), whole.value(full_id));
            assert_eq!((value.degree, value.slot), (full.degree, full.slot));
            assert!(value.details.is_none() || value.details == full.details);
        }
    }
    assert_eq!(event.causes, other.causes);
}

#[test]
fn each_stage_of_a_trace_that_is_stopped_at_random_is_that_of_the_whole() {
    let mut dice = Dice::new(1);
    let mut divergences = 0;
    for (system, prime) in cases(3) {
        let whole = analysis(&system).trace(&prime, &Control::default()).unwrap();
        let each = whole.events.len() / system.polynomials.len();
        let stop = each + 1 + dice.below((whole.events.len() - each - 1) as u64) as usize;
        let stopped = analysis(&system);
        let told = stopped_at(&system, &prime, &stopped, stop);
        for partial in &told {
            assert_eq!(
                (partial.lacks, partial.verdict),
                (Some(Shortfall::Stages), Verdict::Undecided)
            );
            partial.events.iter().for_each(|event| assert_same_call(partial, event, &whole));
            let first = whole.first_divergence.filter(|&step| step <= partial.events.len());
            assert_eq!(partial.first_divergence, first);
            assert_eq!(&Trace::from_ron(partial.to_ron().as_bytes()).unwrap(), &**partial);
        }
        let last = told.last().unwrap();
        divergences += usize::from(last.first_divergence.is_some());
        assert_eq!(verify(last, 1 << 30, &Control::default()), Ok(Vec::new()));
        // It runs on to the same end.
        assert_eq!(grown(&stopped, &prime, &Control::default()), whole);
    }
    assert!(divergences >= 3, "{divergences}");
}

fn grown(analysis: &Analysis, prime: &Prime, control: &Control) -> Trace {
    let latest = Mutex::new(None);
    analysis.grow(prime, Values::Described, &|it| *lock(&latest) = Some(it), control).unwrap();
    Trace::clone(lock(&latest).as_ref().unwrap())
}

/// The JSON of `diagnose`, of `diagnose --no-steps` and of `decompose --slice`.
fn answers(system: &System, prime: &Prime, control: &Control) -> [String; 3] {
    let trace = grown(&analysis(system), prime, control);
    let without_steps = analysis(system);
    let mut outcome = without_steps.judge(prime, Depth::Results, control).unwrap();
    without_steps.add_changes(&mut outcome, control).unwrap();
    let wanted = Wanted { slice: true, components: true, ..Wanted::within(Limits::default()) };
    let parts = analysis(system).decompose(None, wanted, control).unwrap();
    [
        serde_json::to_string(&json::diagnosis(&Diagnosis::of(&trace))).unwrap(),
        json::outcome(system, &outcome, &[]).to_string(),
        json::decomposition(system, &parts).to_string(),
    ]
}

#[test]
fn neither_the_clock_nor_the_threads_change_a_byte_of_an_answer() {
    let pool = |threads| {
        rayon::ThreadPoolBuilder::new().num_threads(threads).stack_size(16 << 20).build().unwrap()
    };
    let [one, three] = [1, 3].map(pool);
    for (system, prime) in cases(5) {
        let usual = one.install(|| answers(&system, &prime, &Control::default()));
        for (pool, speed) in [(&three, 100.0), (&one, 100.0), (&three, 0.01)] {
            let control = Control::default().with_speed(speed);
            assert_eq!(pool.install(|| answers(&system, &prime, &control)), usual);
        }
    }
}
