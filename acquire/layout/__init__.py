"""Electrode layouts, their wiring, and transforms between them."""
