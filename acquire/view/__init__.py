"""The web page for live signals and stored documents."""
