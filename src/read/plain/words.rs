//! Names that are several variables written together, such as `αβ` or `x_1x_2`.

use crate::read::fault::{Read, ReadFault};
use crate::read::grammar::{Allowance, Gap, Kind, Span, Tokens};
use crate::read::variables::Variables;
use crate::text::quoted;

/// No product that is written without a space or a `*` has more bytes.
const LONGEST_WORD: usize = 400;

/// The tokens with each such name cut into its factors, or nothing if there is none to cut.
/// Where the variables are declared, `xy` is cut too, and `x2` is x² as in Singular.
pub fn split_words(
    tokens: Span,
    declared: Option<&Variables>,
    allowance: &Allowance,
) -> Read<Option<Tokens>> {
    let ends_in_digit = |name: &String| name.ends_with(|c: char| c.is_ascii_digit());
    // Beside x1 and x2, an undeclared x3 is a slip and not a cube.
    let exponents = declared.is_some_and(|list| !list.names().iter().any(ends_in_digit));
    let factors = |i: usize| match (tokens.kind(i), tokens.text(i), declared) {
        (Kind::Name, word, Some(list)) if !list.contains(word) && word.len() <= LONGEST_WORD => {
            declared_factors(word, list, exponents, tokens.at(i))
        }
        (Kind::Name, word, None) if !word.bytes().all(|byte| byte.is_ascii_alphanumeric()) => {
            Ok(evident_factors(word))
        }
        _ => Ok(Vec::new()),
    };
    if tokens.names().all(|i| factors(i).is_ok_and(|factors| factors.len() < 2)) {
        return Ok(None);
    }
    // Each letter may become a token.
    allowance
        .check_written((0..tokens.len()).map(|i| tokens.content(i).len()).sum::<usize>() / 4)?;
    let mut split = Tokens::default();
    for i in 0..tokens.len() {
        let factors = factors(i)?;
        let at = tokens.at(i);
        if factors.len() < 2 {
            split.copy(tokens, i, tokens.gap(i));
            continue;
        }
        if factors.last().is_some_and(|last| last.0 == Kind::Superscript)
            && matches!(tokens.text(i + 1), "^" | "**")
        {
            return Err(ReadFault::new(
                tokens.at(i + 1),
                "this `^` follows an exponent that has none",
            ));
        }
        for (k, (kind, text)) in factors.into_iter().enumerate() {
            split.push(kind, text, at, if k == 0 { tokens.gap(i) } else { Gap::None });
        }
    }
    Ok(Some(split))
}

/// The tokens with Magma's `ne` as `!=`, if it is undeclared and always stands between operands.
pub fn spell_unequal(written: Tokens, declared: Option<&Variables>) -> Tokens {
    let tokens = written.all();
    let is_word = |i: usize| tokens.text(i) == "ne";
    let is_infix = |i: usize| {
        let negative = tokens.text(i + 1) == "-" && tokens.gap(i + 2) == Gap::None;
        let operand =
            negative || matches!(tokens.kind(i + 1), Kind::Name | Kind::Number | Kind::Open);
        operand
            && [i, i + 1].map(|k| tokens.gap(k)) == [Gap::Space; 2]
            && tokens.ends_operand(i - 1)
    };
    let words: Vec<usize> = tokens.names().filter(|&i| is_word(i)).collect();
    let is_variable = declared.is_some_and(|list| list.contains("ne"));
    if words.is_empty() || is_variable || !words.into_iter().all(is_infix) {
        return written;
    }
    let mut spelt = Tokens::default();
    for i in 0..tokens.len() {
        match is_word(i) {
            true => spelt.push(Kind::Symbol, "!=", tokens.at(i), Gap::Space),
            false => spelt.copy(tokens, i, tokens.gap(i)),
        }
    }
    spelt
}

/// Cuts around each Greek letter, and after each numeric subscript.
fn evident_factors(word: &str) -> Vec<(Kind, &str)> {
    let greek = |c: char| ('\u{370}'..='\u{3ff}').contains(&c);
    let mut factors = Vec::new();
    let mut start = 0;
    let mut previous = '_';
    // Whether the name so far ends in `_` and any digits.
    let mut subscript = false;
    for (i, c) in word.char_indices() {
        let complete = greek(previous) || (subscript && previous != '_');
        let greek_index = word[start..].starts_with(greek) && previous.is_ascii_digit();
        if i > 0 && c.is_alphabetic() && previous != '_' && (complete || greek_index || greek(c)) {
            factors.push((Kind::Name, &word[start..i]));
            start = i;
        }
        subscript = c == '_' || (subscript && (c.is_ascii_digit() || c == '\''));
        previous = c;
    }
    factors.push((Kind::Name, &word[start..]));
    factors
}

/// The one way to write a word in declared variables, or nothing if there is none.
fn declared_factors<'a>(
    word: &'a str,
    variables: &Variables,
    exponents: bool,
    at: usize,
) -> Read<Vec<(Kind, &'a str)>> {
    let digits_end = |end: usize| match exponents {
        true => word.len() - word[end..].trim_start_matches(|c: char| c.is_ascii_digit()).len(),
        false => end,
    };
    // For each byte, the number of ways to read the rest, and where the name of one way ends.
    let mut ways = vec![(0u8, 0); word.len() + 1];
    ways[word.len()].0 = 1;
    for start in (0..word.len()).rev() {
        for end in start + 1..=word.len() {
            if word.get(start..end).is_some_and(|name| variables.contains(name)) {
                let further = ways[digits_end(end)].0;
                if further > 0 {
                    ways[start] = (ways[start].0.saturating_add(further), end);
                }
            }
        }
    }
    if ways[0].0 > 1 {
        let message = format!("{} is a product of the variables in several ways", quoted(word));
        return Err(ReadFault::new(at, message).hint("write * between the factors"));
    }
    let mut factors = Vec::new();
    let mut start = 0;
    while ways[0].0 == 1 && start < word.len() {
        let end = ways[start].1;
        factors.push((Kind::Name, &word[start..end]));
        start = digits_end(end);
        factors.extend((start > end).then(|| (Kind::Superscript, &word[end..start])));
    }
    Ok(factors)
}
