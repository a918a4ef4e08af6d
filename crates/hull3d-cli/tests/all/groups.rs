//! `--group`.

use serde_json::{Value, json};

use crate::Folder;

const FILES: [(&str, &str); 2] = [
    ("a.csv", "id,x,y,z\n10,0,0,0\n9,0,0,0\n10,6,0,0\noak,1,1,1\n10,0,6,0\n9,2,0,0\n-1,5,5,5\n"),
    ("b.txt", "x y z id\n0 0 6 10\n1 1 1 10\n0 2 0 9\n2 2 2 oak\n"),
];

#[test]
fn each_label_of_all_inputs_has_a_row() {
    let folder = Folder::with(&FILES);
    let csv = String::from_utf8(folder.output("a.csv b.txt --group id", b"")).unwrap();
    let rows = Vec::from_iter(csv.lines());
    assert_eq!(
        rows[..3],
        ["label,points,dimension,vertices,volume,area", "-1,1,0,1,0.0,0.0", "9,3,2,3,0.0,2.0"]
    );
    assert!(rows[3].starts_with("10,5,3,4,36.0,85.17691453623"), "{csv}");
    assert_eq!(rows[4..], ["oak,2,1,2,0.0,0.0"]);

    folder.output("a.csv b.txt --group id --threads 1 -a giftwrap -o rows.json", b"");
    let lines = String::from_utf8(folder.file("rows.json")).unwrap();
    let rows = Vec::from_iter(lines.lines().map(|line| line.parse::<Value>().unwrap()));
    let flat = json!({"label": "9", "points": 3, "dimension": 2, "vertices": 3, "volume": 0.0, "area": 2.0});
    assert_eq!((rows.len(), &rows[1]), (4, &flat));
}

#[test]
fn a_label_is_no_formula() {
    for (given, written) in [
        ("=1+1", "'=1+1"),
        ("-A1", "'-A1"),
        ("@SUM(1)", "'@SUM(1)"),
        ("-1.5", "-1.5"),
        ("\"a;=1\"", "\"a;'=1\""),
        ("\"+f(\"\"a\"\",1)\"", "\"'+f(\"\"a\"\",1)\""),
    ] {
        let input = format!("x,y,z,id\n0,0,0,{given}\n");
        let csv = Folder::with(&[]).output("--group id", input.as_bytes());
        assert!(csv.ends_with(format!("\n{written},1,0,1,0.0,0.0\n").as_bytes()), "{given}");
    }
}

#[test]
fn labels_that_look_alike_give_a_warning() {
    for (a, b, is_alike) in [
        ("7", "7.0", true),
        ("OAK", "oak.", true),
        ("red oak", "red\u{a0}oak", true),
        ("1-12", "11-2", false),
        ("9007199254740992", "9007199254740993", false),
    ] {
        let input = format!("x,y,z,id\n0,0,0,{a}\n1,1,1,{b}\n");
        let run = Folder::with(&[]).run("--group id", input.as_bytes());
        let [rows, said] = [run.stdout, run.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert_eq!((rows.lines().count(), said.contains("look alike")), (3, is_alike), "{a}");
    }
}

#[test]
fn what_cannot_be_grouped_is_refused() {
    for (args, status, cause) in [
        ("a.csv --group tree", 1, "a.csv, line 1: no column is named \"tree\" among (id, x, y, z)"),
        ("a.csv --group id -o hull.obj", 2, "CSV or JSON, not OBJ"),
        ("a.csv --group id --max-faces 9", 2, "cannot be used with"),
    ] {
        let run = Folder::with(&FILES).run(args, b"");
        let said = String::from_utf8(run.stderr).unwrap();
        assert!(run.status.code() == Some(status) && said.contains(cause), "{args}: {said}");
    }
}
