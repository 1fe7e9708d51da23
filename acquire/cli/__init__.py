"""The `bspm` command."""
