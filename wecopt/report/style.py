"""What all figures share. They are drawn without pyplot, so no display is needed."""

import io
from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from wecopt.common.errors import WecoptError

# Okabe and Ito's colours, which colour-blind readers can tell apart.
BLUE, ORANGE, GREEN, RED, GREY = "#0072b2", "#e69f00", "#009e73", "#d55e00", "#777777"


class _Picture(Figure):
    """A figure that Jupyter shows whether or not pyplot was ever imported."""

    def _repr_png_(self) -> bytes:
        buffer = io.BytesIO()
        self.savefig(buffer, format="png")
        return buffer.getvalue()


def new_figure(width: float, height: float) -> Figure:
    return _Picture(figsize=(width, height), dpi=110, layout="constrained")


def tidy(axes: Axes) -> None:
    axes.spines[["top", "right"]].set_visible(False)
    axes.grid(color="#e6e6e6", linewidth=0.6)
    axes.set_axisbelow(True)


def axis_label(name: str, unit: str) -> str:
    return f"{name} ({unit})" if unit else name


def literal(text: str) -> str:
    """Text that matplotlib will not read as mathematics."""
    return text.replace("$", r"\$")


def save(figure: Figure, path: Path) -> None:
    if path.suffix.lower() not in (".png", ".svg", ".pdf"):
        raise WecoptError(f"Cannot write {path}. Give a name that ends in .png, .svg or .pdf.")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        figure.savefig(path)
    except OSError as error:
        raise WecoptError(f"Cannot write {path}: {error.strerror}. Choose another place.") from None
