//! How the JSON of a list of primes tells which numbers were asked about.

use std::ops::RangeInclusive;

use num_bigint::BigUint;
use serde_json::{Value as Json, json};

use super::decimals;
use crate::diagnose::Ranges;

/// Fills in `range`. `claims` are the fields that say that a list is complete.
///
/// They speak of one range or of all primes, and no pair of ends describes a list with gaps. So for
/// a list they claim nothing, and what they would say stands in `asked`.
pub fn with_ranges(mut object: Json, claims: &[&str], ranges: Option<&Ranges>) -> Json {
    let ends = |range: &RangeInclusive<BigUint>| json!(decimals([range.start(), range.end()]));
    let Some(ranges) = ranges else { return object };
    if let Some(range) = ranges.as_one() {
        object["range"] = ends(range);
        return object;
    }
    let mut asked = json!({"ranges": Json::from_iter(ranges.parts().iter().map(ends))});
    for &claim in claims {
        asked[claim] = std::mem::replace(&mut object[claim], json!(false));
    }
    asked["complete_below"] = std::mem::replace(&mut object["complete_below"], json!("2"));
    object["asked"] = asked;
    object
}
