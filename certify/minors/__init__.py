"""Opt-in verdicts and forbidden minors: the search over minors, and what it proves."""
