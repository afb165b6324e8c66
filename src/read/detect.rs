//! Telling the format from the content.

use super::Format::{self, *};
use super::{latex, msolve, phcpack, plain, printed, symbolicdata};

/// The bytes at each end of a line in which cues are sought.
const REACH: usize = 240;

/// Signs of each language with their weights, as `squeezed` writes them. A `^` first stands for the
/// start of a line or a statement. None is a bare word, which could be the name of a variable.
const CUES: &[(Format, u32, &str)] = &[
    (Singular, 9, "^lib\" ^setring~ ^setring( ^qring~"),
    (
        Macaulay2,
        9,
        "^needspackage\" ^needspackage( ^loadpackage\" ^loadpackage( \
        monomialorder=> ideal\"",
    ),
    (Macaulay2, 4, "qq[ zz[ kk[ rr[ cc[ zz/ ideal{ ideal~matrix"),
    (Macaulay2, 1, "=ideal( ^ideal( )["),
    (Sage, 20, "^sage: from~sage import~sage .< .objgen .inject_variables"),
    (Sage, 9, "qq[' zz[' )['"),
    (Sage, 5, "polynomialring( .ideal( =var( ^var( polygen( polygens( .groebner_basis( .gens()"),
    (Sage, 5, "ellipticcurve( =curve( ^curve( projectivespace( affinespace( .subscheme("),
    (Sympy, 12, "from~sympy import~sympy"),
    (Sympy, 5, "symbols( symbol( ^>>> =ring("),
    (Magma, 20, ">:= ideal< :=polynomialring( :=ellipticcurve( :=projectivespace( :=affinespace("),
    (Magma, 20, ":=hyperellipticcurve( :=weightedprojectivespace("),
    (
        Magma,
        9,
        "rationals() rationalfield() ^end~for ^end~if ^end~function append(~ :=scheme( :=curve(",
    ),
    (Maple, 6, "^with( ^restart: plex( tdeg( groebner:- ^interface( lprint("),
    // Magma writes this too.
    (Maple, 5, ":=["),
    (
        Pari,
        12,
        "ellinit( genus2red( hyperelldisc( hyperellcharpoly( hyperellratpoints( nfinit( polrev( gp> forprime(",
    ),
    (Pari, 6, "polresultant( poldisc( =concat( ^default("),
    (Oscar, 12, "^using~oscar ^julia> polynomial_ring( @polyvar ^@var qq[: zz[: )=polynomialring("),
    (Oscar, 9, ")=qq[ )=zz[ ,x=qq[ elliptic_curve( =system([ (system([ ^system([ )=gf("),
    (Oscar, 9, "=number_field( =quadratic_field( =cyclotomic_field( =finite_field("),
    (
        Mathematica,
        9,
        "groebnerbasis[ solve[ reduce[ eliminate[ clear[ clearall[ subscript[ unequal[",
    ),
    (Mathematica, 4, "(* _]:= &&"),
];

/// The lines at each end of a file in which cues are sought.
const LINES: usize = 2000;

/// The endings that tell a language where the content does not.
const ENDINGS: [(&str, Format); 11] = [
    (".sing", Singular),
    (".m2", Macaulay2),
    (".sage", Sage),
    (".py", Sympy),
    (".magma", Magma),
    (".mag", Magma),
    (".mpl", Maple),
    (".jl", Oscar),
    (".wl", Mathematica),
    (".wls", Mathematica),
    (".gp", Pari),
];

/// The syntax in which a text is read.
#[derive(Clone, Copy)]
pub struct Language {
    pub format: Format,
    /// Whether it is a script that shows no sign of any one language.
    pub is_guessed: bool,
}

impl From<Format> for Language {
    fn from(format: Format) -> Self {
        Self { format, is_guessed: false }
    }
}

