"""The parts of diagrams.py: generated graphs, and the measures of a finished drawing."""
