"""The algorithms, a file or a folder each, and their catalogue."""

from .catalogue import ALGORITHMS, PAPER_ALGORITHMS, PAPER_SIZES, label, paper_generations

__all__ = ["ALGORITHMS", "PAPER_ALGORITHMS", "PAPER_SIZES", "label", "paper_generations"]
