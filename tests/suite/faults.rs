//! When the machine fails or time runs out: a clear message, and the old file is whole.
#![cfg(unix)]

use std::io::{BufRead, BufReader, Read};
use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};
use std::os::unix::process::CommandExt;
use std::process::{Command, Stdio};
use std::{fs, thread};

use tempfile::TempDir;

use crate::support::{BINARY, chowder, in_project, shell};

const RECORD: &str = "\"$0\" trace -e 'x^2 - 5*y, x*y - 1' -p 5";
/// What the old file holds. It is a system, so that it can also serve as the input.
const OLD: &str = "x - 1";
const NOBODY: u32 = 65534;

/// A folder that holds one file, `old.ron`.
fn folder() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("old.ron"), OLD).unwrap();
    folder
}

#[track_caller]
fn assert_untouched(folder: &TempDir) {
    assert_eq!(fs::read_to_string(folder.path().join("old.ron")).unwrap(), OLD);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1, "a temporary file is left");
}

fn cyclic(n: usize) -> String {
    let product = |start: usize, length| {
        (start..start + length).map(|j| format!("x{}", j % n)).collect::<Vec<_>>().join("*")
    };
    let sum = |length| (0..n).map(|start| product(start, length)).collect::<Vec<_>>().join("+");
    (1..n).map(sum).chain([product(0, n) + "-1"]).collect::<Vec<_>>().join(",")
}

#[test]
fn a_failed_run_keeps_the_old_file() {
    let folder = folder();
    shell("\"$0\" trace -e 'x^2 +' -p 5 -o old.ron", folder.path()).exits(2);
    let endless = format!("\"$0\" trace -e '{}' -p 5 -o old.ron --timeout 0.1", cyclic(9));
    shell(&endless, folder.path()).fails(3, "time limit");
    assert_untouched(&folder);
}

#[test]
fn a_disk_that_fills_during_a_save_keeps_the_old_file() {
    let folder = folder();
    let script = format!("ulimit -f 1; {RECORD} -o old.ron");
    shell(&script, folder.path()).fails(2, "cannot write old.ron: file too large");
    assert_untouched(&folder);
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_device_is_an_error() {
    let folder = folder();
    for command in [RECORD, "\"$0\" show -e x", "\"$0\" primes -e 2*x", "\"$0\" diagnose -e x -p 2"]
    {
        shell(&format!("{command} > /dev/full"), folder.path()).fails(2, "no space left");
    }
}

#[test]
fn a_kill_during_a_save_leaves_the_old_file_or_the_whole_new_one() {
    let folder = folder();
    let path = folder.path().join("old.ron");
    let system = vec!["x*y - 5*z"; 300].join(",");
    let arguments = ["trace", "-e", &system, "-p", "5"];
    let mut child = Command::new(BINARY);
    let mut child =
        child.args(arguments).arg("-o").arg(&path).stdout(Stdio::null()).spawn().unwrap();
    let saving = || {
        let sizes =
            fs::read_dir(folder.path()).unwrap().filter_map(|file| file.ok()?.metadata().ok());
        sizes.map(|file| file.len()).sum::<u64>() != OLD.len() as u64
    };
    while !saving() && child.try_wait().unwrap().is_none() {
        thread::yield_now();
    }
    child.kill().unwrap();
    child.wait().unwrap();
    let left = fs::read_to_string(path).unwrap();
    assert!(left == OLD || left == chowder(&arguments).exits(0).stdout);
}

#[test]
fn a_read_only_folder_is_refused() {
    let folder = folder();
    let programs = tempfile::tempdir().unwrap();
    let mut command = Command::new(BINARY);
    // Root may write anywhere, so then a copy of the program runs as another user.
    if folder.path().metadata().unwrap().uid() == 0 {
        shell("cp \"$0\" chowder && chmod 755 . chowder", programs.path()).exits(0);
        command = Command::new(programs.path().join("chowder"));
        command.uid(NOBODY);
    }
    let permit =
        |mode| fs::set_permissions(folder.path(), fs::Permissions::from_mode(mode)).unwrap();
    permit(0o555);
    command.args(["trace", "-e", "x", "-p", "5", "-o"]).arg(folder.path().join("old.ron"));
    let output = command.output().unwrap();
    permit(0o755);
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("old.ron: permission denied"));
    assert_untouched(&folder);
}

