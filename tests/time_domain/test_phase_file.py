from pathlib import Path

import numpy as np
import pytest

from wecopt import WecoptError
from wecopt.time_domain.phase_file import read_phases

DEGREES = [46.3, 179.7, 10.5]
SAME = [
    "harmonic,phase_deg\n1,46.3\n2,179.7\n3,10.5\n",
    "46.3\n179.7\n10.5",
    "46,3\r\n179,7\r\n10,5\r\n",
    "46.3, 179.7, 10.5",
    "46.3 179.7 10.5\n\n",
    "1,46.3\n2,179.7\n3,10.5\n",
    "My sea, second try\n\nHarmonic;Phase (°)\n1;46,3\n2;179,7\n3;10,5\n;\n",
    "# omega (rad/s)  phase (deg)\n 0.05  46.3\n 0.10  179.7\n 0.15  10.5\n# end\n",
    "omega_rad_s\tamplitude\tPHASE\n0.05\t1\t46.3\n0.10\t1\t179.7\n0.15\t1\t10.5\n",
    '"phase","harmonic"\n"10.5","3"\n"0","0"\n"46.3","1"\n"179.7","2"\n',
    "harmonic,phase,note\n1,46.3,first\n2,179.7,\n3,10.5,last\n",
    ",phase\n0,46.3\n1,179.7\n2,10.5\n",
    "harmonic,phase_deg,\n1,46.3,\n2,179.7,\n3,10.5,\n",
    "phase in radians\n0.80808744\n3.13635667\n0.18325957\n",
    "harmonic, phase in rad\n1, 0.80808744\n2, 3.13635667\n3, 0.18325957\n",
]


def read(text, encoding="utf-8"):
    Path("phases.csv").write_bytes(text.encode(encoding))
    return np.degrees(read_phases(Path("phases.csv")))


@pytest.mark.parametrize("text", SAME)
def test_ordinary_layouts_read_alike(text):
    for encoding in ("utf-8", "utf-8-sig", "utf-16", "cp1252"):
        assert read(text, encoding) == pytest.approx(np.array([DEGREES]))


def test_each_named_column_is_a_draw():
    assert read("k,phase_1,phase_2\n1,10,20\n2,30,40\n") == pytest.approx(np.array([[10, 30], [20, 40]]))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "no rows of numbers"),
        ("0.8\n3.1\n0.2\n", "may be in radians"),
        ("phase\n10\nnan\n30\n", "Line 3"),
        ("phase\nnan\n10\n30\n", "Line 2"),
        ("harmonic,phase\n1,n/a\n2,20\n", "Line 2"),
        ("harmonic\n1\n2\n3\n", "which column"),
        ("harmonic,phase\n1,10\n2,\n3,30\n", "Line 3"),
        ("harmonic,phase\n1,10\n3,30\n", "1, 2, 3"),
        ("10;20;30\n5;50;60\n", "which column"),
    ],
)
def test_what_is_unclear_is_refused(text, message):
    with pytest.raises(WecoptError, match=message):
        read(text)
