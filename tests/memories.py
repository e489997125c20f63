"""One selection rule, which changes its mind late in a run, with its count kept in many places."""

import functools

import numpy as np

CHOICE = "def choose(F, calls): return F[:, int(calls > LATE)].argmax()\n"
MEMORIES = {
    "nowhere": "def rule(F, V, z): return choose(F, 2 * LATE * F[-1, 0])",
    "global": "n = 0\ndef rule(F, V, z):\n global n\n n += 1\n return choose(F, n)",
    "closure": "def make(n):\n def rule(F, V, z):\n  nonlocal n\n  n += 1\n  return choose(F, n)\n"
    " return rule\nrule = make(0)",
    "default": "def rule(F, V, z, n=[]): n.append(1); return choose(F, len(n))",
    "attribute": "def rule(F, V, z): rule.n += 1; return choose(F, rule.n)\nrule.n = 0",
    "partial": "rule = functools.partial(lambda F, *_, n: n.append(1) or choose(F, len(n)), n=[])",
    "object": "class R:\n n = 0\n def __call__(s, F, *_): s.n += 1; return choose(F, s.n)\n"
    "rule = R()",
    "class": "class R:\n n = 0\n def go(s, F, *_): R.n += 1; return choose(F, R.n)\nrule = R().go",
    "helper": "n = []\nsteps = [lambda: n.append(1)]\n"
    "def rule(F, V, z): steps[0](); return choose(F, len(n))",
    "first call": "first = {}\n"
    "def rule(F, V, z): return (F / first.setdefault(0, np.ptp(F, axis=0))).sum(axis=1).argmax()",
    "generator": "rng = np.random.default_rng(7)\n"
    "def rule(F, V, z): return choose(F, rng.integers(2 * LATE))",
}


def defined(source, **names):
    """The rule as a new Python process would define it."""
    exec(source, names := {"np": np, "functools": functools, "__name__": "__main__", **names})
    return names["rule"]


def remembering(kind, late):
    return defined(CHOICE + MEMORIES[kind], LATE=late)
