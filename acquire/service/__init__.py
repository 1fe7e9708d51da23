"""The long-running service behind `bspm run`."""
