"""`check`: what is wrong with the files of a repository, by its settings."""
