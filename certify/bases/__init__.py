"""Cycle bases of every class, forward or not, each with its certificate."""
