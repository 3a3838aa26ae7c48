"""Running the manual's examples and comparing their output with the page's, for the tests and for docs/refresh.py.

Rounding differs between processors, and steers a search. So the numbers that only describe a search's path are not
compared, and a page shows no other result of a search unless it has converged or has tried every design.
"""

import contextlib
import io
import os
import re
import shlex
import textwrap
import warnings
from decimal import Decimal
from itertools import zip_longest
from pathlib import Path
from unittest import mock

import wecopt
from wecopt.cli import main

# An example, and the block of text that shows its output, if one comes straight after it.
EXAMPLE = re.compile(
    r"^ *```(?P<language>python|sh|toml|csv)\n(?P<code>(?:(?! *```).*\n)*) *```\n"
    r"(?:\s*^```text\n(?P<shown>(?:(?!```).*\n)*)```)?",
    re.M,
)
COLUMNS = 100
GAP = "..."
PROGRESS_BAR = "━"

NUMBER = re.compile(r"[-+]?\d+(?:,\d{3})*(?:\.\d+)?(?:e[-+]?\d+)?")
WORD = re.compile(rf"{NUMBER.pattern}|\w+|\S")
RULE = re.compile(r"^-{2,}(?: +-+)*$", re.M)
SEARCH_PATH = re.compile(
    r"""[Tt]rial\s+\d+(?:\s+of\s+[\d,]*\d)?   # Trial 85; at trial 27 of 241
      | ,\s+(?:of\s+)?[\d,]+\s+trials         # the best, of 241 trials
      | \d+\s+of\s+\d+\s+starts               # 4 of 9 starts""",
    re.X,
)
PATH_COLUMNS = ("trial", "starts")
ACCURACY = Decimal("2e-4")  # of wecopt's own check at twice the resolution


def outputs(text):
    """Run a page's examples in the current folder, and give each one's match with what it printed."""
    names = {"__name__": "example"}
    for example in EXAMPLE.finditer(text):
        with (
            mock.patch.dict(os.environ, COLUMNS=str(COLUMNS)),
            warnings.catch_warnings(action="ignore", category=DeprecationWarning),  # As Python does outside pytest.
            contextlib.redirect_stdout(io.StringIO()) as printed,
            contextlib.redirect_stderr(printed),
        ):
            try:
                _run(example["language"], textwrap.dedent(example["code"]), names)
            except SystemExit:
                raise AssertionError(f"{example['code']}{printed.getvalue()}") from None
        yield example, printed.getvalue()


def _run(language, code, names):
    """A block whose first line is a comment naming a file is saved as that file."""
    if named := re.match(r"# ([\w-]+\.(?:py|toml|csv))\n", code):
        Path(named[1]).write_text(code, "utf-8")
    elif language == "python":
        with warnings.catch_warnings(action="ignore", category=wecopt.WecoptWarning):
            exec(code, names)
    elif language == "toml":
        Path("example.toml").write_text(code, "utf-8")
        with warnings.catch_warnings(action="ignore", category=wecopt.WecoptWarning):
            assert len(wecopt.run("example.toml", "examples", trials=5, name=str(hash(code))).trials) == 5
    elif language == "sh":
        for line in code.replace("\\\n", "").splitlines():
            if line.startswith("wecopt "):
                _command(shlex.split(line, comments=True)[1:])


def _command(arguments):
    try:
        main(arguments)
    except SystemExit as stop:
        if stop.code:
            raise


def excerpt(printed, shown):
    """What was printed, folded as by a terminal, and with gaps where `shown` has a line of "...".

    A part after a gap starts at the next line that begins with the same words. One before a gap keeps its length.
    """
    lines = [part for line in printed.rstrip().splitlines() if PROGRESS_BAR not in line for part in _folded(line)]
    first, *later = (part.splitlines() for part in re.split(rf"^{re.escape(GAP)}\n", shown, flags=re.M))
    kept, start, length = [], 0, len(first)
    for part in later:
        end = start + length
        kept += [*lines[start:end], GAP]
        starts = (n for n in range(end, len(lines)) if part and _opening(lines[n]) == _opening(part[0]))
        start, length = next(starts, len(lines)), len(part)
    return "\n".join([*kept, *lines[start:]]) + "\n"


def _folded(line):
    return textwrap.wrap(line, COLUMNS, break_on_hyphens=False) if len(line) > COLUMNS else [line.rstrip()]


def _opening(line):
    return NUMBER.sub("", line).split()[:2]


def differences(shown, printed):
    """The pairs of words or numbers that disagree. Spacing and a search's path do not count."""
    pairs = zip_longest(_words(shown), _words(printed), fillvalue="")
    return [pair for pair in pairs if not _agree(*pair)]


def _words(text):
    text = SEARCH_PATH.sub(lambda path: NUMBER.sub("#", path[0]), _without_path_columns(text))
    return WORD.findall(RULE.sub("", text))


def _without_path_columns(text):
    """Blank the digits under a table's headings `trial` and `starts`, and in its rows `trial` and `trials`."""
    lines, columns = text.splitlines(), []
    for number, line in enumerate(lines):
        if RULE.match(line):
            spans = (slice(*dashes.span()) for dashes in re.finditer("-+", line))
            heading = lines[max(number - 4, 0) : number]
            columns = [span for span in spans if any(above[span].strip() in PATH_COLUMNS for above in heading)]
        elif "  " not in line:
            columns = []
        for span in [slice(len(line))] if re.match(r"trials? +\d", line) else columns:
            cell = line[span]
            if re.fullmatch(r"(trials?)?[ *\d]+", cell):
                line = line[: span.start or 0] + re.sub(r"\d", " ", cell) + line[span.stop :]
        lines[number] = line
    return "\n".join(lines)


def _agree(shown, printed):
    """Numbers may differ by ACCURACY or, if they have three figures or more, by one in the last."""
    if not (NUMBER.fullmatch(shown) and NUMBER.fullmatch(printed)):
        return shown == printed
    ours, theirs = (Decimal(text.replace(",", "")) for text in (shown, printed))
    size = max(abs(ours), abs(theirs))
    last_digit = Decimal(10) ** min(ours.as_tuple().exponent, theirs.as_tuple().exponent)
    return abs(ours - theirs) <= max(ACCURACY * size, last_digit if size >= 100 * last_digit else 0)


def tutorial_design(page):
    """The searched parameters of the best design that the tutorial's page shows."""
    return {name: float(value) for name, value in re.findall(r"^(\w+) +(\d\S*) .* searched$", page, re.M)}


def started_at(design, text):
    """The tutorial with its search cut to one trial, of this design. The whole search takes 20 s."""
    for name, value in design.items():
        text = text.replace(f"{name} = {{ min", f"{name} = {{ start = {value}, min")
        text = text.replace(f'"{name}": {{"min"', f'"{name}": {{"start": {value}, "min"')
    return re.sub(r'(trials = |"trials": )\d+', r"\g<1>1", text)


def without_verdict(text):
    """One trial cannot settle a search."""
    return re.sub(r"^(Not s|S)ettled: .*\n?(.+\n?)*", "", text, flags=re.M)
