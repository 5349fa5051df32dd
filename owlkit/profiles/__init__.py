"""Which profiles an ontology is in, and why not. Nothing here is imported before it is used."""
