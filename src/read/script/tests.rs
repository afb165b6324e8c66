//! Whatever is added to a script that is read, and is not understood, is refused or noted.

use std::fs;
use std::path::Path;

use super::session::typed_lines;
use super::statements::Statements;
use crate::read::Format::{self, *};
use crate::read::detect::language;
use crate::read::fault::line_number;
use crate::read::grammar::{Kind, Span, tokenize};
use crate::read::{ReadOptions, read};
use crate::system::System;

struct Script {
    /// Without its prompts and its output.
    text: String,
    format: Format,
    system: System,
}

fn read_as(text: &str, format: Format) -> Option<System> {
    read(text.as_bytes(), &ReadOptions { format: Some(format), ..ReadOptions::default() }).ok()
}

/// The samples and the cases of the readers that are scripts, and are read.
fn scripts() -> Vec<Script> {
    let mut texts = Vec::new();
    for folder in ["samples", "printed", "meant", "readings"] {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data").join(folder);
        for file in fs::read_dir(folder).unwrap().map(|file| file.unwrap().path()) {
            let Ok(text) = fs::read_to_string(&file) else { continue };
            let case =
                |case: &str| Some(case.split_once('\n')?.1.rsplit_once("\n--> ")?.0.to_owned());
            match text.starts_with("=== ") {
                true => texts.extend(text.split("\n=== ").filter_map(case)),
                false => texts.push(text),
            }
        }
    }
    let script = |text: String| {
        let format = Some(language(&text, "", false).format).filter(|format| format.is_script())?;
        let text = typed_lines(&text, format).unwrap_or(text);
        let system = read_as(&text, format)?;
        let is_typed = system.remarks().iter().all(|remark| !remark.contains("is printed"));
        // These end the script early, or wrap it in something else.
        let is_whole = !["quit", "end--", "`", "\x1b"].iter().any(|mark| text.contains(mark));
        (is_typed && is_whole).then_some(Script { text, format, system })
    };
    texts.into_iter().filter_map(script).collect()
}

/// Whether a text is refused, or a remark names the line as skipped.
fn is_refused_or_noted(text: &str, format: Format, line: usize) -> bool {
    let names_line = |remark: &String| {
        let lines = remark.split_once("skipped (").and_then(|rest| rest.1.split_once(')'));
        lines.is_some_and(|(lines, _)| {
            lines.split([' ', ',']).any(|it| it == line.to_string() || it == "…")
        })
    };
    read_as(text, format).is_none_or(|system| system.remarks().iter().any(names_line))
}

/// The bytes of the brackets that close calls, each with whether there is an argument.
fn ends_of_calls(tokens: Span, format: Format) -> Vec<(usize, bool)> {
    let opens = |i: usize| match (format, tokens.text(i)) {
        (Mathematica, open) => open == "[",
        (Macaulay2, "[") | (Magma, "<") => !tokens.text(tokens.after(i)).starts_with(':'),
        (_, open) => open == "(",
    };
    let is_call =
        |&i: &usize| opens(i) && (tokens.kind(i - 1) == Kind::Name || tokens.text(i - 1) == "!");
    let end = |i| Some((tokens.at(tokens.partner(i)?), !tokens.inside(i)?.is_empty()));
    (1..tokens.len()).filter(is_call).filter_map(end).collect()
}

#[test]
fn an_unknown_option_in_any_call_is_refused_or_noted() {
    let mut missed = Vec::new();
    let mut count = 0;
    for Script { text, format, .. } in scripts() {
        let tokens = tokenize(&text, 0, format);
        for statement in Statements::new(&text, tokens.all(), format) {
            let statement = statement.unwrap().tokens;
            for (at, has_arguments) in ends_of_calls(statement, format) {
                let comma = if has_arguments { "," } else { "" };
                let option = match format {
                    Macaulay2 => format!("{comma} Twist => 5"),
                    Mathematica => format!("{comma} Twist -> 5"),
                    Magma if text[..at].ends_with(":= true") => ", Twist := 5".to_owned(),
                    Magma => " : Twist := 5".to_owned(),
                    _ => format!("{comma} twist = 5"),
                };
                let changed = [&text[..at], &option, &text[at..]].concat();
                let line = line_number(&text, statement.at(0));
                missed.extend((!is_refused_or_noted(&changed, format, line)).then_some(changed));
                count += 1;
            }
        }
    }
    assert_eq!(missed, [""; 0]);
    assert!(count > 600, "{count}");
}

#[test]
fn an_unknown_statement_about_the_system_is_refused_or_noted() {
    let mut missed = Vec::new();
    let mut count = 0;
    for Script { text, format, system } in scripts() {
        let words = system.remarks().first().and_then(|it| it.strip_prefix("The system is the "));
        let words: Vec<_> = words.unwrap_or_default().split(' ').collect();
        let ["ideal" | "list" | "variety", name, "of", "line", ..] = words[..] else { continue };
        let call = |function: &str, argument: &str| match format {
            Mathematica => format!("{function}[{argument}]"),
            _ => format!("{function}({argument})"),
        };
        let sign = if matches!(format, Magma | Maple) { ":=" } else { "=" };
        let with = |statement: String| format!("{text}\n;\n{statement};\n");
        let line = text.matches('\n').count() + 3;
        let as_it_stands = with(call("twist", name));
        missed.extend((!is_refused_or_noted(&as_it_stands, format, line)).then_some(as_it_stands));
        // Of these, no note would be enough.
        let others = [
            call("twist", &format!("{name}*{name}")),
            call("GroebnerBasis", &call("twist", name)),
            format!("{name} {sign} {}", call("twist", name)),
            format!("twisted {sign} {}; {}", call("twist", name), call("GroebnerBasis", "twisted")),
        ];
        missed.extend(others.map(with).into_iter().filter(|text| read_as(text, format).is_some()));
        count += 1;
    }
    assert_eq!(missed, [""; 0]);
    assert!(count > 150, "{count}");
}
