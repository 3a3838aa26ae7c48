"""Each reader names what is wrong with a file, and reads the rarer layouts that are right."""

import re
from pathlib import Path

import h5py
import numpy as np
import pytest

from tests.helpers import hulls
from tests.helpers.hulls import RHO, opened, warnings_of
from tests.panels.test_formats import write_mmx
from tests.panels.test_readers import OMEGA, assert_is_the_hull
from wecopt import WecoptError
from wecopt.panels.readers import bemio
from wecopt.panels.readers.wamit import read_wamit
from wecopt.panels.table import Motion

WRITERS = {
    ".AH1": hulls.write_aqwa,
    ".out": hulls.write_wamit_out,
    ".1": lambda omega: hulls.write_wamit(omega=omega),
    ".3": lambda omega: hulls.write_wamit(omega=omega),
}
CAL, RADIATION, FORCES = "run/Nemoh.cal", "run/Results/RadiationCoefficients.tec", "run/Results/ExcitationForce.tec"


def rewrite(name, pattern, new, count=1):
    text, found = re.subn(pattern, new, Path(name).read_text(), count=count, flags=re.S)
    assert found
    Path(name).write_text(text)


def altered(name, *change):
    """The table of the made-up hull, after a change to one of its files."""
    file = WRITERS.get(Path(name).suffix, hulls.write_nemoh)(OMEGA)
    rewrite(name, *change)
    return opened(file, depth=None if name.endswith("AH1") else np.inf)


@pytest.mark.parametrize(
    ("message", "change"),
    [
        ("not numbered in turn", ("hull.AH1", r"(DAMPING\n  1  1 +)1", r"\g<1>2")),
        ("ends within a number", ("hull.AH1", r"\d\d\n$", "\n")),
        ("does not start with its headings", ("hull.AH1", r"  1  1  16", "  1  1  17")),
        ("GENERAL is missing", ("hull.AH1", r"GENERAL\n.*?\n", "")),
        ("not a count", (CAL, r"\n6\n", "\n1.5\n")),
        ("density, gravity or depth", (CAL, "1000.0", "0.0")),
        ("a unit axis", (CAL, r"1 1\. 0\. 0\.", "1 2. 0. 0.")),
        ("not those of RadiationCoefficients", (FORCES, "2.0000000E-01", "2.1000000E-01")),
        ("zones have different frequencies", (RADIATION, "2.0000000E-01", "2.1000000E-01")),
        ("unit of frequency", (RADIATION, r" \(rad/s\)", "")),
        ("a title with a heading", (FORCES, "beta", "angle")),
        ("ends within a number", ("run/Mesh/Hydrostatics.dat", r"Displacement.*", "Displacement =  0.26")),
        ("no mode numbers in common", ("hull.3", r" 0\.0 (\d) ", r" 0.0 1\1 ", 0)),
        ("no period above zero", ("hull.3", r"\n(?=\d)", "\n-", 0)),
        ("heading that is not a number", ("hull.3", r" 0\.0 ", " NaN ")),
        ("two different values", ("hull.1", r"\n(\S+ 1 1 )", r"\n\1 1.0 1.0\n\1")),
        ("no exciting forces", ("hull.out", "DIFFRACTION EXCITING", "OTHER EXCITING", 0)),
        ("one table of added masses for each", ("hull.out", "ADDED-MASS AND", "OTHER AND")),
        ("not a period", ("hull.out", r"\(sec\) =  ", "(sec) =  -")),
        ("fewer than 2 frequencies", ("hull.out", r"(Wave period \(sec\).*?) \*{72}.*", r"\1")),
        ("states no gravity", ("hull.out", "Gravity: ", "")),
        ("describes no body", ("hull.out", "Volumes", "")),
        ("mass matrix is not whole", ("hull.out", r"(Radii.*?\n).*?(?= Wave period)", r"\1")),
    ],
)
def test_the_fault_is_named(message, change):
    with pytest.raises(WecoptError, match=message):
        altered(*change)


@pytest.mark.parametrize(
    "change",
    [
        ("hull.1", r"\n", "\n# a comment\n! another\n", 3),
        (CAL, r"\n0\n(?=--- Load)", "\n1\na line of further information\n"),
    ],
)
def test_comments_are_passed_over(change):
    assert_is_the_hull(altered(*change))


def test_nemohs_forces_must_match_a_motion():
    rewrite(hulls.write_nemoh(OMEGA, hinge=-6.0) + "/Nemoh.cal", r"-6\.0", "-5.0")
    with pytest.raises(WecoptError, match="no degree of freedom with its matching force"):
        opened("run")


def test_nemohs_stiffness_without_its_centres_is_about_the_axes_of_the_run():
    hulls.write_nemoh(OMEGA)
    Path("run/Mesh/Hydrostatics.dat").unlink()
    table = opened("run")
    assert_is_the_hull(table)
    assert "about the axes in Nemoh.cal" in table.notes[0].text


def test_aqwas_structures_must_share_their_frequencies():
    rewrite(hulls.write_aqwa(OMEGA), r"COG\n", "COG\n  2 0.0 0.0 0.0\n")
    rewrite("hull.AH1", r"\n(  1  1  16 +)0.00000(.*?)(?=GENERAL)", r"\n\g<1>0.0\2\g<1>90.0\2")
    with pytest.raises(WecoptError, match="different headings or frequencies"):
        opened("hull.AH1")


def test_a_first_column_is_refused_for_a_file_that_states_its_frequencies():
    with pytest.raises(WecoptError, match="states its frequencies"):
        opened(hulls.dataset(), first_column="omega")


