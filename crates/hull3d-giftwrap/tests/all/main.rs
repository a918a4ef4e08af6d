//! Gift wrapping, through its public interface.

mod exact;
mod growth;
mod inexact;

use hull3d_giftwrap::{Method, Options, Start};

const METHODS: [Method; 2] = [Method::Conventional, Method::Robust];
const STARTS: [Start; 3] = [Start::Auto, Start::Face, Start::Rim];

fn options(method: Method, start: Start) -> Options {
    Options::new().method(method).start(start)
}
