//! Exact orientation signs for all finite f64 coordinates.
