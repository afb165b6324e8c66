//! Comments that say what a system is, for the syntaxes that have no other way.

use super::System;
use super::detect::comments;
use super::draft::Draft;
use super::fault::{Read, ReadFault};
use super::space::MOST_WEIGHT;

const PROJECTIVE: &str = "The variables are homogeneous coordinates";
const WEIGHTS: &str = " of weights ";
const FIELD: &str = "The first equation defines a number field";

impl System {
    /// That on its space, without a full stop.
    pub(crate) fn mark_of_space(&self) -> Option<String> {
        let weights = self.weights().map(|_| {
            let weights = self.coordinates().into_iter().map(|j| self.weight(j).to_string());
            WEIGHTS.to_owned() + &Vec::from_iter(weights).join(", ")
        });
        self.is_projective.then(|| PROJECTIVE.to_owned() + &weights.unwrap_or_default())
    }

    pub(crate) fn marks(&self) -> Vec<String> {
        self.mark_of_space().into_iter().chain(self.field.as_ref().map(|_| FIELD.into())).collect()
    }
}

/// Takes in the marks of a text. Weights go by the order of the variables, so that must be its own.
pub fn read(text: &str, has_own_order: bool, draft: &mut Draft) -> Read<()> {
    let mut weights = None;
    for comment in comments(text).flat_map(|comment| comment.split(". ")) {
        let (sentence, list) = comment.split_once(WEIGHTS).unzip();
        draft.has_field |= comment.eq_ignore_ascii_case(FIELD);
        if sentence.unwrap_or(comment).eq_ignore_ascii_case(PROJECTIVE) {
            draft.is_projective = true;
            weights = weights.or(list);
        }
    }
    let Some(list) = weights else { return Ok(()) };
    if !has_own_order {
        let message = "a comment gives the weights in the order of the variables in the file";
        return Err(ReadFault::new(None, message).hint("leave out --vars"));
    }
    let first = draft.equations.first().filter(|_| draft.has_field);
    let generator = first.and_then(|(f, _)| f.variables().next());
    let names = draft.variables.iter().enumerate().filter(|it| Some(it.0) != generator);
    let names: Vec<_> = names.map(|it| it.1.clone()).collect();
    let weight = |text: &str| text.trim().parse().ok().filter(|it| (1..=MOST_WEIGHT).contains(it));
    let weights: Option<Vec<u32>> = list.split(',').map(weight).collect();
    let weights = weights.filter(|weights| weights.len() == names.len()).ok_or_else(|| {
        ReadFault::new(None, "the comment on weights needs a positive one for each variable")
    })?;
    draft.weights = names.into_iter().zip(weights).collect();
    Ok(())
}
