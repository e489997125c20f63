from .checks import expect as expect
from .checks import is_known as is_known
from .exercises import check as check
from .numbers import keep as keep
from .words import listed as listed
