//! Slices of the whole corpus, and traces with one digit changed.

use std::fs;
use std::path::Path;

use super::*;
use crate::algebra::integer::Prime;
use crate::diagnose::Wanted;

fn analysis(text: &str) -> Analysis {
    Analysis::new(text.parse().unwrap(), Options::default())
}

fn trace(text: &str, p: u32) -> Trace {
    analysis(text).trace(&Prime::new(p).unwrap(), &Control::default()).unwrap()
}

#[test]
fn every_slice_of_the_corpus_solves_its_equations() {
    let files = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/corpus"));
    let mut paths: Vec<_> = files.unwrap().map(|file| file.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|ending| ending == "ms"));
    assert!(paths.len() >= 75);
    parallel::map((0..paths.len()).collect(), |index| {
        let path = &paths[index];
        let analysis = analysis(&fs::read_to_string(path).unwrap());
        let control = Control::default();
        let wanted = Wanted { slice: true, ..Wanted::within(Default::default()) };
        for prime in [0u32, 2, 3, 32003].map(|p| Prime::new(p).ok()) {
            for part in analysis.decompose(prime.as_ref(), wanted, &control).unwrap().parts {
                let set = slice::ClaimedSlice {
                    variables: &analysis.system().variables,
                    prime: prime.as_ref(),
                    degree: part.degree,
                    system: &analysis.system().polynomials,
                    equations: part
                        .details
                        .equations
                        .iter()
                        .flat_map(|all| &all.generators)
                        .collect(),
                };
                let points = part.details.slice.as_ref().unwrap();
                assert_eq!(points.hyperplanes.len(), part.dimension);
                assert_eq!(slice::fault(points, &set, &control), Ok(None), "{path:?} {prime:?}");
            }
        }
    });
}

#[test]
fn a_trace_reads_back_as_it_was_and_no_part_of_it_does() {
    let trace = trace("x^2/2 - 5*y, x*(x*y - 1)", 5);
    let text = trace.to_ron();
    assert_eq!(Trace::from_ron(text.as_bytes()), Ok(trace));
    for end in (0..text.len() - 1).step_by(7) {
        let message = Trace::from_ron(&text.as_bytes()[..end]).unwrap_err().to_string();
        assert!(message.contains("cut short"), "at {end}: {message}");
    }
}

/// The checksum is ignored here, so only the mathematics can notice.
#[test]
fn any_changed_number_in_a_value_is_noticed() {
    for (system, p) in [("(2*x + y - 3)*(x - 7), (x^2 - 5*y)*(x - 7)", 5), ("x^4 + x + y^2 + y", 2)]
    {
        let fresh = trace(system, p);
        let text = fresh.to_ron();
        let table = text.find("values: [").unwrap()..text.find("events: [").unwrap();
        let quoted = |at: &usize| text[..*at].bytes().filter(|&byte| byte == b'"').count() % 2 == 1;
        let digits: Vec<_> =
            table.filter(|&at| text.as_bytes()[at].is_ascii_digit()).filter(quoted).collect();
        assert!(digits.len() > 20);
        parallel::map((0..digits.len()).collect(), |index| {
            let at = digits[index];
            let mut changed = text.clone().into_bytes();
            changed[at] = if changed[at] == b'9' { b'8' } else { changed[at] + 1 };
            if let Ok((saved, _)) = Trace::from_edited_ron(&changed) {
                let found = mismatches(&saved, &fresh, &Control::default()).unwrap();
                let line = text[..at].lines().last().unwrap();
                assert!(!found.is_empty(), "{system}: a change after {line:?} went unnoticed");
            }
        });
    }
}
