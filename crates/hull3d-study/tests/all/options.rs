use hull3d_study::{Algorithm, Basis, KernelKind, Ranking, Ranks, Study};

use crate::bits;

fn listed(study: Study) -> String {
    match study.options() {
        Ok(options) => {
            Vec::from_iter(options.iter().map(|(name, value)| format!("{name}={value}"))).join(" ")
        }
        Err(error) => error.to_string(),
    }
}

#[test]
fn defaults_follow_from_the_options_given() {
    let [wrap, divide] = [Algorithm::GiftWrap, Algorithm::Divide].map(Study::new);
    for (study, options) in [
        (wrap, "kernel=exact method=robust ranking=kernel start=auto"),
        (wrap.precision(bits(8)), "kernel=rounded bits=8 method=robust ranking=kernel start=auto"),
        (
            wrap.ranking(Ranking::Score),
            "kernel=exact bits=53 method=robust ranking=score start=auto",
        ),
        (divide, "kernel=eight-way ranks=decreasing-z"),
        (divide.threshold(1e3), "kernel=eight-way ranks=decreasing-z bits=53 threshold=1e3"),
        (divide.precision(bits(24)), "kernel=eight-way ranks=decreasing-z bits=24 threshold=1e16"),
        (Study::new(Algorithm::Incremental), "kernel=exact seed=0"),
    ] {
        assert_eq!(listed(study), options);
    }
}

#[test]
fn an_option_out_of_place_is_refused() {
    let [quick, wrap, divide] =
        [Algorithm::Quick, Algorithm::GiftWrap, Algorithm::Divide].map(Study::new);
    for (study, message) in [
        (quick.basis(Basis::Shear), "quick does not take basis; it takes kernel, ranks, origin"),
        (
            divide.kernel(KernelKind::Random),
            "the random kernel; it takes exact, sos, eight-way, inward",
        ),
        (wrap.seed(0), "seed has no effect without the random kernel"),
        (
            wrap.kernel(KernelKind::Float).precision(bits(8)),
            "bits has no effect without the rounded",
        ),
        (quick.ranks(Ranks::Magnitude), "ranks has no effect without one of the kernels sos"),
        (divide.threshold(f64::NAN), "the threshold must be positive"),
        (divide.origin([f64::INFINITY; 3]), "the origin must be finite"),
    ] {
        assert!(listed(study).contains(message), "{}", listed(study));
        assert_eq!(study.run(&[]).unwrap_err(), study.options().unwrap_err());
    }
}
