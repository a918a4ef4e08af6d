//! The command, from arguments to files.

use std::fs;

use clap::Parser;

use super::*;

#[derive(Parser)]
struct Command {
    #[command(flatten)]
    options: Options,
}

/// Runs every study on a file with this text, and returns the folder of the report.
fn compare(text: &str) -> Result<tempfile::TempDir> {
    let folder = tempfile::tempdir()?;
    let file = folder.path().join("my scan.xyz");
    fs::write(&file, text)?;
    let [file, output] = [&file, folder.path()].map(|path| path.to_str().unwrap());
    run(&Command::parse_from(["compare", "--quick", file, "-o", output]).options)?;
    Ok(folder)
}

#[test]
fn a_file_goes_through_every_study() {
    let grid: String = (0..27).map(|i| format!("{} {} {}\n", i % 3, i / 3 % 3, i / 9)).collect();
    let folder = compare(&grid).unwrap();
    let read = |name| fs::read_to_string(folder.path().join(name)).unwrap();
    let (report, csv) = (read("report.md"), read("results.csv"));
    assert_eq!(report.matches("**Claim.**").count(), Study::value_variants().len());
    let plots: Vec<_> = report.lines().filter_map(|line| line.strip_prefix("![](")).collect();
    assert!(plots.len() > 10);
    for plot in plots {
        assert!(read(plot.trim_end_matches(')')).contains("<polyline"), "{plot}");
    }
    // On this grid SoS keeps 12 of the 18 surface points, eight-way none, and inward all.
    for row in [
        "ono-kept,\"SoS, paper's\",my-scan,66.66666666666667",
        "ono-kept,\"eight-way, paper's\",my-scan,0.0",
        "ono-kept,\"inward, paper's\",my-scan,100.0",
        "projective-costs-my-scan,3D determinant,additions,14.0",
        "sugihara-failures,2,\"Alg. 2, all inputs\",0.0",
    ] {
        assert!(csv.lines().any(|line| line == row), "{row}");
    }
    assert!(!csv.contains("NaN") && !csv.contains("inf"));
}

#[test]
fn a_flat_file_is_refused_by_name() {
    let message = format!("{:#}", compare("0 0 0\n1 0 0\n0 1 0\n1 1 0\n").unwrap_err());
    assert!(message.contains("my scan.xyz: the points do not span space"), "{message}");
}
