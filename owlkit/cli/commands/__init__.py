"""One module a command, named after it. Each defines the typer callback `command`."""
