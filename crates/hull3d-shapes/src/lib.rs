//! Seeded 3D point generators for tests and benchmarks.
