"""One module per subcommand, each with a function named `command`.

Modules import their heavy dependencies inside that function, so that `bspm --help` stays quick.
"""
