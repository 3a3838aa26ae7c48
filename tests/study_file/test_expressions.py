import pytest

from wecopt import WecoptError
from wecopt.study_file.expressions import Expression, inequalities


@pytest.mark.parametrize(
    ("text", "value"), [("2 * x^2 + 1", 19), ("-x ** 2", -9), ("max(x, 4) / sqrt(4)", 2), ("cos(pi)\n + x", 2)]
)
def test_arithmetic(text, value):
    assert Expression(text)({"x": 3}) == pytest.approx(value)


@pytest.mark.parametrize(
    "text",
    ["x.real", "[1]", "'a'", "open(x)", "lambda: 1", "x; y", "", "1,5", "x < 1", "2 ** 1e9", "sqrt(1, 2)", "1j"],
)
def test_anything_else_is_refused(text):
    with pytest.raises(WecoptError):
        Expression(text)


@pytest.mark.parametrize("text", ["1+" * 600 + "1", "-" * 200 + "1"])
def test_size_limits(text):
    with pytest.raises(WecoptError, match="limit"):
        Expression(text)


@pytest.mark.parametrize("text", ["1 / x", "sqrt(x - 1)", "9 ** 9 ** 9", "inf * x", "(x - 1) ** 0.5"])
def test_no_value(text):
    with pytest.raises(ArithmeticError, match="has no value"):
        Expression(text)({"x": 0})


def test_a_chain_is_two_constraints():
    missed = {name: part({"x": 5}) for name, part in inequalities("1 <= x ≤ 2").items()}
    assert missed == {"1 <= x": -4, "x <= 2": 3}
