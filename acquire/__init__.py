"""Acquisition for body surface potential mapping. Research software, not a medical device."""

__version__ = "0.1.0"
