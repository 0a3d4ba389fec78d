"""Keep what binds of each run, and lay it out as the result tables of docs/results.md."""
