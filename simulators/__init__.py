"""Simulated amplifiers, found through the `acquire.simulators` entry points."""
