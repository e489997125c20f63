"""Any experiment: its settings, runner, store, statistics and tables."""
