"""Numba's slow first step. On Linux, the process that forks the students' takes it once for all."""

import numba

numba.njit(lambda: 0)()
