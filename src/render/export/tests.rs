use super::*;
use crate::read::{ReadOptions, read};
use crate::trace::{Details, Equations, Slice, StoredForm};

fn given(variables: &str, text: &str) -> System {
    let options =
        ReadOptions { variables: Some(vec![variables.to_owned()]), ..ReadOptions::default() };
    read(text.as_bytes(), &options).unwrap()
}

fn part(dimension: usize, generators: &[&str], complete: bool) -> Part {
    let generators = generators.iter().map(|&text| text.to_owned()).collect();
    let details = Details {
        equations: Some(Equations { generators, complete, up_to_degree: 2 }),
        components: Vec::new(),
        factors: Vec::new(),
        form: StoredForm::TooLarge { box_count: 9u8.into() },
        slice: None,
        normal_position: None,
    };
    Part { dimension, degree: 2, details }
}

#[test]
fn awkward_names_stay_distinct_and_read_back() {
    let names =
        "x,x1,x_1,x(1),x[1],x[1,2],x_1_2,_u[3],α,alpha,lambda,pi,ring,ideal,R,I,f,o1,x',é,@t,v_max";
    let sum: Vec<_> = given(names, "x")
        .variables
        .iter()
        .zip(2..)
        .map(|(name, e)| format!("{name}^{e}"))
        .collect();
    let original = given(names, &format!("{}, 6, 0", sum.join(" - ")));
    for target in Target::ALL {
        let text = system(&original, target).unwrap();
        let back: System = text.parse().unwrap_or_else(|error| panic!("{error}\n{text}"));
        assert_eq!(back.polynomials, original.polynomials, "{text}");
        assert_eq!(back.variables.len(), original.variables.len());
        assert_eq!(text.contains("Renamed: "), target != Target::Msolve, "{text}");
    }
}

#[test]
fn a_word_of_one_language_is_a_name_in_the_others() {
    let words = "setring qring fromsage importsympy usingoscar needspackage zz qq cc rr ff gf \
        Number expand gens tolist symbol";
    for word in words.split_whitespace() {
        for name in [word.to_owned(), format!("{word}[1]")] {
            let text = format!("{name},x\n0\n{name},\n{name}^2 - x,\n4");
            let original: System = text.parse().unwrap();
            for target in Target::ALL {
                let text = system(&original, target).unwrap();
                let back: System = text.parse().unwrap_or_else(|error| panic!("{error}\n{text}"));
                assert_eq!(back.polynomials, original.polynomials, "{text}");
            }
        }
    }
}

#[test]
fn long_polynomials_read_back() {
    let original = given("x,y,z", "-(x - y - z - 1)^10, -(x + y)^30");
    for target in Target::ALL {
        let back: System = system(&original, target).unwrap().parse().unwrap();
        assert_eq!(back.polynomials, original.polynomials, "{target}");
    }
}

#[test]
fn text_from_a_trace_never_becomes_code() {
    let name = "x\n\\input{a}^^M; system(\"sh\")".to_owned();
    let hostile = System::new(vec![name], given("x", "x").polynomials);
    for target in Target::ALL {
        let text = system(&hostile, target).unwrap();
        assert!(["\\input", "^^", "\"", "; s"].iter().all(|code| !text.contains(code)), "{text}");
        let code = part(0, &["x; quit"], true);
        assert!(value(&given("x", "x"), None, &code, target).is_err());
    }
}

#[test]
fn a_slice_comes_before_the_ideal() {
    let mut conic = part(1, &["x^2 - 5*y"], true);
    conic.details.slice = Some(Slice {
        hyperplanes: vec!["y - 1".to_owned()],
        parameter: "x".to_owned(),
        symbol: "T".to_owned(),
        q: "T^2 - 5".to_owned(),
        numerators: vec!["10".to_owned(), "2*T".to_owned()],
        extension: None,
    });
    let original = given("x,y", "x^2 - 5*y");
    let text = value(&original, None, &conic, Target::Macaulay2).unwrap();
    assert!(text.contains("q1 = T^2 - 5;\nnumerators1 = {\n  10_S,\n  2*T};"), "{text}");
    assert_eq!(text.parse::<System>().unwrap().polynomials, original.polynomials);
}

