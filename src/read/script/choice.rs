//! The choice of the system, and the remarks on it.

use super::candidates::{Candidate, Candidates, Likelihood};
use super::interpreter::Interpreter;
use super::printing;
use super::table::Generator;
use super::value::ScriptValue;
use crate::read::draft::Draft;
use crate::read::fault::{Read, ReadFault, line_number};
use crate::text::{abridged, quoted};

impl Interpreter<'_> {
    /// The system, with a remark that says which it is.
    pub fn choose(mut self, wanted: Option<&str>, text: &str) -> Read<Draft> {
        self.bindings.clear();
        let mut candidates = std::mem::take(&mut self.candidates);
        let Some(chosen) = candidates.take(wanted) else {
            let Some(name) = wanted else { return self.without_system(candidates, text) };
            let systems =
                candidates.of_rank(Likelihood::System).filter_map(|it| it.name.as_deref());
            let hint = format!("those given by their generators are: {}", abridged(systems));
            let message = format!("no ideal or list is called {}", quoted(name));
            return Err(ReadFault::new(None, message).hint(hint));
        };
        let others = candidates.of_rank(Likelihood::System).filter(|other| other.value.is_ok());
        let others = abridged(others.filter_map(|other| other.name.as_deref()));
        let name = chosen
            .name
            .as_deref()
            .map_or_else(String::new, |name| format!(" {}", abridged([name])));
        let noun = match &chosen.value {
            Err(fault) => {
                let fault = self.with_printing(fault, Some(&chosen), text);
                let way = format!("choose with --ideal among {others}");
                return Err(if others.is_empty() { fault } else { fault.or_else_try(&way) });
            }
            Ok(ScriptValue::Polynomial(_) | ScriptValue::Equation(_)) => "polynomial",
            Ok(ScriptValue::List(list)) if list.setting.space.is_some() => "variety",
            Ok(value) => {
                if value.is_ideal() {
                    "ideal"
                } else {
                    "list"
                }
            }
        };
        let mut remark =
            format!("The system is the {noun}{name} of line {}", line_number(text, chosen.at));
        remark += &if others.is_empty() {
            ".".to_owned()
        } else {
            format!("; --ideal can choose {others} instead.")
        };
        let skipped = remark_on_skipped(&candidates, chosen.at, text);
        let states_one =
            |candidate: &Candidate| candidate.value.as_ref().is_ok_and(ScriptValue::has_inequation);
        let stray =
            candidates.iter().find(|other| other.rank != Likelihood::System && states_one(other));
        let stray = stray.filter(|_| !states_one(&chosen)).map(|other| line_number(text, other.at));
        let assumes_one = |line: &str| {
            line.trim_start().starts_with("assume(") && (line.contains("!=") || line.contains("<>"))
        };
        let stray = stray.or_else(|| Some(text.lines().position(assumes_one)? + 1));
        drop(candidates);
        let mut draft = self.draft(chosen)?;
        draft.remarks.insert(0, remark);
        draft.remarks.extend(stray.map(|line| {
            format!("The inequation of line {line} is no part of it; --nonzero can add one.")
        }));
        draft.remarks.extend(skipped);
        Ok(draft)
    }

    /// The fault, with a hint on how to print the system if it has none.
    fn with_printing(
        &self,
        fault: &ReadFault,
        system: Option<&Candidate>,
        text: &str,
    ) -> ReadFault {
        if !fault.lacks_way_out() {
            return fault.clone();
        }
        let statement = system.map_or("", |system| &text[text.floor_char_boundary(system.at)..]);
        let name = system.and_then(|system| system.name.as_deref());
        let mut hint = match self.is_guessed {
            true => "name its language with --from, or have it print its polynomials".to_owned(),
            false => printing::hint(self.format, name, statement),
        };
        if self
            .variables
            .all()
            .iter()
            .any(|variable| matches!(variable.generator, Some(Generator::Root(_))))
        {
            hint += ", with the number field declared as it is here";
        }
        if self.is_guessed { fault.clone().advice(hint) } else { fault.clone().hint(hint) }
    }

    /// A script with no list is taken as its polynomials, if nothing else is done with them.
    fn without_system(&mut self, candidates: Candidates, text: &str) -> Read<Draft> {
        let spoilt = candidates.iter().rfind(|candidate| candidate.value.is_err());
        if let Some(fault) = spoilt
            .and_then(|candidate| candidate.value.as_ref().err())
            .or(self.variables.ring().as_ref().and_then(|ring| ring.as_ref().err()))
            .or(candidates.unread())
        {
            let list = spoilt.filter(|candidate| candidate.rank == Likelihood::Names);
            return Err(self.with_printing(fault, list, text));
        }
        let skipped = remark_on_skipped(&candidates, 0, text);
        let (polynomials, lists): (Vec<_>, Vec<_>) =
            candidates.into_all().partition(|candidate| candidate.rank == Likelihood::Polynomial);
        let Some(last) = polynomials.last() else {
            let has_variables = |list: &Candidate| {
                list.value.iter().flat_map(ScriptValue::variables).next().is_some()
            };
            let list = lists.into_iter().next_back().filter(has_variables);
            let mut draft = self.draft(list.ok_or_else(|| self.lack_of_a_system())?)?;
            draft.remarks.extend(skipped);
            return Ok(draft);
        };
        let entries =
            polynomials.iter().filter_map(|candidate| candidate.value.clone().ok()).collect();
        let value = ScriptValue::list(entries, self.allowance, last.at);
        let mut draft = self.draft(Candidate {
            name: None,
            value,
            ring: last.ring.clone(),
            setting: None,
            ..*last
        })?;
        draft.remarks.push(
            "There is no ideal or list, so the system is every polynomial that is given."
                .to_owned(),
        );
        draft.remarks.extend(skipped);
        Ok(draft)
    }

    fn lack_of_a_system(&self) -> ReadFault {
        let doubt = if self.is_guessed { "it shows no sign of its language, and " } else { "" };
        let format = self.format;
        let message =
            format!("{doubt}read as {format}, it holds no ideal and no list of polynomials");
        ReadFault::new(None, message).advice("if it is in another syntax, name that with --from")
    }
}

/// Counts the statements that were not run, and names what those after the byte `system` compute.
fn remark_on_skipped(candidates: &Candidates, system: usize, text: &str) -> Option<String> {
    let skipped = candidates.skipped();
    let mut lines: Vec<_> =
        skipped.iter().take(9).map(|it| line_number(text, it.0).to_string()).collect();
    lines.dedup();
    let noun = if lines.len() == 1 { "line" } else { "lines" };
    let lines = abridged(lines.iter().map(String::as_str));
    let mut remark = match skipped.len() {
        0 => return None,
        1 => format!("1 statement is skipped ({noun} {lines})"),
        count => format!("{count} statements are skipped ({noun} {lines})"),
    };
    let later = skipped.iter().filter(|it| it.0 > system).filter_map(|it| it.1.as_deref());
    let later = abridged(later);
    if !later.is_empty() {
        remark += &format!(", and what the script goes on to compute ({later}) is left aside");
    }
    Some(remark + ".")
}
