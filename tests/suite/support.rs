//! Running the program, and the corpus with its answers.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use assert_cmd::Command;
use rayon::prelude::*;
use serde_json::Value as Json;

pub const BINARY: &str = env!("CARGO_BIN_EXE_chowder");
/// Only a hang comes near this.
const PATIENCE: Duration = Duration::from_secs(120);

/// A finished run of the program.
#[derive(Debug)]
pub struct Run {
    pub command: String,
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

pub fn chowder(arguments: &[&str]) -> Run {
    piped(arguments, "")
}

pub fn piped(arguments: &[&str], input: impl Into<Vec<u8>>) -> Run {
    finish(Command::new(BINARY).args(arguments).write_stdin(input), arguments.join(" "))
}

/// Runs a shell script in `folder`, in which `$0` is the program.
#[cfg(unix)]
pub fn shell(script: &str, folder: &Path) -> Run {
    finish(Command::new("sh").args(["-c", script, BINARY]).current_dir(folder), script.to_owned())
}

fn finish(process: &mut Command, command: String) -> Run {
    let output = process.timeout(PATIENCE).output().unwrap();
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { command, status: output.status.code(), stdout, stderr }
}

impl Run {
    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        let Run { command, stdout, stderr, .. } = &self;
        assert_eq!(self.status, Some(status), "chowder {command:.300}\n{stderr}{stdout:.1000}");
        self
    }

    /// The run failed with this status, and its message has these words.
    #[track_caller]
    pub fn fails(self, status: i32, words: &str) -> Self {
        assert!(self.stderr.contains(words), "{words:?} is not in {self:#?}");
        assert!(!self.stderr.contains('\x1b'), "{self:#?}");
        self.exits(status)
    }

    #[track_caller]
    pub fn json(&self) -> Json {
        serde_json::from_str(&self.stdout).unwrap_or_else(|_| panic!("no JSON from {self:#?}"))
    }
}

/// The JSON of a command that must succeed.
#[track_caller]
pub fn json(arguments: &[&str]) -> Json {
    chowder(&[arguments, &["--json"]].concat()).exits(0).json()
}

/// The JSON of `diagnose`, whose exit status must fit its verdict. It has the nearest good
/// primes at any size.
#[track_caller]
pub fn diagnose(arguments: &[&str]) -> Json {
    let run = chowder(&[&["diagnose", "--json", "--all"], arguments].concat());
    let answer = run.json();
    run.exits((answer["verdict"] == "bad").into());
    answer
}

pub fn list(json: &Json) -> &[Json] {
    json.as_array().unwrap()
}

pub fn text(json: &Json) -> &str {
    json.as_str().unwrap()
}

pub fn number(json: &Json) -> usize {
    json.as_u64().unwrap() as usize
}

pub fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// A system of the corpus.
pub struct Entry {
    pub name: String,
    pub path: String,
    pub answers: Json,
}

impl Entry {
    /// The tabulated primes with their answers, ascending.
    pub fn primes(&self) -> impl Iterator<Item = (&str, &Json)> {
        self.answers["primes"].as_object().unwrap().iter().map(|(p, row)| (p.as_str(), row))
    }

    pub fn divergent_primes(&self) -> impl Iterator<Item = &str> {
        self.primes().filter(|(_, row)| row["verdict"] != "good").map(|(p, _)| p)
    }
}

/// What `check` gives for each system of the corpus, by name.
pub fn over_corpus<T: Send>(check: impl Fn(&Entry) -> T + Sync) -> Vec<T> {
    over_folder("corpus", 75, check)
}

/// The same for a folder of test data that has at least so many systems.
pub fn over_folder<T: Send>(
    name: &str,
    least: usize,
    check: impl Fn(&Entry) -> T + Sync,
) -> Vec<T> {
    let files = fs::read_dir(in_project("tests/data").join(name)).unwrap();
    let mut paths: Vec<_> = files.map(|file| file.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|ending| ending == "ms"));
    paths.sort();
    assert!(paths.len() >= least);
    let entry = |path: &PathBuf| Entry {
        name: path.file_stem().unwrap().to_str().unwrap().to_owned(),
        path: path.to_str().unwrap().to_owned(),
        answers: serde_json::from_slice(&fs::read(path.with_extension("json")).unwrap()).unwrap(),
    };
    paths.par_iter().map(|path| check(&entry(path))).collect()
}
