//! How the formats differ in their words and their precedence.

use crate::read::Format::{self, *};

/// How `a^b^c` is read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tower {
    Left,
    Right,
    Refused,
}

/// When two factors may stand side by side without `*`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Juxtaposition {
    /// Anywhere, with the precedence of `*`.
    Free,
    /// Only after a constant, as in `2x`, and binding more tightly than `/`.
    Coefficient,
}

impl Format {
    pub(in crate::read) fn is_script(self) -> bool {
        !matches!(self, Plain | Latex | Msolve | Phcpack | SymbolicData)
    }

    pub(in crate::read) fn is_python(self) -> bool {
        matches!(self, Sage | Sympy)
    }

    /// Whether a polynomial lies in a ring that is declared, at least where there is one.
    pub(in crate::read) fn has_rings(self) -> bool {
        !matches!(self, Maple | Mathematica | Pari)
    }

    /// Whether two names can stand for one list, so that each sees a change of it.
    pub(in crate::read) fn shares_lists(self) -> bool {
        matches!(self, Sage | Sympy | Oscar)
    }

    pub(super) fn line_comments(self) -> &'static [&'static str] {
        match self {
            Latex => &["%"],
            Singular => &["//", "#"],
            Magma => &["//"],
            Pari => &["\\\\"],
            Macaulay2 => &["--", "#!"],
            Plain | Msolve | Sage | Sympy | Maple | Oscar => &["#"],
            Mathematica => &["#!"],
            Phcpack | SymbolicData => &[],
        }
    }

    /// The start and end of each kind of comment, and whether it nests.
    pub(super) fn block_comments(self) -> &'static [(&'static str, &'static str, bool)] {
        match self {
            Plain | Singular | Magma | Pari => &[("/*", "*/", false)],
            Macaulay2 => &[("-*", "*-", false), ("{*", "*}", false)],
            Maple | Mathematica => &[("(*", "*)", true)],
            Oscar => &[("#=", "=#", true)],
            _ => &[],
        }
    }

    /// The delimiters of strings, longest first.
    pub(super) fn quotes(self) -> &'static [&'static str] {
        match self {
            Sage | Sympy => &["\"\"\"", "'''", "\"", "'"],
            Oscar => &["\"\"\"", "\""],
            Macaulay2 => &["///", "\""],
            Maple => &["\"", "`"],
            Singular | Magma | Mathematica | Pari => &["\""],
            _ => &[],
        }
    }

    /// Whether a name may hold this character, besides letters and digits.
    pub(super) fn is_name_mark(self, c: char) -> bool {
        match self {
            Plain | Latex | Msolve | Singular => matches!(c, '_' | '\'' | '@'),
            Macaulay2 => c == '\'',
            Mathematica => false,
            _ => c == '_',
        }
    }

    /// The symbols of several characters, longest first.
    pub(super) fn operators(self) -> &'static [&'static str] {
        match self {
            Singular => &["**", "==", "..", "++", "--", "<=", ">=", "!=", "<>", "::"],
            Macaulay2 => &[
                "===", "=!=", "**", "==", ":=", "->", "<-", "=>", "..", "//", "<=", ">=", "!=",
                "+=", "-=", "*=", "/=", "|=",
            ],
            Sage | Sympy | Oscar => &[
                "...", "**", "==", "->", "=>", "..", "//", "<=", ">=", "!=", "+=", "-=", "*=",
                "/=", "^=", "|=", "::", "&&", ":=",
            ],
            Pari => &[
                "===", "==", "->", "<-", "..", "<=", ">=", "!=", "+=", "-=", "*=", "/=", "&&",
                "||", "++", "--",
            ],
            Magma => &["+:=", "-:=", "*:=", "/:=", "^:=", ":=", "->", ".."],
            Maple => {
                &["**", ":=", "->", "..", "<=", ">=", "<>", "::", ":-", "+=", "-=", "*=", ",="]
            }
            Mathematica => &[
                "===", "=!=", "//=", "**", "==", ":=", "->", ":>", "//", "/.", "<=", ">=", "!=",
                "+=", "-=", "*=", "/=", "&&", "||", "++", "--", "=.",
            ],
            _ => &["...", "=/=", "=!=", "**", "==", ":=", "..", "//", "<=", ">=", "!=", "<>"],
        }
    }

    /// Whether `2e3` is a number. Where it is not, `2.0e3` still is, except in Mathematica.
    pub(super) fn has_bare_exponents(self) -> bool {
        !matches!(self, Singular | Mathematica | Latex)
    }

    /// Whether a backslash at the end of a line may fall inside a number or a name.
    pub(super) fn breaks_words(self) -> bool {
        matches!(self, Plain | Maple | Magma | Mathematica)
    }

    pub(super) fn has_angle_brackets(self) -> bool {
        matches!(self, Plain | Latex | Magma | Maple)
    }

    pub(super) fn tower(self) -> Tower {
        match self {
            Singular | Macaulay2 => Tower::Left,
            Maple | Msolve | Phcpack | SymbolicData => Tower::Refused,
            _ => Tower::Right,
        }
    }

    pub(super) fn juxtaposition(self) -> Juxtaposition {
        match self {
            Plain | Latex | Mathematica => Juxtaposition::Free,
            _ => Juxtaposition::Coefficient,
        }
    }

    /// Whether `**` is a power, and not a tensor or a non-commutative product.
    pub(super) fn has_star_power(self) -> bool {
        !matches!(self, Macaulay2 | Mathematica)
    }
}
