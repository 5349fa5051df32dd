"""Findings and answers as text, JSON and the other report formats."""
