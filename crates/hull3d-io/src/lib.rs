//! Streaming point readers and mesh writers.