/// `has_names` says that a name in it has been asked for.
pub fn language(text: &str, file: &str, has_names: bool) -> Language {
    let file = file.to_ascii_lowercase();
    let ending = ENDINGS.iter().find(|ending| file.ends_with(ending.0)).map(|ending| ending.1);
    let mut shown = by_content(text, ending);
    if shown.format == Plain && has_names && text.contains('=') {
        shown =
            Language { format: if text.contains(":=") { Maple } else { Sympy }, is_guessed: true };
    }
    ending.filter(|_| shown.is_guessed).map_or(shown, Language::from)
}

fn by_content(text: &str, ending: Option<Format>) -> Language {
    if symbolicdata::is_symbolicdata(text) {
        return SymbolicData.into();
    }
    if phcpack::is_phcpack(text) {
        return Phcpack.into();
    }
    if msolve::is_msolve(&text[..text.floor_char_boundary(1 << 18)]) {
        return Msolve.into();
    }
    let mut rest = text.lines().filter_map(code);
    let mut lines: Vec<&str> = rest.by_ref().take(LINES).collect();
    lines.extend(rest.rev().take(LINES));
    let squeezed: String = lines.iter().map(|line| squeezed(line)).collect();
    let score = |format: Format| -> u32 {
        let found = |cue: &&str| match cue.strip_prefix('^') {
            Some(word) => {
                ["\n", ";", "\n>"].iter().any(|start| squeezed.contains(&format!("{start}{word}")))
            }
            None => squeezed.contains(cue),
        };
        let rows = CUES.iter().filter(|row| row.0 == format);
        let cues: u32 =
            rows.map(|row| row.1 * row.2.split(' ').filter(found).count().min(2) as u32).sum();
        let score = cues + shape_score(format, &lines);
        // The ending outweighs a weak sign of another language.
        if score > 0 && ending == Some(format) { score + 5 } else { score }
    };
    let best = Format::ALL
        .into_iter()
        .rev()
        .map(|format| (score(format), format))
        .max_by_key(|pair| pair.0);
    let has = |cues: &[&str]| cues.iter().any(|cue| squeezed.contains(cue));
    let listed = has(&["=[", "={", "=<", "([", "({", "=ideal(", "\nideal("]);
    if best.is_none_or(|(score, _)| score < 9)
        && let Some(format) = printed::session_format(text)
    {
        return format.into();
    }
    let guessed = |format| Language { format, is_guessed: true };
    let is_assigned = |line: &&str| {
        let name = line.split('=').next().unwrap_or_default().trim_end_matches([' ', ':']);
        line.contains('=') && line.ends_with(';') && name.chars().all(char::is_alphanumeric)
    };
    match best {
        // A script may hold LaTeX in its strings and comments.
        Some((..9, _)) if ending != Some(Pari) && is_latex(&lines) => Latex.into(),
        Some((5, Maple)) => guessed(Maple),
        Some((4.., format)) => format.into(),
        _ if has(&["={", "\n{"]) && has(&["=="]) && ending != Some(Pari) => Mathematica.into(),
        _ if has(&["[eq(", ",eq(", "[ne(", ",ne("]) && !has(&[")=", "):"]) => Sympy.into(),
        _ if listed && has(&[":="]) => guessed(Maple),
        _ if ending == Some(Pari) && (text.contains("\\\\") || lines.iter().any(is_assigned)) => {
            Pari.into()
        }
        _ if !listed || plain::is_one_list(text) => Plain.into(),
        Some((1.., format)) if has(&["ideal("]) => guessed(format),
        _ if has(&["={"]) => guessed(Mathematica),
        _ if has(&["solve({"]) => guessed(Maple),
        _ if has(&["=[", "groebner([", "solve([", "ideal(["]) => guessed(Sympy),
        _ => Plain.into(),
    }
}

/// The lines near the start that are all comment, without their signs and full stops.
pub fn comments(text: &str) -> impl Iterator<Item = &str> {
    let lines = text.lines().take(LINES).filter(|line| code(line).is_none());
    lines
        .map(|line| line.trim_start_matches(['/', '-', '#', '%', ' ']).trim_end_matches(['.', ' ']))
}

