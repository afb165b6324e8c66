//! Languages that are not read. A text in one is told so, and not advised about its commas.

use super::detect::squeezed;
use super::fault::{ReadFault, Reason};

/// The signs of each, as [`squeezed`] writes them.
const SIGNS: [(&str, &str); 10] = [
    ("SMT-LIB", "(set-logic (declare-const (declare-fun (define-sort (check-sat (assert("),
    ("Lean", "\nimport~mathlib :=by\n :=by~ \nexample( linear_combination polyrith"),
    ("Rocq", "\nrequire~import \nqed."),
    ("Isabelle", "\nimports~main \nby~algebra"),
    ("CoCoA", "::="),
    ("GAP", "indeterminate( indeterminatesofpolynomialring( polynomialring(rationals,"),
    ("Maxima", "(%i poly_reduced_grobner( poly_grobner( algsys( load(grobner)"),
    ("MATLAB", "\nsyms~"),
    ("REDUCE", "\nload_package~ \ntorder"),
    ("Circom", "\npragma~circom \nsignal~input <=="),
];

/// The lines in which signs are sought.
const LINES: usize = 2000;

/// The true cause of a fault, if the text is in one of these languages.
pub fn blame(fault: ReadFault, text: &str) -> ReadFault {
    let lines = text.lines().take(LINES).filter(|line| !line.trim_start().starts_with(['#', '%']));
    let squeezed = lines.map(squeezed).collect::<String>() + "\n";
    let is_shown = |signs: &str| signs.split(' ').any(|sign| squeezed.contains(sign));
    match SIGNS.iter().find(|language| is_shown(language.1)) {
        Some((name, _)) if fault.reason != Reason::Limit => {
            ReadFault::new(None, format!("this seems to be {name}, which chowder does not read"))
                .hint("write the equations one a line, such as x^2 - 5*y = 0")
        }
        _ => fault,
    }
}
