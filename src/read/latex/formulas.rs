//! Where in a document the mathematics is.

use std::ops::Range;

use crate::read::fault::{Read, ReadFault};
use crate::read::markdown::blanked;

const ENVIRONMENTS: [&str; 9] = [
    "equation",
    "align",
    "alignat",
    "flalign",
    "gather",
    "multline",
    "eqnarray",
    "displaymath",
    "dmath",
];

pub struct Formula {
    /// With its delimiters.
    pub outer: Range<usize>,
    pub inner: Range<usize>,
    pub displayed: bool,
    /// Whether a line of the source is a row, as in a fragment with no `\\` and no delimiters.
    pub by_lines: bool,
    /// Whether it is made for one long equation, so that every row continues the one before.
    pub one_equation: bool,
}

/// The text with its comments and all outside `document` blanked.
pub fn body(source: &str) -> String {
    let uncommented = |line: &str| {
        let comment = line
            .match_indices('%')
            .find(|(i, _)| !line[..*i].ends_with('\\') || line[..*i].ends_with("\\\\"));
        let (code, comment) = line.split_at(comment.map_or(line.len(), |found| found.0));
        code.to_owned() + &blanked(comment)
    };
    let mut text: String = source.split_inclusive('\n').map(uncommented).collect();
    text.truncate(text.find("\\end{document}").unwrap_or(text.len()));
    let opening = "\\begin{document}";
    let start = text.find(opening).map_or(0, |i| i + opening.len());
    blanked(&text[..start]) + &text[start..]
}

/// The formulas in order. A text with no delimiters is one formula.
pub fn find(text: &str) -> Read<Vec<Formula>> {
    let mut formulas = Vec::<Formula>::new();
    let mut from = 0;
    while let Some(start) = text[from..].find(['$', '\\']).map(|i| from + i) {
        let Some((opening, closing)) = delimiters(&text[start..]) else {
            from = text.ceil_char_boundary((start + 2).min(text.len()));
            continue;
        };
        let length = text[start + opening..].find(&closing);
        let end = start
            + opening
            + length.ok_or_else(|| ReadFault::new(start, "this formula is never closed"))?;
        from = end + closing.len();
        let displayed = !matches!(closing.as_str(), "$" | "\\)");
        // `\begin` stays for the lexer, since arguments may follow it.
        let inner = if closing.starts_with("\\end") { start..from } else { start + opening..end };
        formulas.push(formula(text, start..from, inner, displayed));
    }
    if formulas.is_empty() {
        let whole = formula(text, 0..text.len(), 0..text.len(), true);
        return Ok(vec![Formula { by_lines: !text.contains("\\\\"), ..whole }]);
    }
    let starts = formulas.iter().map(|formula| formula.outer.start).chain([text.len()]);
    let ends = [0].into_iter().chain(formulas.iter().map(|formula| formula.outer.end));
    for (from, to) in ends.zip(starts) {
        if let Some(i) = text[from..to].find(['^', '=', '+']) {
            return Err(ReadFault::new(
                from + i,
                "this looks like mathematics, but is outside every formula",
            ));
        }
    }
    Ok(formulas)
}

fn formula(text: &str, outer: Range<usize>, inner: Range<usize>, displayed: bool) -> Formula {
    let one_equation =
        ["{multline", "{split}"].iter().any(|name| text[outer.clone()].contains(name));
    Formula { outer, inner, displayed, by_lines: false, one_equation }
}

/// The length of what opens a formula at the start of a text, and what closes it.
fn delimiters(text: &str) -> Option<(usize, String)> {
    let pairs = [("$$", "$$"), ("$", "$"), ("\\[", "\\]"), ("\\(", "\\)")];
    if let Some((opening, closing)) = pairs.into_iter().find(|pair| text.starts_with(pair.0)) {
        return Some((opening.len(), closing.to_owned()));
    }
    let rest = text.strip_prefix("\\begin{")?;
    let name = rest.split(|c: char| !c.is_ascii_alphabetic() && c != '*').next()?;
    is_display(name).then(|| ("\\begin{".len(), format!("\\end{{{name}}}")))
}

pub fn is_display(environment: &str) -> bool {
    ENVIRONMENTS.contains(&environment.trim_end_matches('*'))
}

/// Whether the text between two formulas only joins them.
pub fn is_filler(text: &str) -> bool {
    let joins = |word: &str| ["", "and", "item", "quad", "qquad", "newline"].contains(&word);
    text.split(|c: char| !c.is_alphanumeric()).all(joins)
}
