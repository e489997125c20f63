"""This paper: its toys, its claims, the readings of its lost settings, and the shipped runs."""
