"""Reading the files that people and other tools write."""
