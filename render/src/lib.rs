//! Pictures of laid-out graphs for hexfdp.