#[test]
fn what_a_target_cannot_hold_is_refused() {
    let original = given("x,y", "x*y");
    let refusal = |parts: Vec<Part>, prime: &str, target| {
        let found = Decomposition {
            stop: None,
            prime: prime.parse().ok(),
            degrees: Vec::new(),
            parts,
            limits: Default::default(),
        };
        decomposition(&original, &found, target).unwrap_err().to_string()
    };
    let whole = || part(2, &[], true);
    assert!(refusal(vec![part(1, &["x"], false)], "", Target::Sage).contains("cannot be exported"));
    assert!(refusal(vec![whole(), whole()], "", Target::Msolve).contains("one system"));
    assert!(refusal(vec![whole()], "2305843009213693951", Target::Msolve).contains("31 bits"));
}

#[test]
fn msolve_gets_only_what_it_reads_rightly() {
    let exported = |text: &str| system(&text.parse().unwrap(), Target::Msolve);
    assert_eq!(exported("x\n32003\nx - 10^23").unwrap(), "x\n32003\nx-7101\n");
    assert_eq!(exported("x\n7\n7*x^2 + x - 1, 14").unwrap(), "x\n7\nx-1,\n0\n");
    let refusal = |text: &str| exported(text).unwrap_err().to_string();

    assert!(exported("x^65535 - 1").is_ok() && exported("x^255 - y, y^255 - x").is_ok());
    // msolve gets each of these wrong. The last is Mora's, whose basis has the degree 90001.
    for text in [
        "x^65536 - 1",
        "x^32768*y^32768 - 1",
        "x^40000*y^40000 - 1, x - y",
        "x^21846*y^21846 - 1, x - y",
        "x^40000*y - 1, x*y^40000 - 1",
        "x^301 - y*z^299*w, x*y^299 - z^300, x^300*z - y^300*w",
    ] {
        assert!(refusal(text).contains("degree above 65535"), "{text}");
    }
    assert!(refusal("x*y, x != 0").contains("no inequations"));
    assert!(refusal("X = Proj(QQ[x,y]/(x*y))").contains("no projective space"));
}

#[test]
fn high_degrees_get_longer_exponents_in_singular_and_are_refused_for_sage() {
    let high = given("x,y,z,w", "x^40000 - 5*y");
    let script = system(&high, Target::Singular).unwrap();
    assert!(script.contains("(x, y, z, w), (dp, L(2147483647));"), "{script}");
    assert_eq!(script.parse::<System>().unwrap().polynomials, high.polynomials);
    assert!(system(&given("x,y,z,w", "x^32767 - y"), Target::Singular).unwrap().contains(", dp;"));

    let for_sage = |variables| system(&given(variables, "x^40000*y^40000 - 1"), Target::Sage);
    assert!(for_sage("x,y,z").is_ok());
    assert!(for_sage("x,y,z,w").unwrap_err().to_string().contains("degree above 65535"));
}

#[test]
fn singular_is_told_where_it_cannot_factor() {
    let warns = |p: u32| {
        let text = system(&format!("x\n{p}\nx^2 - 1").parse().unwrap(), Target::Singular);
        text.unwrap().contains("cannot factor")
    };
    assert!(!warns(536870909) && warns(536870923));
}

#[test]
fn inequations_and_projective_space_read_back() {
    let texts = [
        "x*J - L^2",
        "x*J = L^2, x != 0",
        "x*J*X = 0, sat*x = 0, x - J != 0, 6 != 0, 2*x*L != 0, 0 != 0, x - J != 0",
        "0 = 0, (x + J + L + X + sat)^7 != 0",
        "x - J, 3",
    ];
    for (text, is_projective) in texts.into_iter().flat_map(|text| [(text, false), (text, true)]) {
        let original = System { is_projective, ..given("x,J,L,X,sat", text) };
        for target in Target::ALL.into_iter().filter(|&target| target != Target::Msolve) {
            let text = system(&original, target).unwrap();
            let back: System = text.parse().unwrap_or_else(|error| panic!("{error}\n{text}"));
            assert_eq!(back.polynomials, original.polynomials, "{text}");
            assert_eq!(back.nonzero, original.nonzero, "{text}");
            assert_eq!(back.is_projective, is_projective, "{text}");
        }
    }
}

#[test]
fn a_part_is_closed_and_says_that_it_is_projective() {
    let original = System { is_projective: true, ..given("x,y,z", "x*y*z - y^3, y != 0") };
    let conic = part(1, &["x*z - y^2"], true);
    for target in Target::ALL.into_iter().filter(|&target| target != Target::Msolve) {
        let text = value(&original, None, &conic, target).unwrap();
        let back: System = text.parse().unwrap_or_else(|error| panic!("{error}\n{text}"));
        assert_eq!(back.polynomials, given("x,y,z", "x*z - y^2").polynomials, "{text}");
        assert!(back.is_projective && back.nonzero.is_empty(), "{text}");
    }
}
