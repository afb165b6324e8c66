//! Which rows and columns of a formula start a new equation.

use super::formulas::Formula;
use super::lexer::{QUAD, RING, ROW};
use crate::read::fault::{Read, ReadFault};
use crate::read::grammar::{Gap, Kind, Span, Tokens};

/// The tokens without the mark of a ring and the `R =` that names it.
pub fn without_ring(tokens: Span) -> Tokens {
    let names_ring = |i: usize| matches!(tokens.text(i), "=" | ":=") && tokens.text(i + 1) == RING;
    let mut kept = Tokens::default();
    for i in (0..tokens.len())
        .filter(|&i| tokens.text(i) != RING && !names_ring(i) && !names_ring(i + 1))
    {
        kept.copy(tokens, i, tokens.gap(i));
    }
    kept
}

/// The formulas as one list, with commas in place of the rows and columns that separate.
pub fn resolve(formulas: &[(&Formula, Span)]) -> Read<Tokens> {
    let mut list = Formulas::default();
    for &(formula, tokens) in formulas {
        let ends = (0..tokens.len()).filter(|&i| tokens.text(i) == ROW).chain([tokens.len()]);
        let mut start = 0;
        let rows = ends.map(|end| tokens.part(std::mem::replace(&mut start, end + 1), end));
        let rows: Vec<Span> = rows.map(trimmed).filter(|row| !row.is_empty()).collect();
        let style = Style {
            equations: has_equals(tokens),
            commas: rows.iter().any(|row| matches!(row.text(row.last()), "," | ";")),
            one_equation: formula.one_equation,
        };
        for (k, &row) in rows.iter().enumerate() {
            if k == 0 || !list.runs_on(row, style)? {
                list.separate(row.at(0));
            }
            list.add(row, formula.by_lines)?;
        }
    }
    Ok(list.tokens)
}

pub fn is_relation(text: &str) -> bool {
    text == "=" || text == "!="
}

fn is_spacing(text: &str) -> bool {
    text == "&" || text == QUAD
}

/// A row without the spacing and the full stop at its end.
fn trimmed(row: Span) -> Span {
    let last = (0..row.len()).rfind(|&i| !is_spacing(row.text(i)) && row.text(i) != ".");
    row.part(0, last.map_or(0, |i| i + 1))
}

fn has_equals(tokens: Span) -> bool {
    (0..tokens.len()).any(|i| matches!(tokens.text(i), "=" | ":=" | "!="))
}

/// How the rows of one formula are written.
#[derive(Clone, Copy)]
struct Style {
    equations: bool,
    commas: bool,
    one_equation: bool,
}

#[derive(Default)]
struct Formulas {
    tokens: Tokens,
    /// Whether the equation under way has its `=`.
    equated: bool,
    /// Whether a row has been added to its right side.
    continued: bool,
}

impl Formulas {
    fn last(&self, back: usize) -> &str {
        let tokens = self.tokens.all();
        tokens.len().checked_sub(back + 1).map_or("", |i| tokens.text(i))
    }

    fn ends_operand(&self) -> bool {
        self.tokens.all().ends_operand(self.tokens.all().last())
    }

    fn separate(&mut self, at: usize) {
        if self.ends_operand() {
            self.tokens.push(Kind::Symbol, ",", at, Gap::None);
        }
        self.equated = false;
        self.continued = false;
    }

    /// Whether a row continues the equation of the row before.
    fn runs_on(&mut self, row: Span, style: Style) -> Read<bool> {
        let first = (0..row.len()).find(|&i| !is_spacing(row.text(i))).unwrap_or(0);
        let sign = row.text(first);
        let equals = has_equals(row);
        let doubt = || {
            ReadFault::new(row.at(first), "it is unclear how this row joins the one before")
                .hint("end each equation with a comma, and write each sign once")
        };
        if !self.ends_operand() {
            let repeated = self.last(0) == "-" && sign == "-";
            return if repeated { Err(doubt()) } else { Ok(!matches!(self.last(0), "," | ";")) };
        }
        if !matches!(sign, "+" | "-") {
            return Ok(matches!(row.kind(first), Kind::Symbol | Kind::Close));
        }
        if self.equated && equals {
            return if self.continued { Err(doubt()) } else { Ok(false) };
        }
        if style.equations {
            let complete = self.last(0) == "0" && is_relation(self.last(1));
            self.continued = self.equated && !complete;
            return Ok(!complete);
        }
        let indented = (0..first).any(|i| row.text(i) == QUAD);
        Ok(sign == "+"
            || indented
            || style.commas
            || style.one_equation
            || self.tokens.innermost() == "(")
    }

    fn add(&mut self, row: Span, by_lines: bool) -> Read<()> {
        let last_equals = (0..row.len()).rfind(|&i| is_relation(row.text(i)));
        // The widest spacing since the last token of this row.
        let mut spacing = "";
        let mut started = false;
        for i in 0..row.len() {
            let text = row.text(i);
            let at = row.at(i);
            if is_spacing(text) {
                spacing = if started && spacing != QUAD { text } else { spacing };
                continue;
            }
            let operand = matches!(row.kind(i), Kind::Name | Kind::Number | Kind::Open);
            let sign = matches!(text, "+" | "-");
            let another = self.equated && last_equals > Some(i);
            if self.ends_operand() && !spacing.is_empty() {
                if (operand && spacing == QUAD) || (another && (operand || sign)) {
                    self.separate(at);
                } else if operand && self.last(0).starts_with(|c: char| !c.is_ascii_digit()) {
                    return Err(ReadFault::new(
                        at,
                        "this column may hold a factor, or a new polynomial",
                    ));
                } else if sign && spacing == QUAD && !self.equated {
                    return Err(ReadFault::new(
                        at,
                        "this may continue the polynomial, or start another",
                    ));
                }
            } else if self.ends_operand() && operand && row.gap(i) == Gap::Line && !by_lines {
                return Err(ReadFault::new(at, "LaTeX would multiply across this line break")
                    .hint("separate equations by a comma or \\\\, or write \\cdot"));
            }
            self.tokens.copy(
                row,
                i,
                if by_lines { row.gap(i) } else { row.gap(i).min(Gap::Space) },
            );
            self.equated = is_relation(text) || (self.equated && !matches!(text, "," | ";"));
            spacing = "";
            started = true;
        }
        Ok(())
    }
}