def test_wamits_masses_come_from_an_external_matrix_or_else_the_mmx():
    rows = "\n".join(" ".join(map(str, row)) for row in 2.05e5 * np.eye(6))
    table = altered("hull.out", r" Radii.*?(?= Wave period)", f" Global body and external mass matrix:\n{rows}\n")
    assert table.bodies["1"].mass == pytest.approx(200)
    write_mmx(300 * np.eye(6), "MASS(I,J)/RHO")
    assert opened("hull.out").bodies["1"].mass == pytest.approx(300)
    write_mmx(np.eye(5), "MASS(I,J)/RHO")
    assert "a mass matrix is not whole" in warnings_of(opened("hull.out"))[0]


def test_a_out_without_masses_states_none():
    assert altered("hull.out", r" Radii.*?(?= Wave period)", "").m is None


def with_a_generalised_mode(number):
    """The .out, with its yaw numbered as a mode beyond the rigid ones."""
    hulls.write_wamit_out(OMEGA)
    rewrite("hull.out", r"\n     6     6", f"\n{number:6}{number:6}", 0)
    rewrite("hull.out", r"\n     6 ", f"\n{number:6} ", 0)
    return "hull.out"


def test_a_generalised_modes_stiffness_is_only_in_the_hst():
    table = opened(with_a_generalised_mode(7))
    assert table.motions[-1] == Motion() and np.isnan(table.c[-1, -1]) and table.c[2, 2] > 0
    Path("hull.hst").write_text("".join(f"{i} {i} {10 * i}\n" for i in range(1, 8)))
    rewrite("hull.hst", "3 3 30", f"3 3 {table.c[2, 2]}")
    assert opened("hull.out").c[-1, -1] == 70


def test_several_bodies_with_generalised_modes_and_unlike_masses_are_not_guessed_at():
    rows = "\n".join(" ".join(map(str, row)) for row in 2e5 * np.eye(6))
    second = rf"\1\2\1 Global body and external mass matrix:\n{rows}\n"
    rewrite(with_a_generalised_mode(13), r"( XBODY.*?)( Radii.*?)(?= Wave period)", second)
    table = opened("hull.out")
    notes = " ".join(note.text for note in table.notes)
    assert "Name the modes above 6 by number" in notes and "masses are not stated alike" in notes and table.m is None


@pytest.mark.parametrize(
    ("missing", "message"), [("body1", "lacks the groups"), ("body1/hydro_coeffs/excitation/re", "has no .*/re")]
)
def test_bemio_names_what_its_file_lacks(missing, message):
    with h5py.File(hulls.write_bemio(OMEGA), "a") as file:
        del file[missing]
    with pytest.raises(WecoptError, match=message):
        opened("hull.h5")


def test_bemio_with_no_flag_and_no_volume_is_of_the_oldest_kind():
    assert_is_the_hull(opened(hulls.write_bemio(OMEGA, dimensional=True, without=("scaled", "properties/disp_vol"))))


def test_the_extra_that_a_binary_file_needs_is_named(monkeypatch):
    files = hulls.write_bemio(OMEGA), hulls.write_netcdf(engine="h5netcdf")
    monkeypatch.setattr(bemio, "find_spec", lambda name: None)
    monkeypatch.setattr("importlib.util.find_spec", lambda name: None)
    for file in files:
        with pytest.raises(WecoptError, match=r"needs .*h5py"):
            opened(file)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda data: data.expand_dims(draft=[3, 4]), "2 values of draft"),
        (lambda data: data.assign_coords(rho=0.0), "must be above 0"),
        (lambda data: data.isel(influenced_dof=[0], radiating_dof=[1]), "no mode that is both"),
    ],
)
def test_capytaines_dataset_must_hold_one_problem(change, message):
    with pytest.raises(WecoptError, match=message):
        opened(change(hulls.dataset(OMEGA)))


def test_capytaine_states_each_bodys_volume():
    names = ["float__Surge", "float__Heave", "spar__Pitch"]
    data = hulls.dataset(OMEGA).assign_coords(influenced_dof=names, radiating_dof=names, body=["spar", "float"])
    bodies = opened(data.assign(disp_mass=("body", [7 * RHO, 9 * RHO]))).bodies
    assert {name: body.volume for name, body in bodies.items()} == {"float": 9, "spar": 7}


def test_a_mode_above_six_that_is_tied_to_the_first_body_is_not_a_second_bodys():
    def kind(coupling):
        hulls.write_wamit(omega=OMEGA)
        for name in ("hull.1", "hull.3", "hull.hst"):
            rewrite(name, r"(?<=\s)3(?= )", "9", 0)
        Path("hull.hst").write_text(f"9 9 78.5\n5 5 500\n9 5 {coupling}\n")
        return opened("hull.1", depth=np.inf).motion("2:heave").kind

    assert (kind(0), kind(20)) == ("slides", "unknown")


def test_a_mismatch_that_no_other_convention_explains_is_put_down_to_the_mesh():
    hulls.write_wamit_out(OMEGA)
    rows = np.loadtxt(hulls.write_wamit(omega=OMEGA), skiprows=1)
    np.savetxt("hull.1", rows * [1, 1, 1, 1, 1.5])
    assert not warnings_of(opened("hull.1"))
    np.savetxt("hull.1", rows * [1, 1, 1, 1, 4])
    assert "disagree" in warnings_of(opened("hull.1"))[0]


def test_a_folder_that_is_not_there_is_named():
    with pytest.raises(WecoptError, match=r"gone.hull\.1.* is missing"):
        read_wamit(Path("gone/hull.1"))
