"""A recording's folder: raw files, documents, events and their upkeep."""
