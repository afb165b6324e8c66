//! The characters that pasting from a paper brings.

/// The names of the Greek letters that LaTeX knows, from α on.
pub const GREEK: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa",
    "lambda", "mu", "nu", "xi", "omicron", "pi", "rho", "varsigma", "sigma", "tau", "upsilon",
    "phi", "chi", "psi", "omega",
];

/// Whether a word is the name of a Greek letter, such as `mu`, `Gamma` or `varphi`.
pub fn is_greek(word: &str) -> bool {
    let word = word.strip_prefix("var").unwrap_or(word);
    GREEK.iter().any(|name| name.eq_ignore_ascii_case(word))
}

/// The character that a typographic one stands for.
pub fn ordinary(c: char) -> char {
    let shifted = |first: char, offset: u32| char::from_u32(first as u32 + offset).unwrap_or(c);
    match c {
        _ if c.is_ascii() => c,
        '−' | '‐' | '‑' | '‒' | '–' | '—' | '﹣' => '-',
        '·' | '×' | '⋅' | '∙' | '∗' => '*',
        '÷' | '⁄' | '∕' => '/',
        'ˆ' => '^',
        '′' | '’' | '‘' => '\'',
        '“' | '”' => '"',
        '⟨' | '〈' | '\u{2329}' => '<',
        '⟩' | '〉' | '\u{232a}' => '>',
        'µ' => 'μ',
        'ℎ' => 'h',
        // Invisible times.
        '\u{2062}' => ' ',
        '！'..='～' => shifted('!', c as u32 - '！' as u32),
        // The mathematical alphabets: 13 styles of A-Z a-z, then 5 of Greek.
        '\u{1d400}'..='\u{1d6a3}' => match (c as u32 - 0x1d400) % 52 {
            letter @ 0..26 => shifted('A', letter),
            letter => shifted('a', letter - 26),
        },
        '\u{1d6a8}'..='\u{1d7c9}' => match (c as u32 - 0x1d6a8) % 58 {
            17 | 25 => c,
            letter @ 0..25 => shifted('Α', letter),
            letter @ 26..51 => shifted('α', letter - 26),
            _ => c,
        },
        _ => c,
    }
}

/// Characters of no width, which mean nothing wherever they stand.
pub fn is_invisible(c: char) -> bool {
    matches!(c, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
}

pub fn from_superscript(c: char) -> Option<char> {
    translated(c, "⁰¹²³⁴⁵⁶⁷⁸⁹⁻ⁿⁱ", "0123456789-ni")
}

pub fn from_subscript(c: char) -> Option<char> {
    translated(c, "₀₁₂₃₄₅₆₇₈₉ₐₑₒₓₕₖₗₘₙₚₛₜᵢⱼ", "0123456789aeoxhklmnpstij")
}

fn translated(c: char, from: &str, to: &str) -> Option<char> {
    if c.is_ascii() {
        return None;
    }
    from.chars().zip(to.chars()).find(|pair| pair.0 == c).map(|pair| pair.1)
}

pub fn is_letter(c: char) -> bool {
    // Raised letters and the ordinal marks count as alphabetic, but are no part of a name.
    let raised = matches!(c, 'ª' | 'º' | '\u{2b0}'..='\u{2ff}' | '\u{1d2c}'..='\u{1dbf}');
    c.is_alphabetic()
        && !raised
        && !is_garbled(c)
        && from_superscript(c).is_none()
        && from_subscript(c).is_none()
}

/// Whether it starts what becomes of `²`, `−` or `α` where UTF-8 is taken for Latin-1.
pub fn is_garbled(c: char) -> bool {
    matches!(c, 'Â' | 'Ã' | 'Î' | 'Ï' | 'â' | 'ð')
}
