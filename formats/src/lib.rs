//! Graph file readers and writers for hexfdp.
