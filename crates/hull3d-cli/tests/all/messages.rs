//! Snapshots of what people read. Lines of standard error start with `!`.

use insta::assert_snapshot;

use crate::{CUBE, Folder};

#[test]
fn help() {
    assert_snapshot!(Folder::with(&[]).transcript(&["--help", "generate --help", "locate --help"]));
}

#[test]
fn summaries() {
    let folder = Folder::with(&[
        ("cube.xyz", CUBE),
        ("site.csv", "Site 7\nNo;North [m];East [m];Height [m]\n1;0;0;1,5\n2;4;0;1,5\n3;0;3;1,5\n"),
        ("bump.xyz", &format!("{CUBE}1 1 2.001\n")),
        ("rbox.txt", "3 rbox 2\n2\n0 0 0 \n1 1 1 \n"),
        ("dirty.csv", "x,y,z\n1,2,3\n1,,3\n1,2,nan\n"),
        ("wide.xyz", "0 0 0\n1e200 0 0\n0 1e200 0\n0 0 1e200\n"),
        (
            "utm.xyz",
            "500000.01 5000000.1 0\n500001 5000000 0\n500000 5000001 0\n500000 5000000 1\n",
        ),
    ]);
    assert_snapshot!(folder.transcript(&[
        "cube.xyz --check -o cube.ply",
        "site.csv",
        "rbox.txt",
        "cube.ply site.csv",
        "dirty.csv --skip-invalid",
        "wide.xyz",
        "utm.xyz -o utm.stl",
        "bump.xyz --tolerance 0.01",
        "bump.xyz --tolerance 0.0001 --max-vertices 8",
        "cube.xyz --to json",
        "cube.xyz --to obj",
    ]));
}

#[test]
fn bad_input() {
    let folder = Folder::with(&[
        ("cube.xyz", CUBE),
        ("typo.xyz", "0 0 0\n1 O 0\n"),
        ("short.csv", "x,y,z\n0,0,0\n1,2\n"),
        ("nan.obj", "v 0 0 0\nv 1 NaN 0\n"),
        ("cut.off", "OFF\n4000000000 0 0\n0 0 0\n"),
        ("counted.txt", "1 0.5 0 0\n2 0 1 0\n3 0 0 1\n"),
        ("header.csv", "x,y,z\n"),
        ("sheet.xlsx", "PK\x03\x04"),
        ("line.xyz", "0 0 0\n1 1 1\n"),
    ]);
    assert_snapshot!(folder.transcript(&[
        "typo.xyz",
        "cube.xyz short.csv",
        "nan.obj",
        "cut.off --skip-invalid",
        "counted.txt",
        "short.csv --columns x,y,height",
        "header.csv",
        "-",
        "sheet.xlsx",
        "cube.xyz --from ply",
        "line.xyz -o line.stl",
        "locate cube.xyz typo.xyz",
        "locate cube.xyz counted.txt",
    ]));
}

#[test]
fn doubts_name_the_option_that_settles_them() {
    let folder = Folder::with(&[
        ("log.txt", "0.1 5.5 0 0\n0.2 0 1 0\n0.3 0 0 1\n0.4 1 1 2.5\n"),
        ("rows.csv", "x,0,1,0,0\ny,0,0,1,0\nz,0,0,0,1\n"),
        ("holes.pcd", "FIELDS x y z\nWIDTH 1\nHEIGHT 2\nDATA ascii\nnan nan nan\n1 2 3\n"),
    ]);
    assert_snapshot!(folder.transcript(&[
        "log.txt --to xyz",
        "log.txt --columns 2,3,4 --to xyz",
        "rows.csv",
        "rows.csv --transpose --classes -7,-18 --to xyz",
        "rows.csv --classes 2,-7",
        "holes.pcd",
        "locate holes.pcd holes.pcd",
    ]));
}

#[test]
fn bad_usage() {
    assert_snapshot!(Folder::with(&[("cube.xyz", CUBE)]).transcript(&[
        "cube.xyz -o hull.dxf",
        "cube.xyz --to jsn",
        "cube.xyz -a fastest",
        "cube.xyz --threads 0",
        "cube.xyz --tolerance -1e-5",
        "cube.xyz --max-vertices 0",
        "cube.xyz --columns 0,1,2",
        "generate ball 1.5",
        "generate ball 10 --to stl",
        "locate - -",
    ]));
}
