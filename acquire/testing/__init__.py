"""Aids for testing drivers, and programs that use them, with pytest."""
