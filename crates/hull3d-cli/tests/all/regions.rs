//! `hull3d intersect`, `hull3d halfspaces` and `--enclose`.

use serde_json::json;

use crate::{CUBE, Folder};

/// A tetrahedron, with a repeat and a plane that touches a corner.
const ROWS: &str = "-1 0 0 0\n0 -1 0 0\n0 0 -1 0\n2 2 2 -12\n1 1 1 -6\n1 0 0 -6\n";

#[test]
fn halfspaces_are_read_as_people_write_them() {
    let folder = Folder::with(&[]);
    let expected = json!({
        "dimension": 3, "volume": 36.0, "area": 54.0 + 18.0 * 3_f64.sqrt(),
        "coordinates": [[0.0, 0.0, 0.0], [0.0, 0.0, 6.0], [0.0, 6.0, 0.0], [6.0, 0.0, 0.0]],
        "faces": [[0, 1, 2], [0, 3, 1], [0, 2, 3], [1, 3, 2]],
        "essential": [0, 1, 2, 3], "redundant": [4, 5],
    });
    let each = |form: fn(&str) -> String| String::from_iter(ROWS.lines().map(form));
    let offset_first = each(|row| row.rsplit_once(' ').map(|(n, d)| format!("{d} {n}\n")).unwrap());
    let lists = each(|row| format!(",[{}]", row.replace(' ', ",")));
    for (options, text) in [
        ("", ROWS.to_owned()),
        ("", format!("nx;ny;nz;offset\r\n{}", ROWS.replace(' ', ";"))),
        ("", format!("d a b c\n{offset_first}")),
        ("", format!("3 1\n1 1 1\n4\n6\n{ROWS}")),
        ("", format!("offset nx ny nz\n{offset_first}")),
        ("", format!("\u{feff}# walls\n3 1 1 1 1\n4 6\n{ROWS}").replace('\n', "\r")),
        ("", format!("[{}]", &lists[1..])),
        ("--columns 2,3,4,5", each(|row| format!("7 {row}\n"))),
    ] {
        assert_eq!(
            folder.json(&format!("halfspaces {options}"), text.as_bytes()),
            expected,
            "{text}"
        );
    }
}

#[test]
fn regions_and_their_faults_are_told() {
    let shifted = |x: &str| format!("{x} 0 0\n4 0 0\n{x} 2 0\n{x} 0 2\n");
    let folder = Folder::with(&[
        ("rows.txt", ROWS),
        ("open.txt", &ROWS[9..]),
        ("none.txt", &format!("{ROWS}0 0 1 1\n")),
        ("short.txt", &format!("{ROWS}0 0 1\n")),
        ("nan.txt", &format!("{ROWS}0 0 1 nan\n")),
        ("cut.txt", &format!("4\n7\n{ROWS}")),
        ("wide.txt", &ROWS.replace('\n', " 1\n")),
        ("blank.txt", ""),
        ("cube.xyz", CUBE),
        ("in.xyz", &shifted("1")),
        ("on.xyz", &shifted("2")),
        ("off.xyz", &shifted("3")),
    ]);
    insta::assert_snapshot!(folder.transcript(&[
        "halfspaces rows.txt -o region.obj",
        "halfspaces none.txt",
        "halfspaces none.txt --to json",
        "halfspaces open.txt",
        "halfspaces short.txt",
        "halfspaces nan.txt",
        "halfspaces cut.txt",
        "halfspaces wide.txt",
        "halfspaces blank.txt",
        "halfspaces cube.xyz",
        "intersect cube.xyz in.xyz --threads 2",
        "intersect cube.xyz on.xyz --to json",
        "intersect cube.xyz off.xyz",
        "intersect - -",
        "cube.xyz --enclose --max-vertices 3",
    ]));
    assert_eq!(folder.json("region.obj", b"")["volume"], 36.0);
}

#[test]
fn an_enclosure_holds_every_point_as_it_is_written() {
    let folder = Folder::with(&[]);
    folder.output("generate ball 2000 -o ball.xyz", b"");
    for file in ["shape.stl", "shape.glb", "shape.obj"] {
        folder.output(&format!("ball.xyz --enclose --max-vertices 20 -o {file}"), b"");
        let places =
            String::from_utf8(folder.output(&format!("locate {file} ball.xyz"), b"")).unwrap();
        assert!(places.lines().count() == 2000 && !places.contains("outside"), "{file}");
        assert!(folder.json(file, b"")["vertices"].as_array().unwrap().len() <= 20);
    }
    let answer = folder.json("ball.xyz --enclose --max-faces 20", b"");
    assert_eq!((answer["faces"].as_array().unwrap().len(), &answer["points"]), (20, &json!(2000)));
    assert!(answer["vertices"].is_null() && answer["error"].as_f64().unwrap() > 0.1);
}

#[test]
fn likely_mistakes_get_a_warning() {
    let folder = Folder::with(&[]);
    let warns = |args: &str, input: &str, words: &str| {
        let output = folder.run(args, input.as_bytes());
        let warning = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.success() && warning.contains(words), "{args}: {warning}");
    };
    warns("halfspaces", "-1 0 0 0\n0 -1 0 0\n0 0 -1 0\n1 1 1 6\n", "opposite sign");
    let far = "5000000.1 0 0\n5000009.1 0 0\n5000000.1 9 0\n5000000.1 0 9\n";
    warns("--enclose -o far.stl", far, "f32 has steps of up to 6.0e-1");
    warns("--enclose --tolerance 0.01 -o far.stl", far, "too coarse to stay within");
    let tilted = "0 0 0\n3 0 1\n0 3 1\n3 3 2\n4 1 1.6666666666666667\n1 4 1.6666666666666667\n-1 1 0\n1 -1 0\n-1 2 0.3333333333333333\n";
    warns("--enclose --max-vertices 6 -o thin.obj", tilted, "--min-thickness");
}
