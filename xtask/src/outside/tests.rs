//! Whatever a program does, it gives faces or a fault.

use std::fs;
use std::time::Duration;

use super::{Program, quoted};

fn run_within(limit: Duration, command: &str, count: usize) -> Result<Vec<Vec<usize>>, String> {
    let answer = Program { command: command.into(), limit }.run(&vec![[0.1, -0.0, 5e-324]; count]);
    answer.map(|answer| answer.faces).map_err(|fault| fault.to_string())
}

fn run(command: &str) -> Result<Vec<Vec<usize>>, String> {
    run_within(Duration::from_secs(60), command, 4)
}

#[test]
fn points_go_in_and_faces_come_out() {
    let command = r#"read line; [ "$line" = "0.1 -0.0 5e-324" ] && printf '# a note\n0 1 2\r\n\n 3\t2 1 0 # more'"#;
    assert_eq!(run(command), Ok(vec![vec![0, 1, 2], vec![3, 2, 1, 0]]));
}

#[test]
fn full_pipes_and_processes_left_behind_hold_nothing_up() {
    let command = "sleep 600 & yes | head -c 300000 >&2; yes '0 1 2' | head -n 50000";
    let faces = run_within(Duration::from_secs(60), command, 50_000);
    assert_eq!(faces.map(|faces| faces.len()), Ok(50_000));
}

#[test]
fn each_fault_is_named() {
    let faults = [
        ("echo 0 1 2; echo oh no >&2; exit 3", "it ends with exit status: 3, saying \"oh no\""),
        ("kill -s KILL $$", "it ends with signal: 9"),
        ("no-such-hull-program", "not found"),
        ("true", "it is empty"),
        ("echo 0 1 2; echo 1 2 4", "line 2 has \"4\", and an index is from 0 to 3"),
        ("echo 0 1 -1", "line 1 has \"-1\""),
        (r"printf '0 1 \033[2J\377'", "line 1 has \"\\u{1b}[2J\u{fffd}\""),
        ("echo 4", "line 1 has \"4\""),
        ("echo 0 1", "line 1 has fewer than three corners"),
        ("yes 0 1 2", "it is longer than 1050624 bytes"),
    ];
    for (command, message) in faults {
        let fault = run(command).unwrap_err();
        assert!(fault.contains(message), "{command}: {fault}");
    }
}

#[test]
fn a_hang_is_ended_with_all_that_it_started() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("it's alive");
    let command = format!("while :; do echo >> {}; done | cat", quoted(path.to_str().unwrap()));
    let fault = run_within(Duration::from_millis(300), &command, 4).unwrap_err();
    assert_eq!(fault, "it has not ended after 300ms");
    let size = || {
        std::thread::sleep(Duration::from_millis(100));
        fs::metadata(&path).map(|file| file.len()).ok()
    };
    assert_eq!(size(), size());
}
