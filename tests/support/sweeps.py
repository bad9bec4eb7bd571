"""Splits a long list of cases: `make test` takes a few, and `make sweep` takes the rest."""

import pytest


def seeds(quick, total):
    """For `parametrize`: the seeds below `total`. Those from `quick` on are marked as a sweep."""
    return [*range(quick), *swept(range(quick, total))]


def first_and_swept(cases):
    """For `parametrize` with one name: `make test` takes only the first case."""
    first, *rest = cases
    return [first, *swept(rest)]


def swept(cases):
    """For `parametrize` with one name: cases that only `make sweep` takes."""
    return [pytest.param(case, marks=pytest.mark.sweep) for case in cases]
