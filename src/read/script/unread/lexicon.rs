//! What is known of the functions that are not run. Of any other, nothing is assumed.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::read::Format::{self, *};
use crate::read::grammar::among;
use crate::read::script::calls::{VARIETIES, WEIERSTRASS};

/// What a function does with a system. None of these changes its arguments.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// It asks about its first argument.
    Asks(Query),
    /// It gives something about a system that is no system: its leading terms, or the same ideal in
    /// other generators.
    Answers,
    /// It takes a system into another ring.
    Moves,
    /// It gives the generators that it is given, in another container.
    Keeps,
    /// It gives a number, a ring, a text, a picture or nothing.
    Measures,
    /// It makes an ideal or a variety of its arguments.
    Constructs,
    /// It makes an ideal in a way of its own.
    Builds,
    Saturates,
    /// It makes a list, entry by entry.
    Loops,
    /// It makes a list from a list, or a polynomial from a polynomial.
    Alters,
    /// It gives other polynomials.
    Computes,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Query {
    /// One that may as well be about a polynomial, a module, a matrix or a field.
    Vague,
    /// One for solutions, which may be those of one polynomial.
    Solutions,
    /// One about an ideal or a variety.
    Geometry,
    Basis,
}

const ROLES: [(Role, &str); 14] = [
    (
        Role::Asks(Query::Basis),
        "groebner groebnerbasis groebner_basis groebner_basis_f4 groebner_basis_modular \
        standard_basis gb gbasis std slimgb sba stdfglm stdhilb modstd",
    ),
    (
        Role::Asks(Query::Geometry),
        "vdim decompose primarydecomposition primary_decomposition minimalprimes minimal_primes \
        minprimes minimal_associated_primes associated_primes associatedprimes primdecgtz primdecsy \
        minassgtz minasschar facstd radical radicaldecomposition primedecomposition variety \
        varietysizeoveralgebraicclosure triangularize triangular_decomposition \
        triangmh triangl hilbertdimension iszerodimensional numberofsolutions irreducible_components \
        irreduciblecomponents badprimes is_smooth isnonsingular singular_points singularpoints \
        singularsubscheme ellglobalred elllocalred elltors ellrank ellap",
    ),
    (
        Role::Asks(Query::Solutions),
        "solve nsolve fsolve solvevalues nsolvevalues findinstance linsolve nonlinsolve solve_poly_system solve_triangulated \
        solvesystem polynomialsystem isolate real_solutions rational_solutions eliminate",
    ),
    (
        Role::Asks(Query::Vague),
        "basis dim dimension krull_dim vector_space_dimension degree codim mult conductor genus \
        is_singular issingular",
    ),
    (
        Role::Answers,
        "leadterm lead leading_ideal lt lm lc leadingterm leadingmonomial leadingmonomialideal mingens \
        trim interred interreduced_basis fglm transformed_basis minbase mstd kbase normal_basis res \
        resolution mres betti hilb hilbertseries hilbert_series hilbertpolynomial hilbert_polynomial \
        coker cokernel maxideal vars variables indets free_symbols changering changeorder",
    ),
    (Role::Moves, "change_ring imap fetch"),
    (
        Role::Keeps,
        "gens generators list tuple set sequence tolist entries flatten first transpose op expand \
        thread evaluate copy deepcopy collect sorted sort",
    ),
    (
        Role::Measures,
        "print println printf sprintf fprintf lprint show display pprint pretty_print latex tex str \
        repr format string tostring toexternalstring net netlist describe inputform write len size \
        length nops numelems numgens ngens nvars deg total_degree totaldegree range type typeof \
        class isinstance parent ring base_ring polynomialring polynomial_ring all any assert plot time timing elapsedtime \
        absolutetiming cputime realtime getabstime isprime is_prime isradical ishomogeneous \
        is_homogeneous issubset",
    ),
    (Role::Constructs, "ideal polynomialideal monomialideal proj spec"),
    (Role::Builds, "minors pfaffians katsura cyclic intersect intersection"),
    (Role::Saturates, "sat sat_with_exp saturate saturation"),
    (Role::Loops, "apply table do seq map array mapthread select filter scan"),
    (
        Role::Alters,
        "subs subst substitute sub eval replaceall join union cat concat vcat append take drop delete \
        remove rest most part vecextract",
    ),
    (
        Role::Computes,
        "factor reduce reduced normalform normal_form resultant discriminant diff jacobian matrix \
        vector det sum prod gcd lcm gcd_list lcm_list min max zip enumerate reversed product \
        combinations permutations poly lambdify simplify cancel together ratsimpmodprime \
        linear_eq_to_matrix is_groebner elimination_ideal quotient quotient_ring quo",
    ),
];

static BY_NAME: LazyLock<FxHashMap<&str, Role>> = LazyLock::new(|| {
    let rows =
        ROLES.into_iter().chain([VARIETIES, WEIERSTRASS].map(|names| (Role::Constructs, names)));
    rows.flat_map(|(role, names)| names.split(' ').map(move |name| (name, role))).collect()
});

