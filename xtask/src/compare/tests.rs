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
        "sugihara-failures,2,\"Alg. 2, my-scan\",0.0",
    ] {
        assert!(csv.lines().any(|line| line == row), "{row}");
    }
    assert!(!csv.contains("NaN") && !csv.contains("inf"));
}

#[cfg(unix)]
#[test]
fn a_program_is_plotted_and_its_failures_are_reported() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("tip.xyz");
    fs::write(&file, "0 0 0\n1 0 0\n0 1 0\n0 0 1\n").unwrap();
    let [file, output] = [&file, folder.path()].map(|path| path.to_str().unwrap());
    // It is right for the file. On the generated points it is wrong once, and then crashes.
    let program = format!(
        "[ $(wc -l) = 4 ] || mkdir '{output}/once' || exit 3; printf '0 2 1\\n0 1 3\\n1 2 3\\n2 0 3'"
    );
    let command =
        Command::parse_from(["compare", "--quick", file, "-o", output, "--program", &program]);
    let message = run(&command.options).unwrap_err().to_string();
    assert!(!message.contains("time-tip") && !message.contains("at 100"), "{message}");
    let read = |name| fs::read_to_string(folder.path().join(name)).unwrap();
    for failure in
        ["points outside the mesh", "time-by_hull_size at 30: it ends with exit status: 3"]
    {
        assert!(message.contains(failure) && read("report.md").contains(failure), "{message}");
    }
    assert!(
        read("results.csv").contains("time-tip,4,program,")
            && read("time-tip.svg").contains("program")
    );
}

#[test]
fn a_flat_file_is_refused_by_name() {
    let message = format!("{:#}", compare("0 0 0\n1 0 0\n0 1 0\n1 1 0\n").unwrap_err());
    assert!(message.contains("my scan.xyz: the points do not span space"), "{message}");
}
