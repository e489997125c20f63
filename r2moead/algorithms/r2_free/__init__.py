"""R2-free: its step, and the rays on which it measures.

See Also
--------
r2moead.r2_contributions : What each solution adds to R2, on fixed vectors.

References
----------
.. [1] Yuan, Liu and Gu (2018). A cost value based evolutionary many-objective optimization
   algorithm with neighbor selection strategy. doi:10.1109/CEC.2018.8477649
.. [2] Zitzler, Laumanns and Thiele (2001). SPEA2: improving the strength Pareto evolutionary
   algorithm. doi:10.3929/ethz-a-004284029
"""

from .step import start

__all__ = ["start"]
