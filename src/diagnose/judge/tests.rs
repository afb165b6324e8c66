//! Each method on its own against the corpus.

use std::fs;
use std::path::Path;

use serde_json::Value as Json;

use crate::algebra::integer::Prime;
use crate::control::Control;
use crate::diagnose::{Analysis, Options};
use crate::system::System;

#[test]
fn every_method_gives_the_verdicts_of_the_corpus() {
    let control = &Control::default();
    let files = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/corpus"));
    let paths = files.unwrap().map(|entry| entry.unwrap().path());
    let mut glances = [0; 2];
    for path in paths.filter(|path| path.extension().is_some_and(|it| it == "ms")) {
        let system: System = fs::read_to_string(&path).unwrap().parse().unwrap();
        let expected = fs::read_to_string(path.with_extension("json")).unwrap();
        let expected: Json = serde_json::from_str(&expected).unwrap();
        let analysis = Analysis::new(system, Options::default());
        let cases = expected["primes"].as_object().unwrap().iter();
        for (p, case) in cases.filter(|(p, case)| p.len() == 1 || case["verdict"] != "good") {
            let prime: Prime = p.parse().unwrap();
            let place = format!("{} at {p}", path.display());
            let by_steps = analysis.by_steps(&prime, control).unwrap();
            assert_eq!(by_steps.verdict.unwrap().name(), case["verdict"], "{place}");
            let by_results = analysis.by_results(&prime, control).unwrap();
            assert_eq!(by_results.is_bad(), by_steps.is_bad(), "{place}");
            assert_eq!(by_results.degrees, by_steps.degrees, "{place}");
            if let Some(glance) = analysis.at_a_glance(&prime, control).unwrap() {
                assert_eq!(glance.is_bad(), by_steps.is_bad(), "{place}");
                glances[usize::from(glance.is_bad())] += 1;
            }
        }
    }
    assert!(glances.iter().all(|&count| count >= 20), "a glance settles only {glances:?}");
}
