from .algorithms import Result, minimize
from .indicators import delta_p, gd, igd, r2, r2_contributions
from .problems import Problem, get_problem
from .selection import Decision, select
from .vectors import reference_vectors