#[test]
fn a_save_keeps_links_and_permissions_and_spares_its_input() {
    let folder = folder();
    let old = folder.path().join("old.ron");
    let link = folder.path().join("link.ron");
    shell("\"$0\" trace old.ron -p 5 -o ./old.ron", folder.path()).fails(2, "is the input");
    shell(&format!("{RECORD} -o absent/new.ron"), folder.path()).fails(2, "no such file");
    shell(&format!("{RECORD} -o ."), folder.path()).fails(2, "is a directory");
    assert_untouched(&folder);

    fs::set_permissions(&old, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&old, &link).unwrap();
    shell(&format!("{RECORD} -o link.ron"), folder.path()).exits(0);
    assert!(link.is_symlink() && fs::read_to_string(&old).unwrap().starts_with("Trace("));
    assert_eq!(old.metadata().unwrap().mode() & 0o777, 0o640);
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let cases: [(&[&str], i32); 5] = [
        (&["show", "-e", "x", "--json"], 0),
        (&["completions", "bash"], 0),
        (&["trace", "-e", "5*x", "-p", "5"], 0),
        (&["diagnose", "-e", "5*x", "-p", "5"], 1),
        (&["primes", "-e", "2*x", "--range", "2..10^15"], 0),
    ];
    for (arguments, status) in cases {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = Command::new(BINARY).args(arguments).stdout(writer).output().unwrap();
        assert_eq!(
            (output.status.code(), &output.stderr[..]),
            (Some(status), &b""[..]),
            "{arguments:?}"
        );
    }
}

#[test]
fn the_timeout_ends_every_long_step() {
    let large = cyclic(9);
    let path = in_project("benches/systems/katsura-10.ms");
    let commands: [&[&str]; 7] = [
        &["diagnose", "-e", &large, "-p", "2"],
        &["decompose", "-e", &large],
        &["decompose", path.to_str().unwrap(), "--slice"],
        &["decompose", "-e", "x^4 + y^4 + z^4 - w, x*y*z*w - 1", "--max-terms", "1000000000000"],
        &["primes", "-e", &large],
        &["primes", "-e", "x - 1", "--range", "2..10^15"],
        &["bounds", "-e", &large],
    ];
    for arguments in commands {
        chowder(&[arguments, &["--timeout", "0.2"]].concat()).fails(3, "limit");
    }
}

#[test]
fn the_timeout_ends_a_wait_for_input() {
    let mut command = Command::new(BINARY);
    command.args(["show", "-", "--timeout", "0.1"]).stdin(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let mut message = String::new();
    child.stderr.take().unwrap().read_to_string(&mut message).unwrap();
    assert!(message.contains("time limit"), "{message}");
    assert_eq!(child.wait().unwrap().code(), Some(3));
}

#[test]
fn a_scan_that_is_interrupted_keeps_what_it_found() {
    let mut command = Command::new(BINARY);
    command.args(["primes", "-e", "6*x", "--range", "2..10^15"]).stdout(Stdio::piped());
    let mut child = command.stderr(Stdio::null()).spawn().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    assert!(lines.any(|line| line.starts_with("3 ")));
    shell(&format!("kill -INT {}", child.id()), folder().path()).exits(0);
    let rest: Vec<_> = lines.collect();
    assert!(rest.iter().any(|line| line.contains(" 2, 3 (incomplete")), "{rest:?}");
    assert!(!child.wait().unwrap().success());
}

#[test]
fn a_system_that_is_far_too_large_meets_a_stated_limit() {
    let script = format!(
        "ulimit -d 2097152; \"$0\" diagnose -e '{}' -p 32003 --limit memory=4M",
        cyclic(12)
    );
    shell(&script, folder().path()).fails(3, "--limit memory");
}
