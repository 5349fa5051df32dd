"""Closures too large for memory: the rule table compiled to SQL, and run by DuckDB or Spark.

`closure.DatabaseClosure` is the front. All SQL here is in the dialect that the two engines share,
and no term of a user is ever part of a statement: it is a row of a table, or an integer.
"""
