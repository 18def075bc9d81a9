"""Draws the media of the sample site. `__main__.py` says how to run it."""
