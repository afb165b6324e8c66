//! Monomials without `*` or `^`, such as `5x2y`, as Singular and the matrices of Macaulay2 have them.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::lines::{Flattened, is_wordy};
use crate::read::fault::{Read, ReadFault};
use crate::read::grammar::is_greek;
use crate::read::variables::Variables;
use crate::text::quoted;

/// No monomial that is cut into declared variables has more bytes.
const LONGEST_WORD: usize = 400;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Spelling {
    Full,
    /// Short if every variable is one letter, and otherwise full.
    Singular,
    /// No `*` ever, and `^` only after a name that is not one letter.
    Matrix,
}

/// How a run of letters and digits is cut into powers.
#[derive(Clone, Copy)]
enum Cut<'a> {
    /// Each letter is a variable, and the digits after it are its exponent.
    Letters,
    /// Each letter and the digits after it are a variable.
    Numbered,
    Declared(&'a FxHashSet<String>),
}

/// The text with every `*` and `^`, and a remark if the names had to be told from their looks.
pub fn spelt_out(
    flat: Flattened,
    spelling: Spelling,
    declared: Option<&Variables>,
) -> Read<(Flattened, Option<String>)> {
    match (spelling, declared) {
        (Spelling::Full, _) => Ok((flat, None)),
        (Spelling::Singular, _) if is_short(&flat, declared)? => {
            Ok((expanded(&flat, Cut::Letters)?, None))
        }
        (Spelling::Singular, _) => Ok((flat, None)),
        (Spelling::Matrix, Some(declared)) => {
            let names = declared.names().iter().map(|name| subscripted(name)).collect();
            Ok((expanded(&flat, Cut::Declared(&names))?, None))
        }
        (Spelling::Matrix, None) => {
            let remark = "A matrix of Macaulay2 has no `*`, so each letter is taken to start a \
                variable; --vars can name longer ones.";
            Ok((expanded(&flat, matrix_cut(&flat)?)?, Some(remark.to_owned())))
        }
    }
}

/// A name with its indices after `_`, so that `x_(1,2)` and `x[1,2]` are `x_1_2`.
pub fn subscripted(name: &str) -> String {
    let parts: Vec<&str> =
        name.split(['(', '[', ',', ']', ')']).filter(|p| !p.is_empty()).collect();
    parts.join("_").replace("__", "_")
}

/// The runs that start with a letter and hold no operator.
fn words(text: &str) -> impl Iterator<Item = Range<usize>> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let start = end + text[end..].find(char::is_alphabetic)?;
        end = text[start..].find(|c| !is_wordy(c)).map_or(text.len(), |length| start + length);
        Some(start..end)
    })
}

fn is_digit(c: char) -> bool {
    c.is_ascii_digit()
}

/// The parts of a word that each start with a letter.
fn letter_parts(word: &str) -> impl Iterator<Item = &str> {
    let mut rest = word;
    std::iter::from_fn(move || {
        let first = rest.chars().next()?.len_utf8();
        let end = rest[first..].find(char::is_alphabetic).map_or(rest.len(), |i| first + i);
        rest.split_at_checked(end).map(|(part, others)| {
            rest = others;
            part
        })
    })
}

/// A part as its first letter and the rest.
fn letter_and_rest(part: &str) -> (&str, &str) {
    part.split_at(part.ceil_char_boundary(1))
}

/// The exponents 0 and 1 are never printed.
fn is_exponent(digits: &str) -> bool {
    !digits.is_empty() && digits.chars().all(is_digit) && digits != "1" && !digits.starts_with('0')
}

/// Whether a word could be a short monomial: each letter once, and only exponents between them.
fn may_be_short(word: &str) -> bool {
    let mut seen = FxHashSet::default();
    letter_parts(word)
        .map(letter_and_rest)
        .all(|(letter, rest)| seen.insert(letter) && (rest.is_empty() || is_exponent(rest)))
}

fn in_doubt(flat: &Flattened, word: Range<usize>) -> ReadFault {
    let name = quoted(&flat.text()[word.clone()]);
    ReadFault::new(
        flat.at(word.start),
        format!("{name} may be one variable, or a power or a product"),
    )
    .advice("list the variables with --vars, such as --vars x,y")
}

/// Whether Singular printed this in its short form.
fn is_short(flat: &Flattened, declared: Option<&Variables>) -> Read<bool> {
    let text = flat.text();
    if let Some(bracket) = text.find('[') {
        return Err(ReadFault::new(
            flat.at(bracket),
            "this is the name of an entry, and not its value",
        )
        .hint("start a line with each label, and print a wide matrix M as ideal(M)"));
    }
    if let Some(declared) = declared {
        let is_whole = |word: Range<usize>| word.len() > 1 && declared.contains(&text[word]);
        let is_indexed = declared.names().iter().any(|name| name.contains('('));
        return Ok(!is_indexed && !words(text).any(is_whole) && !text.contains('^'));
    }
    let opens_coefficient =
        |&(i, _): &(usize, &str)| !text[..i].ends_with(|c| is_wordy(c) || c == ')');
    if let Some((i, _)) = text.match_indices('(').find(opens_coefficient) {
        return Err(ReadFault::new(flat.at(i), "a coefficient in parentheses holds a parameter")
            .advice("to take it as a variable, list all the variables with --vars"));
    }
    let is_full = text.contains(['*', '^', '(']) || !words(text).all(|w| may_be_short(&text[w]));
    let shows_short = |word: &Range<usize>| {
        text[..word.start].ends_with(is_digit)
            || (!is_full && text[word.clone()].trim_end_matches(is_digit).contains(is_digit))
    };
    match (words(text).find(shows_short), words(text).find(|word| word.len() > 1)) {
        (Some(word), _) if is_full => Err(ReadFault::new(
            flat.at(word.start),
            "this is in the short form of Singular, and other terms are not",
        )
        .advice("list the variables with --vars, such as --vars x,y")),
        (None, Some(word)) if !is_full => Err(in_doubt(flat, word)),
        _ => Ok(!is_full),
    }
}

