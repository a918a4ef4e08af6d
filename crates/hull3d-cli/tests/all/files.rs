//! Files and pipes.

use std::{fs, io::Write};

use crate::{CUBE, Folder};

#[test]
fn every_output_reads_back_to_the_same_hull() {
    let folder = Folder::with(&[("cube.xyz", CUBE)]);
    for name in ["json", "obj", "off", "ply", "stl", "glb", "xyz", "csv", "npy", "PLY.gz"] {
        folder.output(&format!("cube.xyz -o hull.{name}"), b"");
        let json = folder.json("", &folder.file(&format!("hull.{name}")));
        assert_eq!(
            (json["faces"].as_array().unwrap().len(), json["volume"].as_f64()),
            (6, Some(8.0)),
            "{name}"
        );
    }
}

#[test]
fn a_failure_leaves_the_old_file_and_nothing_else() {
    let folder = Folder::with(&[("hull.stl", "old")]);
    // The first fails in reading, and the second in writing.
    for input in ["0 0 0\n1 x 1\n", "0 0 0\n1 1 1\n"] {
        assert_eq!(folder.run("-o hull.stl", input.as_bytes()).status.code(), Some(1));
        assert_eq!(folder.file("hull.stl"), b"old");
        assert_eq!(fs::read_dir(&folder.0).unwrap().count(), 1);
    }
}

#[test]
fn bad_paths_are_found_before_any_input_is_read() {
    let folder = Folder::with(&[]);
    for (args, start) in [
        ("- missing.xyz", "error: missing.xyz: "),
        ("-o missing/hull.obj", "error: cannot write missing/hull.obj: "),
        ("-o . --to obj", "error: cannot write .: "),
    ] {
        let output = folder.run(args, b"0 0 0\nbad\n");
        assert_eq!(output.status.code(), Some(1));
        assert!(output.stderr.starts_with(start.as_bytes()), "{}", output.stderr.escape_ascii());
    }
}

#[test]
fn a_closed_pipe_is_quiet() {
    let folder = Folder::with(&[("cube.xyz", CUBE)]);
    for args in ["", "--to obj", "locate cube.xyz -", "generate ball 1e15"] {
        let mut child = folder.command(args).spawn().unwrap();
        drop(child.stdout.take());
        _ = child.stdin.take().unwrap().write_all(CUBE.as_bytes());
        let output = child.wait_with_output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{args}: {output:?}");
    }
}

#[test]
fn no_text_from_an_input_reaches_the_picture() {
    let text = format!("# <script>evil</script>\nx y z[<evil>]\n{CUBE}");
    let folder = Folder::with(&[("evil&.xyz", &text)]);
    let svg = String::from_utf8(folder.output("evil&.xyz --to svg", b"")).unwrap();
    assert!(!svg.contains("evil"), "{svg}");
    // Three of a cube's faces are seen, each in its own shade.
    assert_eq!(svg.matches("<path fill=").count(), 3);
}

#[cfg(unix)]
#[test]
fn an_interrupt_leaves_the_old_file_and_nothing_else() {
    use std::{os::unix::process::ExitStatusExt, process::Command, thread, time::Duration};
    for (name, number) in [("INT", 2), ("TERM", 15)] {
        let folder = Folder::with(&[("ball.xyz.gz", "old")]);
        let files = || fs::read_dir(&folder.0).unwrap().count();
        let mut child = folder.command("generate ball 1e8 -o ball.xyz.gz").spawn().unwrap();
        while files() == 1 {
            assert!(child.try_wait().unwrap().is_none());
            thread::sleep(Duration::from_millis(2));
        }
        Command::new("sh").args(["-c", &format!("kill -{name} {}", child.id())]).status().unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.signal(), &output.stderr[..]), (Some(number), &b""[..]));
        assert_eq!((files(), folder.file("ball.xyz.gz")), (1, b"old".to_vec()));
    }
}
