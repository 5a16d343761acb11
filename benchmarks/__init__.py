"""Speed beside other libraries, as ratios in one run: `python -m benchmarks DATA_FOLDER`."""
