//! The comments with which an export says what its system is.

use super::detect::comments;
use super::draft::{Draft, characteristic};
use super::fault::{Read, ReadFault};
use crate::system::marks::{CHARACTERISTIC, FIELD, ORDER, PROJECTIVE, WEIGHTS};
use crate::system::{MOST_WEIGHT, StatedOrder};

/// Takes in the marks of a text. Weights go by the order of the variables, so that must be its own.
pub fn read(text: &str, has_own_order: bool, draft: &mut Draft) -> Read<()> {
    let mut weights = None;
    for comment in comments(text).flat_map(|comment| comment.split(". ")) {
        let comment = comment.trim_end_matches(|c: char| c == '.' || c.is_control());
        let (sentence, list) = comment.split_once(WEIGHTS).unzip();
        if let Some(Ok(n)) = comment.strip_prefix(CHARACTERISTIC).map(str::parse) {
            draft.characteristic = characteristic(&n, 0).map_err(|fault| fault.moved_to(None))?;
        }
        if let Some(order) = comment.strip_prefix(ORDER) {
            draft.order = StatedOrder::named(order);
        }
        draft.has_field |= comment.eq_ignore_ascii_case(FIELD);
        if sentence.unwrap_or(comment).eq_ignore_ascii_case(PROJECTIVE) {
            draft.is_projective = true;
            weights = weights.or(list);
        }
    }
    let Some(list) = weights else { return Ok(()) };
    if !has_own_order {
        let message = "a comment gives the weights in the order of the variables in the file";
        return Err(ReadFault::new(None, message).advice("leave out --vars"));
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
