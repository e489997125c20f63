"""DBEA: its step, and the intercepts by which it scales.

See Also
--------
r2moead.scalarize : The distances d1 and d2.

References
----------
.. [1] Asafuddoula, Ray and Sarker (2015). A decomposition-based evolutionary algorithm for many
   objective optimization. doi:10.1109/TEVC.2014.2339823. We follow PlatEMO's code, and not the
   paper's text.
"""

from .step import start

__all__ = ["start"]
