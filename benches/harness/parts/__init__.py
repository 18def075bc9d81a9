"""One module for each name in --only. Its `run` adds to the figures."""
