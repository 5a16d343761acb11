"""Minimum cycle bases, opt-in graphs and forbidden minors, each answer with a certificate."""
