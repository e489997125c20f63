"""The paper's terms that live further down in the package. Notebooks take them from `paper`."""

from ..algorithms import PAPER_ALGORITHMS as PAPER_ALGORITHMS
from ..algorithms import PAPER_SIZES as PAPER_SIZES
from ..algorithms import label as label
from ..algorithms import paper_generations as paper_generations
from ..problems import DTLZ as DTLZ
from ..problems import WFG as WFG
from ..scalarize import pbi as pbi
from ..scalarize import tchebycheff as tchebycheff
from ..selection import mend_ties as mend_ties
from ..vectors import PAPER_LAYERS as PAPER_LAYERS
