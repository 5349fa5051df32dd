"""Each command's result as a `Page`, for Markdown and HTML."""
