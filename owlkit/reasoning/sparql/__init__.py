"""SPARQL 1.1 queries over triples in memory, through pyoxigraph, and never over the network."""
