"""The base of a study's tables whose numbers may be arithmetic: [take_off] and [cost]."""

from collections.abc import Collection, Mapping
from numbers import Real
from typing import Annotated, Any, ClassVar

from pydantic import BeforeValidator, ValidationInfo, field_validator

from wecopt.common.errors import WecoptError
from wecopt.common.section import Section
from wecopt.study_file.expressions import Expression, respell


def _number_or_formula(given: Any) -> float | str | None:
    if isinstance(given, str):
        try:
            return float(given)
        except ValueError:
            formula = Expression(given)
        try:
            return formula.text if formula.names else float(formula({}))
        except ArithmeticError as error:
            raise ValueError(f"{error}. Correct it.") from None
    if isinstance(given, Mapping):
        raise ValueError("to search it, give the range a name under [parameters], and write that name here in quotes.")
    if isinstance(given, bool) or not isinstance(given, Real | None):
        raise ValueError(f"{given!r} is neither a number nor arithmetic in quotes.")
    return None if given is None else float(given)


Value = Annotated[float | str | None, BeforeValidator(_number_or_formula)]


class FormulaTable(Section):
    """`title` is the table's name in a study file, and `words` are its keys whose text is not arithmetic."""

    title: ClassVar[str]
    words: ClassVar[tuple[str, ...]] = ()

    @staticmethod
    def fault(name: str, value: float) -> str | None:
        """What is wrong with a key's value, if anything."""
        raise NotImplementedError

    @field_validator("*")
    @classmethod
    def _in_range(cls, value: float | str | None, info: ValidationInfo) -> float | str | None:
        if isinstance(value, float) and (fault := cls.fault(info.field_name or "", value)):
            raise ValueError(f"this cannot be {value:g}. {fault}.")
        return value

    def names(self, known: Collection[str] = ()) -> set[str]:
        """Every name that the formulas mention, spelt as in `known`."""
        return {name for formula in self.formulas(known).values() for name in formula.names}

    def formulas(self, known: Collection[str]) -> dict[str, Expression]:
        texts = {name: text for name, text in self if isinstance(text, str) and name not in self.words}
        return {name: Expression(respell(text, known)) for name, text in texts.items()}

    @classmethod
    def value(cls, name: str, source: float | Expression, values: Mapping[str, Any]) -> float:
        """A key's value for one design."""
        if not isinstance(source, Expression):
            return source
        value = float(source(values))
        if fault := cls.fault(name, value):
            raise WecoptError(f"{cls.title}.{name} = '{source.text}' comes to {value:g}. {fault}.")
        return value
