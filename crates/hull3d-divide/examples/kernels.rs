//! One algorithm crate alone, under a kernel of choice. Each perturbation sees a lattice
//! differently, and all of them lead to the same hull.
//!
//! `cargo run -p hull3d-divide --example kernels`

use hull3d_divide::{Counting, Exact, Hull, Options, Perturbation, Perturbed, surface};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let lattice: Vec<_> = (0..125).map(|i| [i % 5, i / 5 % 5, i / 25].map(f64::from)).collect();

    // The method needs general position, and says so.
    if let Err(error) = surface(&Exact::new(&lattice)?, Options::new()) {
        println!("Exact: {error}");
    }

    for &perturbation in Perturbation::ALL {
        let kernel = Counting::new(Perturbed::new(&lattice, perturbation)?);
        let (mesh, counters) = surface(&kernel, Options::new())?;
        let hull = Hull::from_surface(&lattice, &mesh)?;
        println!(
            "{perturbation:?}: {} merges and {} orientation tests gave {} triangles, in {} faces",
            counters.merges(),
            kernel.counts().orient3d(),
            mesh.facet_count(),
            hull.faces().len(),
        );
    }
    Ok(())
}
