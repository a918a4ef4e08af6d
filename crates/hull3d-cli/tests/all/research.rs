//! `hull3d study` and `hull3d check`.

use insta::assert_snapshot;
use serde_json::json;

use crate::{CUBE, Folder};

const TETRAHEDRON: &str = "v 0 0 0\nv 4 0 0\nv 0 4 0\nv 0 0 4\nf 1 3 2\nf 1 2 4\nf 3 1 4\n";

/// The manual's first commands, and the summaries that it describes.
#[test]
fn the_lesson() {
    let manual = include_str!("../../../../docs/study.md");
    let lesson = manual.lines().filter_map(|line| line.strip_prefix("hull3d ")).take(3);
    assert_snapshot!(Folder::with(&[]).transcript(&Vec::from_iter(lesson)));
}

#[test]
fn study_usage() {
    assert_snapshot!(Folder::with(&[("cube.xyz", CUBE), ("flat.xyz", "0 0 0\n1 0 0\n0 1 0\n")]).transcript(&[
        "study --help",
        "study cube.xyz -a quick --threshold 10",
        "study cube.xyz -a incremental --kernel random",
        "study cube.xyz -a giftwrap --seed 1",
        "study cube.xyz -a divide --threshold -1",
        "study cube.xyz -a divide --origin 1,2",
        "study cube.xyz -a divide --bits 54",
        "study cube.xyz -a quick -o steps.htlm",
        "study flat.xyz -a quick -o none.obj",
        "study cube.xyz -a divide --kernel inward --ranks magnitude --origin -1,1,1 --count-signs",
    ]));
}

#[test]
fn a_wrong_surface_is_written_as_it_is() {
    let folder = Folder::with(&[]);
    folder.output("generate sphere 30 -o p.xyz", b"");
    let study = "study p.xyz -a giftwrap --kernel random --seed 3";
    let report = folder.json(study, b"");
    assert!(report["verdict"] == "wrong" && report["distance"].as_f64() > Some(0.1));
    let faces = report["surface_faces"].as_array().unwrap().len();
    assert_eq!(report["counters"]["facets_created"], faces);
    assert_eq!(2 * report["surface_vertices"].as_array().unwrap().len() - 4, faces);
    for file in ["raw.obj", "raw.off", "raw.ply", "raw.stl"] {
        assert!(folder.run(&format!("{study} -o {file}"), b"").status.success());
        let checked = folder.run(&format!("check {file} --points p.xyz"), b"");
        let text = String::from_utf8(checked.stdout).unwrap();
        assert!(
            text.contains(&format!("faces: {faces}\n")) && text.contains("\nconcave"),
            "{text}"
        );
        assert!(checked.status.code() == Some(1) && !text.contains("\nopen"), "{text}");
    }
}

#[test]
fn a_page_of_too_many_points_is_refused_with_a_remedy() {
    let folder = Folder::with(&[("steps.html", "old")]);
    for count in [1500, 6000] {
        let points = folder.output(&format!("generate sphere {count}"), b"");
        let refused = folder.run("study - -a giftwrap -o steps.html", &points);
        assert!(refused.status.code() == Some(1) && refused.stderr.ends_with(b"--sample 100\n"));
        assert_eq!(folder.file("steps.html"), b"old");
        let page = folder.output("study - -a giftwrap --sample 100 --to html", &points);
        assert!(String::from_utf8(page).unwrap().contains("The input is 100 points"));
    }
}

#[test]
fn our_own_hulls_are_sound_in_every_format() {
    let folder = Folder::with(&[("cube.xyz", CUBE)]);
    for file in ["hull.obj", "hull.off", "hull.ply", "hull.stl", "hull.obj.gz"] {
        folder.output(&format!("cube.xyz -o {file}"), b"");
        let findings = folder.json("check - --points cube.xyz", &folder.file(file));
        assert_eq!(findings, json!({ "sound": true, "faults": [] }), "{file}");
    }
}

#[test]
fn check_messages() {
    let folder = Folder::with(&[
        ("open.obj", TETRAHEDRON),
        ("closed.obj", &format!("{TETRAHEDRON}f 2 3 4\n")),
        ("reversed.obj", &format!("{TETRAHEDRON}f 2 4 3\n")),
        ("dented.obj", &format!("{TETRAHEDRON}v 2 1 0.99999\nf 2 3 5\nf 3 4 5\nf 4 2 5\n")),
        ("bare.obj", "v 0 0 0\n"),
        ("cube.xyz", CUBE),
    ]);
    assert_snapshot!(folder.transcript(&[
        "check --help",
        "check closed.obj",
        "check open.obj",
        "check reversed.obj",
        "check dented.obj",
        "check dented.obj --tolerance 5.78e-6",
        "check closed.obj --points cube.xyz --to json",
        "check bare.obj",
        "check cube.xyz",
    ]));
}
