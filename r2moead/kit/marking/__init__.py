"""From a learning platform's download to a table of marks. This runs the students' code."""
