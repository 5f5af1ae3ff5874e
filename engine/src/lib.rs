//! Fast multilevel force-directed layout of large graphs.
