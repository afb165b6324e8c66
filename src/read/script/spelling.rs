//! The ways in which a declaration lists the names of its variables.

use super::interpreter::Interpreter;
use super::value::ScriptValue;
use crate::read::Format::*;
use crate::read::fault::{Read, ReadFault};
use crate::read::grammar::{Kind, Span};
use crate::read::variables::{Variables, appended, range};
use crate::text::quoted;

impl Interpreter<'_> {
    /// The names in `x`, `(x,y)`, `x(1..3)`, `x_0..x_3`, `'x y'`, `[:x,:y]` or `:x => 1:3`.
    pub fn declared_names(&mut self, tokens: Span) -> Read<Vec<String>> {
        self.allowance.descend(tokens.at(0))?;
        let names = self.spelt_names(tokens);
        self.allowance.ascend();
        names
    }

    fn spelt_names(&mut self, tokens: Span) -> Read<Vec<String>> {
        let at = tokens.at(0);
        if let Some(inside) = tokens.unwrapped() {
            let mut names = Vec::new();
            for entry in inside.entries() {
                names.extend(self.declared_names(entry)?);
                self.allowance.check_variables(names.len(), at)?;
            }
            return Ok(names);
        }
        if let Some(arrow) = tokens.find(&["=>"]).filter(|_| self.format == Oscar) {
            let ranges = tokens.from(arrow + 1);
            return self.family(
                tokens.content(arrow.saturating_sub(1)),
                ranges.unwrapped().unwrap_or(ranges),
                at,
            );
        }
        if let Some(dots) = tokens.find(&[".."]) {
            let ends = [tokens.part(0, dots), tokens.from(dots + 1)]
                .map(|end| end.unwrapped().unwrap_or(end));
            let [first, last] = ends.map(|end| end.from(usize::from(end.is_word(0, "symbol"))));
            return range(&self.key(first)?, &self.key(last)?, self.allowance, at);
        }
        let is_quoted = self.format != Singular && tokens.is_word(0, "symbol") && tokens.len() > 1;
        let marked = tokens.text(0) == ":" || is_quoted;
        match (self.format, tokens.text(1)) {
            _ if marked => Ok(vec![self.key(tokens.from(1))?]),
            (Singular, "(") => {
                let mut names = vec![tokens.text(0).to_owned()];
                for i in tokens.outer().skip(1) {
                    let inside = tokens.inside(i).ok_or_else(|| {
                        ReadFault::unread(at, "this is not the name of a variable")
                    })?;
                    for (k, entry) in inside.entries().into_iter().enumerate() {
                        let numbers = self.numbers(entry, "..", if k == 0 { "(" } else { "," })?;
                        names = appended(&names, &numbers, self.allowance, at)?;
                    }
                    names.iter_mut().for_each(|name| name.push(')'));
                }
                self.checked(names, at)
            }
            (Oscar, "[") if tokens.after(1) == tokens.len() => {
                self.family(tokens.text(0), tokens.part(2, tokens.last()), at)
            }
            (Macaulay2, "(") if tokens.is_word(0, "vars") => {
                let numbers = self.numbers(tokens.part(2, tokens.last()), "..", "")?;
                let letter = |n: &String| {
                    ('a'..='z').chain('A'..='Z').nth(n.parse().ok()?).map(String::from)
                };
                numbers
                    .iter()
                    .map(letter)
                    .collect::<Option<_>>()
                    .ok_or_else(|| ReadFault::unread(at, "only 52 variables are letters"))
            }
            (Singular, _) => Ok(vec![self.key(tokens)?]),
            (Macaulay2, "_") => Ok(vec![self.key(tokens)?]),
            _ if tokens.len() == 1
                && tokens.kind(0) == Kind::Name
                && !self.bindings.contains(tokens.text(0))
                && self.format != Oscar =>
            {
                Ok(vec![tokens.text(0).to_owned()])
            }
            _ => {
                let value = self.value(tokens)?;
                let mut names = Vec::new();
                for leaf in value.leaves() {
                    match (leaf, leaf.as_variable()) {
                        (ScriptValue::Text(text), _) => names.extend(self.names_in(text, at)?),
                        (_, Some(variable)) => names.push(self.variables[variable].name.clone()),
                        _ => return Err(ReadFault::unread(at, "this does not name variables")),
                    }
                    self.allowance.check_variables(names.len(), at)?;
                }
                Ok(names)
            }
        }
    }

    /// The names in a string, with SymPy's ranges `x:3`, `x1:4` and `a:d`.
    fn names_in(&mut self, text: &str, at: usize) -> Read<Vec<String>> {
        self.allowance.spend(text.len() / 16, at)?;
        let digit = |c: char| c.is_ascii_digit();
        let spelt = |word: &str| {
            let Some((first, end)) = word.split_once(':') else { return word.to_owned() };
            match end.parse::<u32>().ok().and_then(|end| end.checked_sub(1)) {
                Some(last) if first.ends_with(digit) => format!("{first}..{last}"),
                Some(last) => format!("{first}0..{last}"),
                None => format!("{first}..{end}"),
            }
        };
        // A name such as `x_{1}` or `\alpha` is spelt for LaTeX.
        let words: Vec<String> = text
            .replace(['{', '}', '\\'], "")
            .split_inclusive([',', ' '])
            .map(|word| {
                let bare = word.trim_end_matches([',', ' ']);
                spelt(bare) + &word[bare.len()..]
            })
            .collect();
        Ok(Variables::listed(&words.concat(), self.allowance, at)?.names().to_vec())
    }

    /// Oscar's `x[1,1], x[2,1], ..` with the first index running fastest, or `x1, x2, ..` for `x#`.
    fn family(&mut self, stem: &str, ranges: Span, at: usize) -> Read<Vec<String>> {
        let mut tails = vec![String::new()];
        for entry in ranges.entries() {
            let numbers = self.numbers(entry, ":", ",")?;
            self.allowance.check_variables(tails.len() * numbers.len(), at)?;
            tails = numbers
                .iter()
                .flat_map(|n| tails.iter().map(move |tail| format!("{tail}{n}")))
                .collect();
        }
        let (stem, joined) = stem.strip_suffix('#').map_or((stem, false), |stem| (stem, true));
        let ending = |tail: &String| match joined {
            true => tail.replace(',', ""),
            false => format!("[{}]", tail.trim_start_matches(',')),
        };
        let names = appended(
            &[stem.to_owned()],
            &tails.iter().map(ending).collect::<Vec<_>>(),
            self.allowance,
            at,
        )?;
        self.checked(names, at)
    }

    /// The numbers of `1..3`, `3..1` or `2`, each after `prefix`.
    fn numbers(&mut self, tokens: Span, dots: &str, prefix: &str) -> Read<Vec<String>> {
        let ends = tokens.split(&[dots]);
        let at = tokens.at(0);
        let mut end = |tokens: Span| {
            let end = u32::try_from(self.integer(tokens)?).ok().filter(|_| ends.len() <= 2);
            end.ok_or_else(|| ReadFault::unread(at, "this range cannot be read"))
        };
        let first = end(ends[0])?;
        let last = end(ends[ends.len() - 1])?;
        self.allowance.check_variables(first.abs_diff(last) as usize, at)?;
        let mut numbers: Vec<_> =
            (first.min(last)..=first.max(last)).map(|n| format!("{prefix}{n}")).collect();
        if first > last {
            numbers.reverse();
        }
        Ok(numbers)
    }

    /// Fails unless plain text can spell the names, as traces and reports must.
    fn checked(&self, names: Vec<String>, at: usize) -> Read<Vec<String>> {
        let first = names.first().map_or("", String::as_str);
        match Variables::listed(first, self.allowance, at)?.names() {
            [same] if same == first => Ok(names),
            _ => Err(ReadFault::new(
                at,
                format!("{} cannot be the name of a variable", quoted(first)),
            )),
        }
    }
}