pub fn role(name: &str, format: Format) -> Option<Role> {
    let is = |names| among(names, name);
    match format {
        Mathematica if is("reduce") => Some(Role::Asks(Query::Solutions)),
        Maple if is("basis") => Some(Role::Asks(Query::Basis)),
        Singular if is("simplify") => Some(Role::Answers),
        Oscar if is("system") => Some(Role::Constructs),
        Pari if is("vector") => Some(Role::Loops),
        Pari if name.starts_with("hyperell") => Some(Role::Constructs),
        _ => BY_NAME.get(name.to_ascii_lowercase().as_str()).copied(),
    }
}

/// Whether a function of this name computes something about a system, such as a Gröbner basis.
pub fn is_question(name: &str) -> bool {
    let role = role(name, Mathematica);
    matches!(role, Some(Role::Asks(_) | Role::Answers | Role::Saturates))
}

/// The options of a question that choose a method, or the form of its answer.
pub fn harmless_options(format: Format) -> &'static str {
    match format {
        Macaulay2 => {
            "Algorithm Strategy Verbosity Verbose DegreeLimit BasisElementLimit PairLimit \
            CodimensionLimit HardDegreeLimit SubringLimit SyzygyLimit SyzygyRows Syzygies ChangeMatrix \
            Hilbert GBDegrees MaxReductionCount StopBeforeComputation StopWithMinimalGenerators \
            MinimalGenerators Unmixed CompleteIntersection MGBOptions Software"
        }
        Sage => {
            "algorithm prot deg_bound mult_bound proof ring verbose solution_dict multiplicities \
            to_poly_solve explicit_solutions domain"
        }
        Sympy => {
            "method polys symmetric field dict set check manual simplify rational force numerical minimal \
            particular quick warn cubics quartics quintics strict prec verify"
        }
        Magma => {
            "Al Faugere Dense HFE Homogenize Nthreads PairsLimit ReductionHeuristic \
            RemoveRedundant ReduceInitial ReduceByNew GlobalModular Sparse Digits"
        }
        Maple => "method output maxsols explicit allsolutions digits tryhard",
        Oscar => {
            "algorithm complete_reduction info_level nr_thrds la_option initial_hts max_nr_pairs \
            precision cache reduced certify linalg loglevel seed threading show_progress start_system"
        }
        Mathematica => {
            "Method CoefficientDomain WorkingPrecision Tolerance Cubics Quartics Backsubstitution \
            VerifySolutions MaxExtraConditions MaxRoots GeneratedParameters"
        }
        _ => "",
    }
}

/// The words that say among which numbers solutions are sought, or how they are written.
pub const DOMAINS: &str = "Reals Complexes Rationals Integers Algebraics real complex explicit \
    allsolutions RR CC RDF CDF AA RealField ComplexField true false";

/// The words that part a statement into clauses. They keep their case, since `If` may be a name.
pub fn is_keyword(word: &str, format: Format) -> bool {
    match word {
        "for" | "while" | "if" | "else" | "try" | "return" | "break" | "continue" => {
            format != Mathematica
        }
        "elif" | "except" | "finally" | "with" | "as" | "pass" | "lambda" | "assert" | "syms"
            if format.is_python() =>
        {
            true
        }
        "export" | "exportto" | "type" | "listvar" => format == Singular,
        "then" | "do" | "to" => {
            matches!(format, Macaulay2 | Magma | Maple) || (word, format) == ("do", Oscar)
        }
        "from" => matches!(format, Macaulay2 | Maple),
        "elif" | "by" => matches!(format, Magma | Maple),
        "when" => matches!(format, Macaulay2 | Magma),
        "end" => matches!(format, Magma | Maple | Oscar),
        "time" => matches!(format, Macaulay2 | Magma | Oscar),
        "assert" => matches!(format, Magma | Oscar),
        "list" | "elapsedTime" => format == Macaulay2,
        "repeat" | "until" | "case" | "where" | "print" | "printf" => format == Magma,
        "od" | "fi" => format == Maple,
        "elseif" | "begin" | "let" | "catch" | "finally" | "const" | "global" | "local"
        | "show" => format == Oscar,
        _ => false,
    }
}

pub fn is_comparison(sign: &str) -> bool {
    matches!(sign, "==" | "!=" | "===" | "=!=" | "=" | "<" | ">" | "<=" | ">=" | "&&" | "||")
        || matches!(sign, "in" | "not" | "and" | "or" | "is" | "subset" | "notin")
        || matches!(sign, "eq" | "ne" | "lt" | "gt" | "le" | "ge")
}

/// Whether a word is an operator, where it stands between two operands.
pub fn is_infix(word: &str) -> bool {
    matches!(
        word,
        "cat" | "join" | "meet" | "diff" | "div" | "mod" | "union" | "intersect" | "minus"
    )
}
