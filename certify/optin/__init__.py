"""The domination LP, and the test that decides one graph once its deletions are opt-in."""
