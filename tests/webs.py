"""One web for the tests of the codes' laws, with sizes that are easily worked by hand."""

import numpy as np
import pytest

from retrofit_gui.codes.concrete.protocol import Web
from retrofit_gui.model.materials import Concrete
from retrofit_gui.model.sections import Rectangle

C25 = Concrete(fc=25)
SECTION = Rectangle(width=300, height=550)
WITH_STIRRUPS, WITHOUT_STIRRUPS = np.array([True]), np.array([False])


def one(value):
    return np.array([float(value)])


def web(fc=25, steel_ratio=0.008, height=550):
    """√f'c = 5 MPa, bw·d = 300 · 500 = 150 000 mm², and ρw^(1/3) = 0.2."""
    return Web(Concrete(fc=fc), one(300), one(500), one(steel_ratio), height, True)


def near(value):
    """To the four figures of a value worked by hand."""
    return pytest.approx(value, rel=5e-4)
