//! Names that a target can take.

use rustc_hash::FxHashSet;

use super::Target;
use crate::read::{GREEK, is_greek};

/// What Singular 4.3 and Macaulay2 1.21 define when they start.
const SINGULAR: &str = include_str!("singular.words");
const MACAULAY2: &str = include_str!("macaulay2.words");
/// What Singular's elim.lib, which saturates, defines besides.
const ELIM: &str = include_str!("elim.words");
/// Python's keywords, and what the script and Sage's preparser call.
const SAGE: &str = "False None True and as assert async await break class continue def del elif \
    else except finally for from global if import in is lambda nonlocal not or pass raise return \
    try while with yield GF Integer PolynomialRing ProjectiveSpace QQ sum";

pub struct Names {
    pub target: Target,
    /// The system's variables as the target spells them.
    pub variables: Vec<String>,
    /// These, followed by the symbols of slices.
    pub all: Vec<String>,
    /// A sentence on the names that had to change, fit for a comment.
    pub renamed: Option<String>,
    taken: FxHashSet<String>,
}

impl Names {
    pub fn new(variables: &[String], symbols: &[String], target: Target, saturates: bool) -> Self {
        let reserved = match target {
            Target::Singular => SINGULAR,
            Target::Macaulay2 => MACAULAY2,
            Target::Sage => SAGE,
            Target::Msolve | Target::Latex => "",
        };
        let loaded = if saturates && target == Target::Singular { ELIM } else { "" };
        let words = reserved.split_whitespace().chain(loaded.split_whitespace());
        let mut taken: FxHashSet<String> = words.map(str::to_owned).collect();
        let originals = [variables, symbols].concat();
        let nearest: Vec<String> = originals.iter().map(|name| nearest(name, target)).collect();
        // A name that can stay has the first claim.
        let stays: Vec<bool> = originals
            .iter()
            .zip(&nearest)
            .map(|(old, new)| {
                old == new && family(new, target).is_none() && taken.insert(new.clone())
            })
            .collect();
        let mut families = FxHashSet::default();
        let mut chosen = Vec::new();
        for (name, stays) in nearest.into_iter().zip(stays) {
            let fits = match family(&name, target) {
                // Macaulay2 cannot have both x and x_1.
                Some(stem) => {
                    families.contains(stem)
                        || (taken.insert(stem.to_owned()) && families.insert(stem.to_owned()))
                }
                None => true,
            };
            let name = if stays || (fits && !taken.contains(&name)) {
                name
            } else {
                unused(&name, &taken, target)
            };
            taken.insert(name.clone());
            chosen.push(name);
        }
        let all: Vec<String> = chosen.iter().map(|name| spelt(name, target)).collect();
        let changes = originals.iter().zip(&chosen).zip(&all).filter(|((old, new), _)| old != new);
        let changes: Vec<_> =
            changes.map(|((old, _), new)| format!("{new} is {}", harmless(old))).collect();
        let renamed = (!changes.is_empty()).then(|| format!("Renamed: {}", changes.join(", ")));
        Self { target, variables: all[..variables.len()].to_vec(), all, renamed, taken }
    }

    /// A name for a ring or an ideal, which no variable has.
    pub fn fresh(&self, wanted: &str) -> String {
        if self.taken.contains(wanted) {
            unused(wanted, &self.taken, self.target)
        } else {
            wanted.to_owned()
        }
    }
}

