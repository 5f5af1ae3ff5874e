//! Graph storage and multilevel coarsening for hexfdp.
