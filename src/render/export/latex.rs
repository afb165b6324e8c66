//! LaTeX that needs only amsmath and amssymb.

use num_bigint::BigInt;

use super::handout::{ExportedSlice, Handout};
use crate::algebra::chow::{Bracket, ChowForm};
use crate::algebra::sparse::{Monomial, Polynomial, sum_text};
use crate::render::words;

/// The characters of source after which a row is broken at the next sign.
const ROW_LENGTH: usize = 100;

pub fn write(handout: &Handout) -> String {
    let names = &handout.names;
    let mut text =
        names.renamed.as_ref().map_or_else(String::new, |renamed| format!("% {renamed}.\n"));
    let field = handout
        .prime
        .map_or_else(|| "\\mathbb{Q}".to_owned(), |p| format!("\\mathbb{{F}}_{{{p}}}"));
    text.extend(handout.marks.iter().map(|mark| format!("% {mark}.\n")));
    let place = if handout.is_projective { "the homogeneous coordinate ring " } else { "" };
    let weights = handout.weights.iter().map(|all| format!(" with weights {}", words::list(all)));
    let weights: String = weights.collect();
    for set in &handout.sets {
        let title = set.title.as_deref().unwrap_or("The equations");
        text +=
            &format!("{title}, in {place}${field}[{}]${weights}:\n", names.variables.join(", "));
        let equations = set.generators.iter().map(|f| vanishing(f, &names.all));
        let inequations = handout.nonzero.iter().map(|g| polynomial(g, &names.all) + " \\neq 0");
        text += &display(equations.chain(inequations));
        if let Some(form) = set.form {
            text += "Its Chow form is\n";
            text += &display([brackets(form)]);
        }
        if !set.factors.is_empty() {
            text += &format!("Its Chow form is the product of the following{}:\n", set.rest());
            text += &display(set.factors.iter().map(|form| brackets(form)));
        }
        if let Some(points) = &set.slice {
            text += &slice(points, &names.all, names.variables.len());
        }
    }
    text
}

fn slice(points: &ExportedSlice, names: &[String], n: usize) -> String {
    let symbol = &names[n];
    let parameter = polynomial(&points.parameter, names);
    let q = if names.iter().any(|name| name == "q") { "\\mathfrak{q}" } else { "q" };
    let conditions = points.modulus.iter().chain(&points.hyperplanes).map(|f| vanishing(f, names));
    let roots = format!("{q} = {}", vanishing(&points.q, names));
    let coordinate = |(name, numerator)| format!("{name} {q}' = {}", polynomial(numerator, names));
    let coordinates = names.iter().zip(&points.numerators).map(coordinate);
    format!("Its slice, where ${symbol} = {parameter}$, is\n")
        + &display(conditions.chain([roots]).chain(coordinates))
}

fn vanishing(f: &Polynomial, names: &[String]) -> String {
    polynomial(f, names) + " = 0"
}

/// One equation a row, with a long one broken before its signs.
fn display(equations: impl IntoIterator<Item = String>) -> String {
    let broken = |equation: String| {
        let mut text = String::from("  &");
        let mut row_start = 0;
        for word in equation.split(' ') {
            if matches!(word, "+" | "-") && text.len() - row_start > ROW_LENGTH {
                row_start = text.len();
                text += " \\\\\n  & \\qquad";
            }
            text = text + " " + word;
        }
        text
    };
    let rows: Vec<String> = equations.into_iter().map(broken).collect();
    format!("\\begin{{align*}}\n{}.\n\\end{{align*}}\n", rows.join(", \\\\\n"))
}

fn polynomial(f: &Polynomial, names: &[String]) -> String {
    let monomial = |m: &Monomial| product(m.powers().map(|(v, e)| (names[v].clone(), e as usize)));
    sum(f.terms().iter().map(|(m, c)| (c, monomial(m))))
}

fn brackets(form: &ChowForm) -> String {
    let power = |run: &[Bracket]| {
        let columns: Vec<_> = run[0].iter().map(u16::to_string).collect();
        (format!("[{}]", columns.join(",")), run.len())
    };
    sum(form
        .terms
        .iter()
        .map(|(monomial, c)| (c, product(monomial.chunk_by(|a, b| a == b).map(power)))))
}

fn product(powers: impl Iterator<Item = (String, usize)>) -> String {
    let power = |(base, e)| if e == 1 { base } else { format!("{base}^{{{e}}}") };
    powers.map(power).collect::<Vec<_>>().join(" ")
}

fn sum<'a>(terms: impl Iterator<Item = (&'a BigInt, String)>) -> String {
    sum_text(terms).replace('*', " ")
}
