//! Surface structures for convex hull algorithms, free of coordinates.
