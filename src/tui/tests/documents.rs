//! The screens and the key reference in the documents are the program's own.

use std::fs;

use super::{SMALL, in_project, on, open, picture};
use crate::tui::draw::help::{glossary, reference};

/// Checks the text between each `<!-- directive -->` and `end`, or on request writes it anew.
fn keep_current(document: &str, end: &str, mut make: impl FnMut(&str) -> Option<String>) {
    let old = fs::read_to_string(in_project(document)).unwrap();
    let mut new = String::new();
    let mut rest = &old[..];
    let mut blocks = 0;
    while let Some((before, after)) = rest.split_once(" -->\n") {
        new.extend([before, " -->\n"]);
        rest = after;
        if let Some(block) = make(before.rsplit("<!-- ").next().unwrap()) {
            new += &block;
            rest = &after[after.find(end).unwrap()..];
            blocks += 1;
        }
    }
    new += rest;
    assert!(blocks > 0, "{document} has lost its markers");
    check_or_write(document, &new);
}

fn check_or_write(document: &str, new: &str) {
    if std::env::var("INSTA_UPDATE").is_ok_and(|mode| mode == "always") {
        fs::write(in_project(document), new).unwrap();
    } else {
        let old = fs::read_to_string(in_project(document)).unwrap();
        let same = old.lines().zip(new.lines()).take_while(|pair| pair.0 == pair.1).count();
        assert!(
            old == new,
            "{document}:{} is stale: see Snapshots in docs/contributing.md",
            same + 1
        );
    }
}

#[test]
fn the_picture_is_current() {
    let readme = fs::read_to_string(in_project("README.md")).unwrap();
    let (text, rest) = readme.split_once("-- -e '").unwrap().1.split_once("' -p ").unwrap();
    let debugger = on(text, rest.lines().next().unwrap(), (104, 26));
    check_or_write("docs/screen.svg", &picture::svg(debugger.terminal.backend().buffer()));
}

#[test]
fn the_screens_are_current() {
    let mut debugger = None;
    keep_current("docs/tutorial.md", "\n```\n", |directive| {
        let debugger = match directive.split_once(": ")? {
            ("screen", arguments) => {
                let (file, prime) = arguments.split_once(" -p ").unwrap_or((arguments, ""));
                debugger.insert(match file.strip_prefix("-e ") {
                    Some(text) => on(text, prime, SMALL),
                    None => open(file, prime),
                })
            }
            ("keys", keys) => debugger.as_mut().unwrap().press(keys),
            _ => return None,
        };
        Some(format!("```text\n{}", debugger.text().trim_end()))
    });
}

#[test]
fn the_keys_and_the_words_are_those_of_the_help() {
    let mut tables = String::new();
    for (title, rows) in reference().into_iter().chain(glossary()) {
        tables += &format!("\n| {title} | |\n|---|---|\n");
        for (keys, help) in rows {
            tables += &format!("| `{}` | {help} |\n", keys.join("` `").replace('|', "\\|"));
        }
    }
    keep_current("docs/debugger.md", "\n<!-- end", |name| {
        (name == "key table").then(|| tables.clone())
    });
}