/// Tells from a matrix alone whether its digits are exponents, or belong to names.
fn matrix_cut(flat: &Flattened) -> Read<Cut<'static>> {
    let text = flat.text();
    let mut bare = FxHashSet::default();
    let mut numbered = Vec::new();
    let mut named = FxHashSet::default();
    for word in words(text) {
        let parts: Vec<&str> = letter_parts(&text[word.clone()]).collect();
        let is_raised = text[word.end..].starts_with('^');
        let last = parts[parts.len() - 1];
        let is_repeated = parts.iter().collect::<FxHashSet<_>>().len() < parts.len();
        let is_longer_name = is_repeated || (is_raised && last.len() == 1) || last.ends_with('_');
        if is_longer_name || is_greek(&text[word.clone()]) || text[word.clone()].contains("_'") {
            return Err(in_doubt(flat, word));
        }
        let mut seen = FxHashSet::default();
        for (k, part) in parts.iter().enumerate() {
            let (letter, rest) = letter_and_rest(part);
            if rest.is_empty() {
                bare.insert(letter);
            } else if rest.ends_with('_') {
                return Err(in_doubt(flat, word));
            } else if rest.chars().all(is_digit) {
                numbered.push((letter, word.clone()));
                if !is_exponent(rest) || !seen.insert(letter) || (is_raised && k + 1 == parts.len())
                {
                    named.insert(letter);
                }
            }
        }
    }
    let doubtful = match named.is_empty() {
        true if numbered.iter().any(|(letter, _)| bare.contains(letter)) => None,
        true => numbered.first(),
        false => {
            numbered.iter().find(|(letter, _)| bare.contains(letter) || !named.contains(letter))
        }
    };
    match doubtful {
        Some((_, word)) => Err(in_doubt(flat, word.clone())),
        None if named.is_empty() => Ok(Cut::Letters),
        None => Ok(Cut::Numbered),
    }
}

fn expanded(flat: &Flattened, cut: Cut) -> Read<Flattened> {
    let text = flat.text();
    let mut full = Flattened::default();
    let mut done = 0;
    for word in words(text) {
        full.extend(&flat.part(done..word.start));
        done = word.start;
        let is_raised = text[word.end..].starts_with('^');
        for (name, digits) in powers(&text[word.clone()], is_raised, cut, flat.at(word.start))? {
            if full.text().ends_with(|c| is_wordy(c) || c == ')') {
                full.imply("*");
            }
            full.extend(&flat.part(done..done + name));
            if digits > 0 {
                full.imply("^");
                full.extend(&flat.part(done + name..done + name + digits));
            }
            done += name + digits;
        }
    }
    full.extend(&flat.part(done..text.len()));
    Ok(full)
}

/// The bytes of the name and of the exponent of each factor.
fn powers(word: &str, is_raised: bool, cut: Cut, at: usize) -> Read<Vec<(usize, usize)>> {
    let power = |part: &str| match (cut, letter_and_rest(part)) {
        (Cut::Letters, (letter, rest)) if is_exponent(rest) => (letter.len(), rest.len()),
        _ => (part.len(), 0),
    };
    match cut {
        Cut::Declared(names) => declared_powers(word, is_raised, names, at),
        _ => Ok(letter_parts(word).map(power).collect()),
    }
}

/// A word that is no product of the variables stays whole, and is refused as undeclared.
fn declared_powers(
    word: &str,
    is_raised: bool,
    names: &FxHashSet<String>,
    at: usize,
) -> Read<Vec<(usize, usize)>> {
    let whole = vec![(word.len(), 0)];
    if word.len() > LONGEST_WORD {
        return Ok(whole);
    }
    // For each byte, in how many ways the rest can be read, and the first factor of one.
    let mut readings = vec![(0u8, (0, 0)); word.len()];
    readings.push((1, (0, 0)));
    for (start, _) in word.char_indices().rev() {
        let rest = &word[start..];
        for name in (1..=rest.len()).filter(|&n| rest.get(..n).is_some_and(|n| names.contains(n))) {
            let digits = rest[name..].chars().take_while(|&c| is_digit(c)).count();
            let end = start + name + digits;
            let before_caret = is_raised && end == word.len();
            let fits = digits == 0
                || (rest[..name].chars().count() == 1
                    && is_exponent(&rest[name..name + digits])
                    && !before_caret);
            if fits && readings[end].0 > 0 {
                readings[start] =
                    (readings[start].0.saturating_add(readings[end].0), (name, digits));
            }
        }
    }
    match readings[0].0 {
        0 => Ok(whole),
        1 => {
            let next = |&start: &usize| Some(start + readings[start].1.0 + readings[start].1.1);
            let starts = std::iter::successors(Some(0), next).take_while(|&i| i < word.len());
            Ok(starts.map(|start| readings[start].1).collect())
        }
        _ => {
            Err(ReadFault::new(at, format!("the variables spell {} in several ways", quoted(word)))
                .hint("print the generators with toString, which writes * and ^"))
        }
    }
}
