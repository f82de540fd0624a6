"""One writer for each file format. Each replays the same page."""
