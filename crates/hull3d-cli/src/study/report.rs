//! What a study found, as a summary or as JSON.

use hull3d_study::{Algorithm, Named, Run};
use serde_json::{Map, Value, json};

use crate::summary::{Summary, rounded};

pub(super) struct Report<'a> {
    algorithm: Algorithm,
    options: Vec<(&'static str, String)>,
    points: &'a [[f64; 3]],
    run: &'a Run<'a>,
    corners: Vec<usize>,
    distance: Option<f64>,
    counters: Vec<(&'static str, u64)>,
}

impl<'a> Report<'a> {
    pub(super) fn new(
        algorithm: Algorithm,
        options: Vec<(&'static str, String)>,
        points: &'a [[f64; 3]],
        run: &'a Run<'a>,
    ) -> Self {
        let mut counters = run.counters().to_vec();
        if let Some(signs) = run.signs() {
            counters.extend([
                ("kernel_compare", signs.compare()),
                ("kernel_orient2d", signs.orient2d()),
                ("kernel_orient3d", signs.orient3d()),
                ("kernel_zeros", signs.zeros()),
            ]);
        }
        Self {
            algorithm,
            options,
            points,
            run,
            corners: run.surface_vertices(),
            distance: run.distance(),
            counters,
        }
    }

    pub(super) fn summary(&self) -> Summary {
        let (run, hull, mut summary) = (self.run, self.run.exact_hull(), Summary::default());
        let flags = self.options.iter().map(|(option, value)| format!(" --{option} {value}"));
        summary.line("algorithm", self.algorithm.name().to_owned() + &String::from_iter(flags));
        summary.line("points", self.points.len());
        summary.line("verdict", run.verdict());
        run.cause().inspect(|cause| summary.line("cause", cause));
        let sizes = |vertices: usize, faces: usize| format!("vertices: {vertices}, faces: {faces}");
        summary.line("surface", sizes(self.corners.len(), run.faces().len()));
        summary.line("exact", sizes(hull.vertices().len(), hull.faces().len()));
        self.distance.inspect(|&distance| summary.line("distance", rounded(distance, 3)));
        for (i, (counter, value)) in self.counters.iter().enumerate() {
            summary.line(if i == 0 { "counters" } else { "" }, format_args!("{counter}: {value}"));
        }
        summary
    }

    pub(super) fn json(&self) -> Value {
        fn object(entries: &[(&str, impl Clone + Into<Value>)]) -> Map<String, Value> {
            entries.iter().map(|(key, value)| (key.to_string(), value.clone().into())).collect()
        }
        json!({
            "algorithm": self.algorithm.name(),
            "options": object(&self.options),
            "points": self.points.len(),
            "verdict": self.run.verdict().to_string(),
            "cause": self.run.cause(),
            "distance": self.distance,
            "vertices": self.run.exact_hull().vertices(),
            "surface_vertices": self.corners,
            "surface_faces": Vec::from_iter(self.run.faces()),
            "counters": object(&self.counters),
        })
    }
}
