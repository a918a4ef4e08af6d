//! The canonical 3D convex hull, with its measures, queries and certificate.
