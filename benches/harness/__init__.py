"""Measures Vitrine beside its peers. Start it with benches/run."""
