- id: owlkit-check
  name: owlkit check
  description: Find syntax errors, misspelt vocabulary and other mistakes in OWL ontologies
  entry: owlkit check
  language: python
  files: (?i)\.(owl|ofn|ttl|rdf|nt|owx|omn|dl)(\.gz)?$
  # One process reads each shared import once, and reports each finding once.
  require_serial: true