/// A line without its comment, if anything is left.
fn code(line: &str) -> Option<&str> {
    let line = line.trim();
    let whole = ["//", "--", "%", "* ", "/*"].iter().any(|mark| line.starts_with(mark));
    let end = ["#", " // ", " -- "].iter().filter_map(|mark| line.find(mark)).min();
    Some(&line[..end.unwrap_or(line.len())]).filter(|code| !whole && !code.is_empty())
}

/// A line break, and the ends of a line in lower case. Spaces go, but leave a `~` between two words.
pub fn squeezed(line: &str) -> String {
    let (head, rest) = line.split_at(line.floor_char_boundary(REACH));
    let tail = &rest[rest.floor_char_boundary(rest.len().saturating_sub(REACH))..];
    let mut squeezed = String::from('\n');
    for part in [head, tail].concat().split_whitespace() {
        if squeezed.ends_with(char::is_alphanumeric) && part.starts_with(char::is_alphanumeric) {
            squeezed.push('~');
        }
        squeezed.push_str(part);
    }
    squeezed.to_ascii_lowercase()
}

/// Whether there is a command, a braced script or a formula, outside the strings of a script.
fn is_latex(lines: &[&str]) -> bool {
    lines.iter().flat_map(|line| line.split(['"', '`']).step_by(2)).any(|part| {
        let is_command = |(i, _): (usize, &str)| {
            let word =
                part[i + 1..].split(|c: char| !c.is_ascii_alphabetic()).next().unwrap_or_default();
            latex::is_command(word)
        };
        let formula = part.len() > 2 && part.starts_with('$') && part[1..].contains('$');
        formula || part.match_indices('\\').any(is_command)
    }) || (!lines.iter().any(|line| line.contains("ideal") || line.contains(":="))
        && lines.iter().any(|line| {
            let marked =
                ["^{", "_{", "\\(", "\\[ ", "&=", "& ="].iter().any(|mark| line.contains(mark));
            marked || line.ends_with("\\\\") || line.ends_with("\\]") || *line == "$$"
        }))
}

/// The signs that need spaces or digits to be told.
fn shape_score(format: Format, lines: &[&str]) -> u32 {
    let declares = |statement: &str| {
        let mut words = statement.trim_start_matches(['>', ' ']).splitn(2, char::is_whitespace);
        let kind = words.next().unwrap_or_default();
        let rest = words.next().unwrap_or_default().trim();
        let name = rest.split(['=', '(', ',']).next().unwrap_or_default().trim();
        ["ring", "ideal", "poly"].iter().any(|word| word.eq_ignore_ascii_case(kind))
            && name.starts_with(|c: char| c.is_alphabetic() || c == '@')
            && name.chars().all(|c| c.is_alphanumeric() || "_@".contains(c))
            && (rest.contains('=') || kind.eq_ignore_ascii_case("ring"))
    };
    let numbered = |line: &str, before: &str, after: &str| {
        line.strip_prefix(before).is_some_and(|rest| {
            let tail = rest.trim_start_matches(|c: char| c.is_ascii_digit());
            tail.len() < rest.len() && tail.starts_with(after)
        })
    };
    let shows = |line: &&str| match format {
        Singular => line.split(';').take(8).any(declares),
        Macaulay2 => numbered(line, "i", " : "),
        // As in `R, (x, y) = K[:x, :y]`.
        Oscar => line
            .split_once(") = ")
            .is_some_and(|(_, ring)| ring.contains("[:") && ring.contains(", :")),
        Mathematica => numbered(line, "In[", "]:="),
        Pari => {
            line.starts_with("? ")
                && line.contains('=')
                && lines.iter().take(8).any(|line| numbered(line, "%", " = "))
        }
        _ => false,
    };
    if lines.iter().any(shows) { 12 } else { 0 }
}
