//! Scripts for Singular, Macaulay2 and Sage.

use std::collections::BTreeSet;

use super::Target;
use super::handout::{ExportedSet, ExportedSlice, Handout};
use crate::algebra::basis::MonomialOrder;
use crate::algebra::chow::{Bracket, ChowForm};
use crate::algebra::sparse::{Monomial, Polynomial, sum_text};
use crate::render::words;

/// Python compiles a sum by recursion, and fails on one of a few thousand terms.
const TERMS_OF_A_PYTHON_SUM: usize = 200;

const SINGULAR_FACTORING_BITS: u64 = 29;

/// Singular may overflow above this degree, unless its ring asks for longer exponents.
pub const SINGULAR_DEGREE: usize = (1 << 15) - 1;

pub fn write(handout: &Handout) -> String {
    let names = &handout.names;
    let mut script = Script { handout, text: String::new(), ring: String::new() };
    if let Some(renamed) = &names.renamed {
        script.comment(renamed);
    }
    handout.marks.iter().for_each(|mark| script.comment(mark));
    if names.target == Target::Singular {
        script.singular_preamble();
    }
    // The forms and the slices go first, so that the script ends in the ring of the ideals.
    handout.sets.iter().for_each(|set| script.factors(set));
    if handout.sets.iter().any(|set| set.slice.is_some()) {
        script.ring("S", &names.all);
    }
    for set in &handout.sets {
        if let (Some(points), Some(dimension)) = (&set.slice, set.dimension) {
            script.slice(points, dimension);
        }
    }
    script.ring("R", &names.variables);
    for set in &handout.sets {
        if let Some(title) = &set.title {
            script.paragraph();
            script.comment(title);
        }
        let name =
            set.dimension.map_or_else(|| "I".to_owned(), |dimension| format!("V{dimension}"));
        script.assign(Type::Ideal, &name, &set.generators);
        let ideal = script.saturate(names.fresh(&name));
        if handout.is_projective {
            script.projective(&ideal, set.dimension);
        }
    }
    script.text
}

#[derive(Clone, Copy)]
enum Type {
    Polynomial,
    List,
    Ideal,
}

struct Script<'a> {
    handout: &'a Handout<'a>,
    text: String,
    /// The name of the ring in force.
    ring: String,
}

