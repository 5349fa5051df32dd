"""What the readers and writers of RDF syntaxes share."""
