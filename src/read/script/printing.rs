//! The one line that makes each system print what a script computes, in a form that is read.

use crate::read::Format::{self, *};
use crate::read::grammar::{among, tokenize};

/// The hint for a system that is computed. `statement` is the text from where it is given.
pub fn hint(format: Format, name: Option<&str>, statement: &str) -> String {
    let line = statement.lines().next().unwrap_or_default();
    let tokens = tokenize(&line[..line.floor_char_boundary(200)], 0, format);
    let tokens = tokens.all();
    let kinds = "ideal polynomialideal intersect system ellipticcurve elliptic_curve conic curve scheme \
        subscheme ellinit";
    let kind = tokens.names().map(|i| tokens.text(i)).find(|word| among(kinds, word));
    let command = match (format, kind.unwrap_or_default().to_ascii_lowercase().as_str()) {
        (Singular, _) => {
            r#"print("ring r = " + string(basering) + "; ideal i = " + string(@) + ";");"#
        }
        (Macaulay2, _) => {
            r#"(J -> print("R = " | toExternalString ring J | "; I = " | toString J)) ideal flatten {@}"#
        }
        (Sage, "ellipticcurve") => r#"print("EllipticCurve(%s)" % list(@.ainvs()))"#,
        (Sage, "ideal" | "intersect" | "") => "print(@)",
        (Sage, _) => "print(@.defining_ideal())",
        (Magma, "ellipticcurve") => r#"printf "E := EllipticCurve(%o);", aInvariants(@);"#,
        (Magma, "ideal" | "intersect" | "") => "print @;",
        (Magma, _) => "print DefiningIdeal(@);",
        (Oscar, "ideal" | "intersect") => r#"println(join(gens(@), ",\n"))"#,
        (Oscar, "system") => r#"println(join(expressions(@), ",\n"))"#,
        (Oscar, "elliptic_curve") => "println(equation(@))",
        (Oscar, _) => r#"println(join(@, ",\n"))"#,
        (Maple, "polynomialideal" | "intersect") => "lprint(Generators(@));",
        (Maple, _) => "lprint([op(@)]);",
        (Pari, "ellinit") => r#"print("ellinit(", @[1..5], ")")"#,
        (Pari, _) => "print(@)",
        (Mathematica, _) => "Print[InputForm[@]]",
        _ => "print(list(@))",
    };
    let command = command.replace('@', name.unwrap_or("F"));
    let start = if name.is_some() { "run" } else { "call the system F, run" };
    format!("{start} `{command}` after it, and give chowder what that prints")
}
