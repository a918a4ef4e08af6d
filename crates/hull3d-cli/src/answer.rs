//! What the command reports: the exact hull, or a simpler one if that was asked for.

use hull3d::{Approximation, Dimension, Hull, Limits, approximate};
use hull3d_io::Mesh;

use crate::{
    args::hull::SimplifyArgs,
    failure::{Failure, Result},
    progress::{Extent, Progress},
    summary::{Summary, rounded},
};

pub(crate) struct Answer {
    exact: Hull,
    simpler: Option<Approximation>,
}

impl Answer {
    pub(crate) fn new(exact: Hull, args: &SimplifyArgs, progress: &Progress) -> Result<Self> {
        if args.tolerance.is_none() && args.max_vertices.is_none() {
            return Ok(Self { exact, simpler: None });
        }
        progress.step("simplifying the hull", Extent::Unknown);
        let limits = args.tolerance.into_iter().fold(Limits::new(), Limits::tolerance);
        let limits = args.max_vertices.into_iter().fold(limits, Limits::max_vertices);
        let simpler =
            approximate(&exact, limits).map_err(|error| Failure::Usage(error.to_string()))?;
        if args.tolerance.is_some_and(|tolerance| simpler.error() > tolerance) {
            progress.warn("--max-vertices is too low to stay within --tolerance");
        }
        Ok(Self { exact, simpler: Some(simpler) })
    }

    pub(crate) fn mesh(&self) -> Mesh<'_> {
        let Some(simpler) = &self.simpler else { return Mesh::from(&self.exact) };
        let triangles = simpler.mesh().1.into_iter().map(|triangle| triangle.map(|at| at as usize));
        Mesh::new(simpler.coordinates(), simpler.faces().map(|face| face.positions()))
            .with_triangles(triangles)
            .with_indices(simpler.vertices())
            .with_count("points", self.exact.point_count() as u64)
            .with_count("dimension", simpler.dimension().number().unwrap_or(0).into())
            .with_measure("volume", simpler.volume())
            .with_measure("area", simpler.area())
            .with_measure("error", simpler.error())
    }

    pub(crate) fn summarise(&self, summary: &mut Summary) {
        let exact = &self.exact;
        let counts = [exact.vertices().len(), exact.faces().len()];
        let Some(simpler) = &self.simpler else {
            return shape(exact.dimension(), counts, [exact.volume(), exact.area()], summary);
        };
        let kept = [simpler.vertices().len(), simpler.faces().len()];
        shape(simpler.dimension(), kept, [simpler.volume(), simpler.area()], summary);
        summary.line("error", rounded(simpler.error(), 3));
        summary.line("exact", format_args!("vertices: {}, faces: {}", counts[0], counts[1]));
    }
}

fn shape(
    dimension: Dimension,
    [vertices, faces]: [usize; 2],
    [volume, area]: [f64; 2],
    summary: &mut Summary,
) {
    summary.dimension(dimension);
    summary.line("vertices", vertices);
    summary.line("faces", faces);
    summary.measure("volume", volume, dimension == Dimension::Solid);
    summary.measure("area", area, dimension >= Dimension::Polygon);
}
