//! `hull3d locate`.

use std::{
    fmt::Write,
    io::{self, IsTerminal},
};

use crate::{
    args::locate::LocateArgs,
    failure::{Failure, Result},
    input::{self, Input},
    output::to_stdout,
    progress::Progress,
};

pub(crate) fn run(args: &LocateArgs) -> Result {
    let inputs = [
        Input::cloud(&args.input, &args.read),
        Input::queries(&args.queries, args.query_columns.as_ref()),
    ];
    input::check(&inputs)?;
    let mut progress = Progress::start(true);
    let (hull, _) = input::hull(&inputs[..1], &args.build, &mut progress, |_| {})?;
    if io::stdout().is_terminal() {
        progress.stop();
    }
    let answer = |batch: &[[f64; 3]]| {
        let locations =
            hull.locate_many(batch).map_err(|error| Failure::Failed(error.to_string()))?;
        let mut lines = String::new();
        locations.iter().for_each(|location| _ = writeln!(lines, "{location}"));
        to_stdout(|out| out.write_all(lines.as_bytes()))
    };
    inputs[1].read(&mut progress, answer).map(drop)
}
