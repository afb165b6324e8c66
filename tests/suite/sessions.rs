//! The example sessions match their index, and their traces are current.

use std::fs;

use crate::support::{chowder, diagnose, in_project};

#[test]
fn the_traces_are_those_that_the_index_describes() {
    let index = fs::read_to_string(in_project("sessions/README.md")).unwrap();
    let mut expected = vec!["README.md".to_owned()];
    for row in index.lines().filter(|line| line.starts_with("| `")) {
        let cells: Vec<_> = row.split('|').map(|cell| cell.trim().trim_matches('`')).collect();
        let files = ["ms", "ron"].map(|ending| format!("{}.{ending}", cells[1]));
        let [system, trace] = files.each_ref().map(|file| in_project("sessions").join(file));
        let mut arguments = vec!["trace", system.to_str().unwrap()];
        arguments.extend(cells[2].split(' '));
        let fresh = chowder(&arguments).exits(0).stdout;
        if std::env::var("INSTA_UPDATE").is_ok_and(|mode| mode == "always") {
            fs::write(&trace, &fresh).unwrap();
        }
        let is_current = fs::read_to_string(&trace).unwrap() == fresh;
        assert!(is_current, "{} is stale: see Snapshots in docs/contributing.md", files[1]);
        assert_eq!(diagnose(&[trace.to_str().unwrap()])["verdict"], cells[3], "{row}");
        expected.extend(files);
    }
    let files = fs::read_dir(in_project("sessions")).unwrap();
    let mut found: Vec<_> = files.map(|f| f.unwrap().file_name().into_string().unwrap()).collect();
    found.sort();
    expected.sort();
    assert_eq!(found, expected);
}
