//! The words and symbols of the screen, for the help and the manual.

/// A title, and terms with their meanings.
pub type Definitions = (&'static str, &'static [(&'static str, &'static str)]);

pub const GLOSSARY: [Definitions; 6] = [
    (
        "The prime",
        &[
            (
                "reduction",
                "what a set over Q becomes modulo p, with multiplicities and with what lies at infinity",
            ),
            ("good", "every call over Q reduces to the same call modulo p"),
            ("unlucky", "a call differs, and the result does not"),
            ("bad", "the result over Q does not reduce to the one modulo p"),
            ("undecided", "a limit stopped a comparison that the verdict needs"),
            ("divergence", "a call with an output that differs"),
            ("origin", "a divergence whose inputs agree"),
            ("change", "one way in which the result differs"),
            ("blame", "the steps at which the changes come in"),
        ],
    ),
    (
        "Fates and changes",
        &[
            ("same", "it reduces to a part of the value modulo p, once and alone"),
            (
                "new",
                "it is there modulo p, and nothing in the value over Q reduces to it; also: appeared",
            ),
            ("escaped", "modulo p it lies at infinity"),
            ("excluded", "modulo p an inequation vanishes on it"),
            ("merged", "components, or parts of one, fall together modulo p"),
            ("swallowed", "modulo p it lies in a component of higher dimension"),
            ("absorbed", "the equation vanishes on it modulo p, and over Q does not"),
        ],
    ),
    (
        "Causes of an origin",
        &[
            ("absorbed", "at a split: something is absorbed, and so is not cut"),
            ("escape", "at an intersect: something escapes"),
            ("collision", "at an intersect: something merges"),
            ("swallowed", "at a separate: something is swallowed"),
            ("excluded", "at an exclude: something is excluded"),
        ],
    ),
    (
        "Calls and their values",
        &[
            ("F1 G1 M1", "an equation; an inequation; a minor of the Jacobian"),
            ("step", "the number of a call"),
            ("dim k l n", "a dimension: the call's, a higher one, that of the space"),
            ("degree", "the number of points, or of those on generic hyperplanes"),
            (
                "component",
                "a part that is irreducible over Q or over F_p; a large value may stay unsplit",
            ),
            ("V", "the zero set so far, in one dimension"),
            ("split", "parts V into zero and proper"),
            ("zero", "the components of V on which the equation vanishes"),
            ("proper", "the others, which the equation cuts to one dimension less"),
            ("intersect", "makes that cut"),
            ("J", "what the cut gives"),
            ("union W", "joins zero and J, which gives W"),
            ("separate", "drops from Z what lies in a W of higher dimension"),
            ("Z", "what is left of W so far; in the end it is the new V"),
            ("exclude", "drops from V the components on which an inequation vanishes"),
            ("kept dropped", "the two outputs of a separate or an exclude"),
            ("from", "marks an input of the call"),
        ],
    ),
    (
        "Forms",
        &[
            (
                "Chow form",
                "for a set of dimension r, the polynomial that vanishes when r+1 hyperplanes, the rows of U, meet on it",
            ),
            ("[0,2]", "a bracket: the minor of U on columns 0 and 2; 0 is the constant"),
            ("C1 C2", "the factors of a form over Q, which are the forms of its components"),
            ("C∞", "the factor of a cut that lies at infinity"),
            (
                "line T",
                "the form with integers for U, and T in the constant column of its last row",
            ),
            ("valuation", "the power of p in a root T; a negative one lies at infinity modulo p"),
            ("accident", "what a line shows that the forms do not, such as two points with one T"),
            ("slice", "the points on hyperplanes, at the roots T of a polynomial q"),
        ],
    ),
    (
        "Symbols",
        &[
            ("= ≠ ?", "the value over Q reduces to the other; does not; unknown"),
            ("✗", "an origin"),
            ("● ┃", "a breakpoint; a call on the path that w found"),
            ("▶", "the cursor; a reason's component; the first term or factor that differs"),
            ("◆", "the component that is followed, or what it comes from or becomes"),
            ("0+2", "the degrees of the two outputs of a split"),
            ("1≠0", "the degrees over Q and modulo p"),
        ],
    ),
];
