"""What two ontologies do not have in common."""
