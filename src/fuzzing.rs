//! What the targets in `fuzz/` check of any input.

use std::time::Duration;

use num_bigint::BigInt;

use crate::algebra::integer::Prime;
use crate::algebra::sparse::Polynomial;
use crate::control::Control;
use crate::error::Error;
use crate::prove::{self, ClaimedSystem};
use crate::read::{Format, ReadLimits, ReadOptions, parse_polynomial, read};
use crate::render;
use crate::render::export::{self, Target};
use crate::system::System;
use crate::text::{decode, printable};
use crate::trace::Trace;

/// Bytes are refused with a safe message, or give a system that survives every export.
pub fn system(bytes: &[u8]) {
    // Small limits keep each run short, and are reached more often.
    let limits = ReadLimits {
        nesting: 40,
        degree: 1000,
        digits: 300,
        terms: 5000,
        variables: 60,
        ..ReadLimits::default()
    };
    // A last byte that no text ends in forces the format, or declares variables.
    let switch = bytes.last().and_then(|byte| byte.checked_sub(0xf0)).map(usize::from);
    let bytes = &bytes[..bytes.len() - usize::from(switch.is_some())];
    let options = ReadOptions {
        format: switch.and_then(|k| Format::ALL.get(k).copied()),
        variables: (switch == Some(14)).then(|| vec!["x,y,z".to_owned()]),
        ideal: (switch == Some(15)).then(|| "I".to_owned()),
        limits,
        ..ReadOptions::default()
    };
    match read(bytes, &options) {
        Ok(system) => check_system(&system),
        Err(error) => check_message(&error),
    }
}

/// Bytes are refused with a safe message, or give a trace that can be saved and stepped through.
pub fn trace(bytes: &[u8]) {
    match Trace::from_ron(bytes) {
        Ok(trace) => {
            assert_eq!(Trace::from_ron(trace.to_ron().as_bytes()).as_ref(), Ok(&trace));
            crate::tui::headless::tour(trace);
        }
        Err(error) => check_message(&error),
    }
}

/// Bytes are refused, or give a claim that can be printed and that small primes do not refute.
pub fn proof(bytes: &[u8]) {
    // The limit on work is some seconds, which would starve the search.
    let control = Control::default().with_timeout(Duration::from_millis(200));
    let Ok(Ok(claim)) = prove::verify(&decode(bytes), &control) else { return };
    let statement = render::proof::plain(&render::proof::claim(&claim));
    assert!(statement.lines().all(|line| line == printable(line)), "{statement:?}");
    let ClaimedSystem { variables, equations, nonzero, weights, codimension } = &claim.system;
    let is_small = equations.iter().chain(nonzero).all(|f| f.degree() < 20);
    if variables.len() > 4 || codimension.is_some() || !is_small {
        return;
    }
    for p in [2u32, 3] {
        let prime = Prime::new(p).unwrap();
        for number in u32::from(weights.is_some())..p.pow(variables.len() as u32) {
            let digit = |j: usize| BigInt::from(number / p.pow(j as u32) % p).into();
            let point: Vec<_> = (0..variables.len()).map(digit).collect();
            let vanishes = |f: &Polynomial| prime.divides(f.at(&point).numer());
            let solves = equations.iter().all(vanishes) && !nonzero.iter().any(vanishes);
            assert!(!solves || claim.primes.contains(&prime), "{statement}");
        }
    }
}

fn check_system(system: &System) {
    assert!(system.variables.iter().chain(&system.remarks).all(|text| *text == printable(text)));
    for (text, polynomial) in system.equations().zip(&system.polynomials) {
        assert_eq!(parse_polynomial(&text, &system.variables).as_ref(), Ok(polynomial));
    }
    for target in Target::ALL {
        let Ok(text) = export::system(system, target) else { continue };
        let back: System = text.parse().unwrap_or_else(|error| panic!("{error}\n{text}"));
        let is_reduced = target == Target::Msolve && system.characteristic.is_some();
        assert!(is_reduced || back.polynomials == system.polynomials, "{text}");
        assert_eq!(back.nonzero, system.nonzero, "{text}");
        assert_eq!(back.is_projective, system.is_projective, "{text}");
        assert_eq!(back.characteristic, system.characteristic, "{text}");
    }
}

fn check_message(error: &Error) {
    let message = error.to_string();
    assert!(
        message.len() < 2000 && message.lines().all(|line| line == printable(line)),
        "{message:?}"
    );
}
