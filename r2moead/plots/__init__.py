"""Drawing code, kept out of the notebooks so that they can show the algorithms."""

from .style import figures_folder, save, use_style

__all__ = ["figures_folder", "save", "use_style"]
