"""Drawing code, kept out of the notebooks so that they can show the algorithms."""

from .captions import show
from .style import figures_folder, save, use_style

__all__ = ["figures_folder", "save", "show", "use_style"]