/// The name itself if the target's syntax allows it, and otherwise one that reads alike.
fn nearest(name: &str, target: Target) -> String {
    let (stem, indices) = parts(name);
    let each = |open: &str, close: &str| {
        indices.iter().map(|n| format!("{open}{n}{close}")).collect::<String>()
    };
    let plain = name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'_');
    let bracketed =
        |open, close| name.trim_start_matches('_') == format!("{stem}{}", each(open, close));
    match target {
        // The o1, o2, .. of Macaulay2 hold its outputs.
        Target::Macaulay2 if stem.strip_prefix('o').is_some_and(|n| n.parse::<u32>().is_ok()) => {
            format!("v{stem}{}", each("_", ""))
        }
        Target::Macaulay2 => stem + &each("_", ""),
        Target::Latex => {
            let letters = stem.trim_end_matches(|c: char| c.is_ascii_digit());
            match &stem[letters.len()..] {
                digits if !digits.is_empty() && (letters.len() == 1 || is_greek(letters)) => {
                    format!("{letters}_{digits}{}", each("_", ""))
                }
                _ => stem + &each("_", ""),
            }
        }
        _ if plain => name.to_owned(),
        Target::Singular if !indices.is_empty() => format!("{stem}{}", each("(", ")")),
        Target::Msolve if bracketed("[", "]") || bracketed("(", ")") => name.to_owned(),
        _ => stem + &each("_", ""),
    }
}

/// A stem of ASCII letters and digits, and the numbers that follow it.
fn parts(name: &str) -> (String, Vec<u32>) {
    let ascii = |c: char| match GREEK
        .get((c.to_lowercase().next().unwrap_or(c) as usize).wrapping_sub('α' as usize))
    {
        Some(word) if c.is_uppercase() => word[..1].to_uppercase() + &word[1..],
        Some(word) => (*word).to_owned(),
        None if c == '\'' => "p".to_owned(),
        None if c.is_ascii_alphanumeric() => c.to_string(),
        None => " ".to_owned(),
    };
    let text: String = name.chars().map(ascii).collect();
    let mut words: Vec<&str> = text.split_whitespace().collect();
    let mut indices = Vec::new();
    while let Some(index) = words.last().and_then(|word| {
        word.parse().ok().filter(|n: &u32| n >> 31 == 0 && n.to_string() == **word)
    }) {
        indices.insert(0, index);
        words.pop();
    }
    let stem = words.concat();
    (
        if stem.starts_with(|c: char| c.is_ascii_alphabetic()) { stem } else { format!("v{stem}") },
        indices,
    )
}

/// The stem of an indexed name, where the target lets that stem mean nothing else.
fn family(name: &str, target: Target) -> Option<&str> {
    match target {
        Target::Macaulay2 => name.split_once('_'),
        Target::Singular => name.split_once('('),
        _ => None,
    }
    .map(|pair| pair.0)
}

fn unused(name: &str, taken: &FxHashSet<String>, target: Target) -> String {
    let stem: String = name.chars().filter(char::is_ascii_alphanumeric).collect();
    let joint = if target == Target::Latex || stem.ends_with(|c: char| c.is_ascii_digit()) {
        "v"
    } else {
        ""
    };
    let mut candidates = (0..).map(|n| format!("{stem}{joint}{n}"));
    candidates.find(|candidate| !taken.contains(candidate)).unwrap_or_default()
}

/// How the target writes a name whose indices follow `_`.
fn spelt(name: &str, target: Target) -> String {
    let (stem, indices) = name.split_once('_').unwrap_or((name, ""));
    let indices = indices.replace('_', ",");
    match target {
        Target::Macaulay2 if indices.contains(',') => format!("{stem}_({indices})"),
        Target::Latex => {
            let command = (GREEK.contains(&stem) && stem != "omicron")
                || "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega varepsilon varphi vartheta".split(' ').any(|word| word == stem);
            let stem = match stem.len() {
                1 => stem.to_owned(),
                _ if command => format!("\\{stem}"),
                _ => format!("\\mathit{{{stem}}}"),
            };
            if indices.is_empty() { stem } else { format!("{stem}_{{{indices}}}") }
        }
        _ => name.to_owned(),
    }
}

/// A name without anything that could end a comment.
fn harmless(name: &str) -> String {
    name.chars()
        .map(|c| if c.is_alphanumeric() || "_[](),'@".contains(c) { c } else { '?' })
        .collect()
}
