//! The last theorem, which is the one that a reader looks at.

use super::LeanFile;
use super::names::{LeanNames, identifier};
use crate::algebra::integer::Prime;
use crate::algebra::sparse::Minor;
use crate::prove::Premise;
use crate::render::proof::alternatives;
use crate::render::words;
use crate::system::unused_name;

impl LeanFile<'_> {
    /// In the user's names. Its hypotheses have none, so that those cannot clash.
    pub(super) fn theorem(&mut self, primes: &[Prime]) {
        let system = self.system;
        let is_taken = |name: &str| system.variables.iter().any(|it| it == name);
        let names = LeanNames {
            variables: system.variables.iter().map(|name| identifier(name)).collect(),
            field: unused_name(&system.variables, "K"),
            natural: if is_taken("Nat") { "_root_.Nat" } else { "Nat" },
        };
        let LeanNames { variables, field, .. } = &names;
        let zero = names.numeral(&0);
        let mut lines: Vec<_> =
            primes.iter().map(|p| format!("{} ≠ {zero} →", names.numeral(p))).collect();
        lines.push(format!("∀ ({} : {field}),", variables.join(" ")));
        for (premise, fact) in &self.premises {
            if let Premise::Minor(Minor { rows, columns }) = premise {
                let rows = words::list(rows.iter().map(|i| i + 1));
                let by = words::list(columns.iter().map(|&j| &variables[j]));
                lines.push(match columns.len() {
                    1 => format!("-- the derivative of equation {rows} by {by}"),
                    _ => format!("-- the minor of the derivatives of equations {rows} by {by}"),
                });
            }
            lines.push(format!("{} = {zero} →", names.polynomial(&fact.polynomial)));
        }
        lines.extend(system.nonzero.iter().map(|g| format!("{} ≠ {zero} →", names.polynomial(g))));

        let assumed: String = (0..primes.len()).map(|i| format!(" p{i}")).collect();
        let facts = (0..self.premises.len()).map(|i| format!("f{i}"));
        let facts: Vec<_> =
            facts.chain((0..system.nonzero.len()).map(|i| format!("g{i}"))).collect();
        let point = &self.point;
        let mut proof = format!(
            "  fun{assumed} {point} {} =>\n  have s : Proof.Solution {point} := ⟨{}⟩\n",
            facts.join(" "),
            facts.join(", ")
        );
        let chart = |chart: Option<usize>| {
            format!("Proof.chart{}{assumed} {}", chart.unwrap_or(0), self.hypotheses(chart)[1])
        };
        if system.weights.is_some() {
            lines.push(
                Vec::from_iter(variables.iter().map(|x| format!("{x} = {zero}"))).join(" ∧ "),
            );
            for j in 0..variables.len() {
                proof += &format!(
                    "  have z{j} : x{j} = 0 := Classical.byContradiction fun u => {}\n",
                    chart(Some(j))
                );
            }
            let zeros = words::list((0..variables.len()).map(|j| format!("z{j}")));
            proof += &if variables.len() == 1 {
                format!("  {zeros}\n")
            } else {
                format!("  ⟨{zeros}⟩\n")
            };
        } else {
            lines.push(if is_taken("False") { "_root_.False" } else { "False" }.to_owned());
            proof += &format!("  {}\n", chart(None));
        }
        let whose = if primes.is_empty() {
            "any field".to_owned()
        } else {
            format!("a field whose characteristic is not {}", alternatives(primes))
        };
        let but = if system.weights.is_some() { " but the origin" } else { "" };
        self.text += &format!(
            "/-- In {whose}, these conditions have no solution{but}. -/\n\
             theorem no_other_characteristic {{{field} : Type _}} [Field {field}] :\n    {} :=\n{proof}\n\
             #print axioms no_other_characteristic\n",
            lines.join("\n    ")
        );
    }
}
