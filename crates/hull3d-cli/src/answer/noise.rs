//! The warning about seams and slivers.

use hull3d::{Hull, Rounding, noise_tolerance};
use hull3d_io::{InputFormat, OutputFormat, Report};

/// The coarsest numbers that the coordinates have been, or are about to be.
pub(crate) fn rounding(exact: &Hull, inputs: &[Report], output: Option<OutputFormat>) -> Rounding {
    // Many formats can hold `f32`, and the numbers show it. Whole numbers were never rounded.
    let mut values = exact.coordinates().as_flattened().iter();
    let is_single =
        values.clone().all(|&x| f64::from(x as f32) == x) && values.any(|x| x.fract() != 0.0);
    let is_read = inputs.iter().any(|input| input.format() == InputFormat::Stl);
    let is_written = output.map(OutputFormat::rounding) == Some(Rounding::F32);
    if is_single || is_read || is_written { Rounding::F32 } else { Rounding::F64 }
}

/// The warning for `result`, which is `exact` or was made from it with a tolerance of `given`.
pub(super) fn warning(
    exact: &Hull,
    result: Option<&Hull>,
    given: f64,
    rounding: Rounding,
) -> Option<String> {
    if let Some(result) = result {
        noise_tolerance(result, rounding)?;
    }
    let tolerance = noise_tolerance(exact, rounding).filter(|&tolerance| tolerance > given)?;
    let numbers = format!("{rounding:?}").to_lowercase();
    Some(format!(
        "the hull has seams or slivers as small as the rounding of {numbers}, where a program that \
         welds vertices may find holes; --tolerance {tolerance:e} removes them"
    ))
}
