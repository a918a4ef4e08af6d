//! Studies through their public interface. `.ci/page` tests the page in a browser.

mod options;
mod replays;
mod verdicts;

use hull3d_study::{Algorithm, KernelKind, Method, Named, Precision, Ranking, Start, Study};

fn bits(count: u32) -> Precision {
    Precision::new(count).unwrap()
}

/// Every algorithm under every kernel whose signs are true.
fn exact_studies() -> impl Iterator<Item = Study> {
    let kernels = Algorithm::Quick.kernels().iter();
    let pairs = kernels.flat_map(|&k| Algorithm::NAMES.iter().map(move |&(_, a)| (a, k)));
    // Divide and conquer needs general position.
    let pairs = pairs.filter(|&pair| pair != (Algorithm::Divide, KernelKind::Exact));
    pairs.map(|(algorithm, kernel)| Study::new(algorithm).kernel(kernel))
}

/// Every way in which signs can be wrong.
fn inexact_studies(seed: u64) -> Vec<Study> {
    let mut studies = Vec::new();
    for method in [Method::Conventional, Method::Robust] {
        for start in [Start::Face, Start::Rim] {
            let wrap = Study::new(Algorithm::GiftWrap).method(method).start(start);
            studies.extend([
                wrap.kernel(KernelKind::Float),
                wrap.kernel(KernelKind::Random).seed(seed),
                wrap.precision(bits(4)),
                wrap.precision(bits(6)).ranking(Ranking::Score),
            ]);
        }
    }
    let divide = Study::new(Algorithm::Divide);
    studies.extend([divide.threshold(1e16), divide.threshold(3.0), divide.precision(bits(2))]);
    studies.extend([5, 8].map(|count| divide.precision(bits(count)).threshold(20.0)));
    studies
}
