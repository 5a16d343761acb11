"""Commands for the people who maintain the project. Run them from the root of a checkout."""
