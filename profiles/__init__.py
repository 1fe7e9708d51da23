"""The shipped electrode layouts, as data."""