impl Script<'_> {
    fn paragraph(&mut self) {
        if !self.text.ends_with("\n\n") {
            self.text.push('\n');
        }
    }

    fn comment(&mut self, sentence: &str) {
        let mark = match self.handout.names.target {
            Target::Singular => "//",
            Target::Macaulay2 => "--",
            _ => "#",
        };
        self.text += &format!("{mark} {sentence}.\n");
    }

    fn singular_preamble(&mut self) {
        if self.handout.prime.is_some_and(|p| p.get().bits() > SINGULAR_FACTORING_BITS) {
            self.comment("Above 2^29 Singular cannot factor, so do not trust its decompositions or radicals here");
        }
        if !self.handout.nonzero.is_empty() {
            self.text += "LIB \"elim.lib\";\n";
        }
    }

    /// Takes the inequations out of an ideal, and gives the name of what is left.
    fn saturate(&mut self, ideal: String) -> String {
        let Handout { names, nonzero, .. } = self.handout;
        if nonzero.is_empty() {
            return ideal;
        }
        self.paragraph();
        self.comment("The closure of the points at which no inequation vanishes");
        let [saturated, list] = ["J", "L"].map(|name| names.fresh(name));
        for (k, g) in nonzero.iter().enumerate() {
            let g = self.polynomial(g, &names.all, Type::Polynomial);
            let from = if k == 0 { &ideal } else { &saturated };
            self.text += &match names.target {
                // A list takes the result of sat both with its exponent and, as in later versions, without.
                Target::Singular if k == 0 => format!("list {list} = sat({ideal}, ideal({g}));\n"),
                Target::Singular => format!("{list} = sat({list}[1], ideal({g}));\n"),
                Target::Macaulay2 => format!("{saturated} = saturate({from}, {g});\n"),
                _ => format!("{saturated} = {from}.saturation({}.ideal([{g}]))[0]\n", self.ring),
            };
        }
        if names.target == Target::Singular {
            self.text += &format!("ideal {saturated} = {list}[1];\n");
        }
        saturated
    }

    /// Declares the projective scheme of an ideal, where the language has such a thing.
    fn projective(&mut self, ideal: &str, dimension: Option<usize>) {
        let suffix = dimension.map_or_else(String::new, |dimension| dimension.to_string());
        let name = self.handout.names.fresh(&format!("X{suffix}"));
        let ring = &self.ring;
        let is_usual = self.handout.weights.is_none();
        match self.handout.names.target {
            Target::Macaulay2 if is_usual || self.grading().is_some() => {
                self.text += &format!("{name} = Proj({ring}/{ideal});\n")
            }
            Target::Sage if is_usual => {
                self.text += &format!("{name} = ProjectiveSpace({ring}).subscheme({ideal})\n")
            }
            _ => {}
        }
    }

    /// The weights as a list, unless one is that of a generator, which no ring can take.
    fn grading(&self) -> Option<String> {
        self.handout.weights.as_ref().filter(|weights| !weights.contains(&0)).map(words::list)
    }

    /// One for the system's variables, and perhaps more.
    fn ring(&mut self, name: &str, variables: &[String]) {
        self.declare(name, variables, self.grading());
    }

    fn declare(&mut self, name: &str, variables: &[String], grading: Option<String>) {
        let [singular, macaulay2, sage] = match self.handout.order {
            MonomialOrder::Grevlex => ["dp", "", ""],
            MonomialOrder::Deglex => ["Dp", ", MonomialOrder => GLex", ", order='deglex'"],
            MonomialOrder::Lex => ["lp", ", MonomialOrder => Lex", ", order='lex'"],
        };
        let mut order =
            grading.as_ref().map_or_else(|| singular.to_owned(), |it| format!("wp({it})"));
        if self.handout.working_degree() > SINGULAR_DEGREE {
            order = format!("({order}, L({}))", i32::MAX);
        }
        let degrees = grading.map(|it| format!(", Degrees => {{{it}}}")).unwrap_or_default();
        let name = self.handout.names.fresh(name);
        let list = variables.join(", ");
        let n = variables.len();
        self.text += &match (self.handout.names.target, self.handout.prime) {
            (Target::Singular, None) => format!("ring {name} = 0, ({list}), {order};\n"),
            (Target::Singular, Some(p)) if p.get().bits() <= 31 => {
                format!("ring {name} = {p}, ({list}), {order};\n")
            }
            (Target::Singular, Some(p)) => {
                format!("ring {name} = (integer, {p}), ({list}), {order};\n")
            }
            (Target::Macaulay2, None) => format!("{name} = QQ[{list}{degrees}{macaulay2}];\n"),
            (Target::Macaulay2, Some(p)) => {
                format!("{name} = ZZ/{p}[{list}{degrees}{macaulay2}];\n")
            }
            // The count keeps one variable from making a ring whose ideals are all principal.
            (_, None) => format!("{name}.<{list}> = PolynomialRing(QQ, {n}{sage})\n"),
            (_, Some(p)) => format!("{name}.<{list}> = PolynomialRing(GF({p}), {n}{sage})\n"),
        };
        self.ring = name;
    }

    /// In a ring with a variable for each bracket that they have.
    fn factors(&mut self, set: &ExportedSet) {
        let (factors, rest) = match set.form.filter(|_| set.factors.is_empty()) {
            Some(whole) => (&vec![whole], String::new()),
            None => (&set.factors, set.rest()),
        };
        let Some(dimension) = set.dimension.filter(|_| !factors.is_empty()) else { return };
        let names = &self.handout.names;
        let all = factors.iter().flat_map(|form| &form.terms).flat_map(|term| &term.0);
        let brackets = Vec::from_iter(BTreeSet::from_iter(all));
        let name = |bracket: &&Bracket| {
            names.fresh(&bracket.iter().map(|j| format!("u{j}")).collect::<String>())
        };
        let variables: Vec<_> = brackets.iter().map(name).collect();
        let variable = |bracket: &Bracket| (brackets.partition_point(|known| *known < bracket), 1);
        let polynomial = |form: &&ChowForm| {
            let terms = form
                .terms
                .iter()
                .map(|(m, c)| (Monomial::from_powers(m.iter().map(variable)), c.clone()));
            Polynomial::from_terms(terms)
        };
        let list = names.fresh(&format!("chow{dimension}"));
        self.comment(&format!(
            "The Chow form of dimension {dimension} is the product of {list}{rest}"
        ));
        self.comment("There u0u2 is the bracket [0,2], the minor of U on columns 0 and 2");
        self.declare(&format!("B{dimension}"), &variables, None);
        self.assign_in(
            &variables,
            Type::List,
            &list,
            &Vec::from_iter(factors.iter().map(polynomial)),
        );
        self.paragraph();
    }

    fn slice(&mut self, points: &ExportedSlice, dimension: usize) {
        let symbols = &self.handout.names.all[self.handout.names.variables.len()..];
        let name = |stem: &str| format!("{stem}{dimension}");
        let [q, numerators, hyperplanes, parameter, modulus] =
            ["q", "numerators", "hyperplanes", "parameter", "modulus"]
                .map(|stem| self.handout.names.fresh(&name(stem)));
        self.paragraph();
        self.comment(&format!("On {hyperplanes}, the points of dimension {dimension} are {numerators} / {q}' at the roots of {q}"));
        self.comment(&format!("There {} is the value of {parameter}", symbols[0]));
        if let (Some(polynomial), Some(generator)) = (&points.modulus, symbols.get(1)) {
            self.comment(&format!(
                "The coefficients lie in the field in which {generator} is a root of {modulus}"
            ));
            self.assign(Type::Polynomial, &modulus, std::slice::from_ref(polynomial));
        }
        self.assign(Type::List, &hyperplanes, &points.hyperplanes);
        self.assign(Type::Polynomial, &parameter, std::slice::from_ref(&points.parameter));
        self.assign(Type::Polynomial, &q, std::slice::from_ref(&points.q));
        self.assign(Type::List, &numerators, &points.numerators);
        self.paragraph();
    }

    fn assign(&mut self, kind: Type, name: &str, polynomials: &[Polynomial]) {
        self.assign_in(&self.handout.names.all, kind, name, polynomials);
    }

    fn assign_in(&mut self, names: &[String], kind: Type, name: &str, polynomials: &[Polynomial]) {
        let name = self.handout.names.fresh(name);
        let ring = &self.ring;
        let texts: Vec<String> =
            polynomials.iter().map(|f| self.polynomial(f, names, kind)).collect();
        let body = match &texts[..] {
            [] | [_] => texts.concat(),
            _ => format!("\n  {}", texts.join(",\n  ")),
        };
        let spaced = if texts.len() == 1 { format!(" {body}") } else { body.clone() };
        self.text += &match (self.handout.names.target, kind) {
            (Target::Singular, Type::Polynomial) => format!("poly {name} = {body};\n"),
            (Target::Singular, Type::List) if texts.is_empty() => format!("list {name};\n"),
            (Target::Singular, Type::List) => format!("list {name} ={spaced};\n"),
            (Target::Singular, Type::Ideal) => format!("ideal {name} ={spaced};\n"),
            (Target::Macaulay2, Type::Polynomial) => format!("{name} = {body};\n"),
            (Target::Macaulay2, Type::List) => format!("{name} = {{{body}}};\n"),
            (Target::Macaulay2, Type::Ideal) => format!("{name} = ideal({body});\n"),
            (_, Type::Polynomial) => format!("{name} = {body}\n"),
            (_, Type::List) => format!("{name} = [{body}]\n"),
            (_, Type::Ideal) => format!("{name} = {ring}.ideal([{body}])\n"),
        };
    }

    /// A constant is put into the ring, where it would otherwise stay an integer.
    fn polynomial(&self, f: &Polynomial, names: &[String], within: Type) -> String {
        let ring = &self.ring;
        match (self.handout.names.target, f.degree(), within) {
            (Target::Macaulay2, 0, _) => format!("{}_{ring}", f.text(names)),
            (Target::Singular, 0, Type::List) => format!("poly({})", f.text(names)),
            (Target::Sage, 0, Type::List | Type::Polynomial) => {
                format!("{ring}({})", f.text(names))
            }
            (Target::Sage, ..) if f.terms().len() > TERMS_OF_A_PYTHON_SUM => {
                let chunks = f.terms().chunks(TERMS_OF_A_PYTHON_SUM);
                let sums =
                    chunks.map(|terms| sum_text(terms.iter().map(|(m, c)| (c, m.text(names)))));
                format!("sum([{}])", sums.collect::<Vec<_>>().join(",\n    "))
            }
            _ => f.text(names),
        }
    }
}
