"""The experiment: its settings, runner, store, statistics and claims."""
