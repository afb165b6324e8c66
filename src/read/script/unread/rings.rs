//! Whether later polynomials may lie in a ring that an unread statement makes.

use super::Parts;
use super::lexicon::{Role, role};
use super::survey::Standing;
use crate::read::Format::*;
use crate::read::script::interpreter::Interpreter;

const DECLARING: &str = "polynomialring polynomial_ring symbols var projectivespace affinespace";

/// The functions of Macaulay2 that take a ring, and are known to give none.
const OVER_A_RING: &str = "map matrix random genericMatrix genericSymmetricMatrix genericSkewMatrix \
    promote lift monomialCurveIdeal";

impl Interpreter<'_> {
    pub(super) fn changes_ring(&self, parts: &Parts, standing: Standing) -> bool {
        let anywhere = |words| parts.tokens.names().any(|i| parts.tokens.is_word(i, words));
        match self.format {
            Singular => anywhere("ring qring setring minpoly keepring"),
            Macaulay2 => anywhere("use") || self.may_make_a_ring(parts, standing),
            // A function that takes a field may well make variables, as `vring` does.
            Sympy if !self.variables.is_strict() && anywhere("QQ ZZ GF FF") => true,
            // Without a ring, the names that this one would have bound must not pass for symbols.
            Sage | Sympy | Magma | Oscar => {
                anywhere("inject_variables") || (!self.variables.is_strict() && anywhere(DECLARING))
            }
            _ => false,
        }
    }

    /// Macaulay2 binds the variables of each ring that is made or assigned.
    fn may_make_a_ring(&self, parts: &Parts, standing: Standing) -> bool {
        let source = parts.source;
        let is_ring = |i| source.is_word(i, "QQ ZZ RR CC") || self.bindings.is_ring(source.text(i));
        let opens = |i: usize| source.text(i) == "[";
        let adjoins = |i: usize| opens(i) && (parts.is_block || (i > 0 && is_ring(i - 1)));
        if source.outer().any(opens) || (0..source.len()).any(adjoins) {
            return true;
        }
        let head = (0..source.len()).find(|&i| source.text(i) != "(").unwrap_or(0);
        if is_ring(head) {
            return matches!(source.text(head + 1), "/" | "**" | "{" | "(" | "<" | "monoid");
        }
        if source.is_word(head, "ring") {
            return parts.assigned.is_some() && source.find(&["/"]).is_some();
        }
        let gives_none = source.is_word(head, OVER_A_RING)
            || role(source.text(head), Macaulay2).is_some_and(|role| role != Role::Computes);
        let is_whole =
            |i| self.bindings.is_ring(source.text(i)) && !matches!(source.text(i + 1), "^" | "_");
        let takes_one = source.names().any(is_whole) && standing <= Standing::Reworked;
        parts.assigned.is_some() && takes_one && !gives_none
    }
}
