//! Draws large graphs fast, with the command line of Graphviz's sfdp.
