"""The command line. Each module of `commands` is one command, and imports its work on use."""
