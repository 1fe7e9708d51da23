"""Amplifier drivers, found through the `acquire.drivers` entry points."""
