"""Reading the files that people and other tools write. A front is read in four steps.

1. `text`, `binary` or `structured` gives a sheet of text cells, and drops nothing.
2. `table` finds the rows that are points.
3. `columns` finds the objectives among their columns.
4. `runs` divides the points into runs.

Each step goes by what the file declares, or by the only reading that fits. Otherwise it refuses.
"""
