"""The code behind the R2-MOEA/D notebooks.

`minimize` runs an algorithm on a `Problem`, `run_study` repeats that many times, and `report`
turns the runs into tables and figures. `select` is the paper's one idea, a step at a time.

Each name is imported when it is first used, so that no command waits for what it does not need.
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
