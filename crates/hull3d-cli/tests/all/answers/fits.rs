//! `--with box,diameter,width`.

use serde_json::json;

use crate::Folder;

const WITH: &str = "--with box,diameter,width";
const TETRAHEDRON: &[u8] = b"0.5 0.5 0.5\n0 0 0\n1 1 0\n1 0 1\n0 1 1\n";

#[test]
fn a_tetrahedron_is_measured_across_its_edges() {
    let json = Folder::with(&[]).json(WITH, TETRAHEDRON);
    assert_eq!(json["box"]["center"], json!([0.5, 0.5, 0.5]));
    assert_eq!(json["box"]["axes"], json!([[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]]));
    assert_eq!(json["box"]["extents"], json!([1.0, 1.0, 1.0]));
    assert_eq!(json["box"]["volume"], 1.0);
    assert!(json["box"]["error"].as_f64().unwrap() < 1e-11);
    assert_eq!(json["diameter"], json!({ "length": 2_f64.sqrt(), "indices": [1, 2] }));
    assert_eq!(json["width"]["length"], 1.0);
}

#[test]
fn the_summary_has_a_flat_hulls_rectangle() {
    let summary = Folder::with(&[]).output(WITH, b"0 0 2\n4 0 2\n4 3 2\n0 3 2\n");
    let summary = String::from_utf8(summary).unwrap();
    for line in [
        "box        center 2 1.5 2\n           axis 1 0 0\n",
        "           extents 4 3 0\n           volume 0\n",
        "diameter   5 between points 0 and 2\n",
        "width      0 along 0 0 1\n",
    ] {
        assert!(summary.contains(line), "{summary}");
    }
}
