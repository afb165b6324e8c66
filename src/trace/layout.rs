//! RON laid out for reading and diffing: what fits stays on one line, and the rest has one item
//! a line. `ron`'s own printer breaks by depth, which spreads the many empty calls over pages.

const WIDTH: usize = 100;
const INDENT: usize = 2;

/// Lays out what `ron::to_string` wrote: ASCII punctuation, no spaces, and escaped strings.
pub fn reflow(compact: &str) -> String {
    let tokens = tokens(compact);
    let mut out = String::with_capacity(compact.len() * 3 / 2);
    // For each open bracket, whether its items have a line each.
    let mut open: Vec<bool> = Vec::new();
    let new_line = |out: &mut String, depth: usize| {
        out.push('\n');
        out.extend(std::iter::repeat_n(' ', INDENT * depth));
    };
    for (index, &token) in tokens.iter().enumerate() {
        let broken = open.last() == Some(&true);
        match token {
            "," if broken => {
                out.push(',');
                new_line(&mut out, open.len());
            }
            "," | ":" => out.extend([token, " "]),
            ")" | "]" => {
                open.pop();
                if broken {
                    out.push(',');
                    new_line(&mut out, open.len());
                }
                out.push_str(token);
            }
            "(" | "[" => {
                let room = || WIDTH.saturating_sub(out.len() - out.rfind('\n').unwrap_or(0));
                let breaks = (broken || open.is_empty()) && !fits(&tokens[index..], room());
                out.push_str(token);
                open.push(breaks);
                if breaks {
                    new_line(&mut out, open.len());
                }
            }
            _ => out.push_str(token),
        }
    }
    out + "\n"
}

/// Whether the group that opens at the first token is empty or takes at most `room` bytes.
fn fits(tokens: &[&str], room: usize) -> bool {
    let mut depth = 0;
    let mut width = 0;
    for &token in tokens {
        width += token.len() + usize::from(matches!(token, "," | ":"));
        depth += i32::from(matches!(token, "(" | "[")) - i32::from(matches!(token, ")" | "]"));
        if depth == 0 || width > room.max(2) {
            break;
        }
    }
    width <= room.max(2)
}

/// Punctuation marks, and the names, numbers and strings between them.
fn tokens(compact: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    let mut start = 0;
    let mut quoted = false;
    let mut escaped = false;
    for (at, byte) in compact.bytes().enumerate() {
        quoted ^= byte == b'"' && !escaped;
        escaped = byte == b'\\' && !escaped;
        if !quoted && b"()[],:".contains(&byte) {
            let pair = [&compact[start..at], &compact[at..=at]];
            tokens.extend(pair.into_iter().filter(|token| !token.is_empty()));
            start = at + 1;
        }
    }
    tokens
}

/// An optional field that is left out when absent, and so needs no `Some(..)` when present.
pub mod bare {
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    pub fn serialize<T: Serialize, S: Serializer>(
        field: &Option<T>,
        serializer: S,
    ) -> Result<S::Ok, S::Error> {
        match field {
            Some(value) => value.serialize(serializer),
            None => serializer.serialize_none(),
        }
    }

    pub fn deserialize<'de, T: Deserialize<'de>, D: Deserializer<'de>>(
        deserializer: D,
    ) -> Result<Option<T>, D::Error> {
        T::deserialize(deserializer).map(Some)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: prop::test_runner::RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::with_cases(64)
        })]

        #[test]
        fn the_layout_changes_no_value(
            value in prop::collection::vec((any::<u8>(), prop::collection::vec(r#"[\\"'(),:\[\]a ←]{0,40}"#, 0..4)), 0..5)
        ) {
            let text = reflow(&ron::to_string(&value).unwrap());
            prop_assert_eq!(ron::from_str::<Vec<(u8, Vec<String>)>>(&text).unwrap(), value);
        }
    }
}
