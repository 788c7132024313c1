"""Weights of any number type, in a form that the solver takes exactly."""

from __future__ import annotations

import datetime
import math
import numbers
from dataclasses import dataclass
from decimal import MAX_EMAX, Context, Decimal
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._inputs import wrong_type

Number = int | float | Decimal | Fraction
#: An array of int64, float64 or float32, or decimal numbers as text.
Values = NDArray[Any] | list[str]


@dataclass(frozen=True)
class Unit:
    """How a total gets back into the weights' own type. Fractions are solved `scale` times over,
    which makes decimals of them."""

    kind: type[Any] = int
    scale: int = 1

    def total(self, text: str | None) -> Number | None:
        if text is None:
            return None
        exact = Decimal(text)
        if self.kind is Fraction:
            return Fraction(exact) / self.scale
        total: Number = self.kind(exact)
        return total

    def check_writable(self) -> None:
        if self.scale != 1:
            raise ValueError(
                "weights: a file holds only decimals, and some of these fractions are none;"
                f" multiply the weights by {self.scale}"
            )

    def text(self, total: Any, place: str = "weight") -> str | None:
        if total is None:
            return None
        value = scalar(total, place)
        if value in (math.inf, -math.inf):
            raise ValueError(f"{place}: must be finite, but is {value}")
        exact = Fraction(str(value) if isinstance(value, float) else value) * self.scale
        if (decimal := _decimal(exact)) != exact:
            raise ValueError(f"{place}: {value} is no decimal; scale it and the weights to be one")
        return str(decimal)


def read_weights(values: Any, place: str = "weights") -> tuple[Values | None, Unit]:
    """From an array or a list."""
    if values is None:
        return None, Unit()
    if isinstance(values, list):
        kinds = set(map(type, values))
        # NumPy would round a long integer beside a float, or beside one of the other sign.
        if len(kinds) <= 1 and all(
            kind is not np.timedelta64 and issubclass(kind, float | np.number) for kind in kinds
        ):
            values = np.array(values, dtype=next(iter(kinds), int))
        elif kinds <= {int, bool} and max(map(abs, values)) < 2**63:
            values = np.array(values, dtype=np.int64)
        elif kinds == {int, float} and all(abs(value) < 2**53 for value in values):
            values = np.array(values, dtype=np.float64)
    if isinstance(values, np.ndarray):
        if values.dtype.kind in "biu" and np.can_cast(values.dtype, np.int64):
            return np.require(values, np.int64, ["C", "A"]), Unit(int)
        if values.dtype.kind == "f" and values.itemsize in (4, 8):
            dtype = np.float64 if values.itemsize == 8 else np.float32
            if np.isnan(values).any():
                raise _not_a_number(f"{place}[{np.isnan(values).argmax()}]")
            return np.require(values, dtype, ["C", "A"]), Unit(float)
        values = list(values)
    return _as_text([scalar(value, f"{place}[{at}]") for at, value in enumerate(values)])


def _as_text(values: list[Number]) -> tuple[list[str], Unit]:
    infinities: dict[Number, str] = {math.inf: "inf", -math.inf: "-inf"}
    kinds = {type(value) for value in values if value not in infinities}
    kind = next((kind for kind in (Fraction, Decimal, float) if kind in kinds), int)
    scale = 1
    if kind is Fraction:
        values = [value if value in infinities else Fraction(str(value)) for value in values]
        scale = math.lcm(*{getattr(value, "denominator", 1) for value in values})
        scale //= math.gcd(scale, 10 ** scale.bit_length())
        values = [value * scale if isinstance(value, Fraction) else value for value in values]
    # Unlike str, Decimal writes an integer of any length.
    texts = (_decimal(value) if isinstance(value, int | Fraction) else value for value in values)
    return [infinities.get(value) or str(value) for value in texts], Unit(kind, scale)


def _decimal(value: int | Fraction) -> Decimal:
    """Exact, if the denominator divides a power of ten."""
    digits = abs(value.numerator).bit_length() + value.denominator.bit_length()
    return Context(digits, Emax=MAX_EMAX).divide(value.numerator, value.denominator)


def scalar(value: Any, place: str) -> Number:
    """One of Python's own numbers, from those of NumPy or SageMath too."""
    number: Number
    # NumPy counts a duration as an integer, whatever its unit.
    if isinstance(value, datetime.timedelta | np.timedelta64):
        raise TypeError(f"{place}: a duration is no number; divide it by one, such as a minute")
    if isinstance(value, numbers.Integral | np.bool_):
        return int(value)
    if isinstance(value, Fraction):
        return value
    if isinstance(value, numbers.Rational):
        return Fraction(str(value))
    if isinstance(value, Decimal):
        number = math.nan if value.is_nan() else value
    elif isinstance(value, np.floating):
        number = float(str(value)) if value.itemsize <= 8 else Decimal(str(value))
    elif isinstance(value, numbers.Real):
        number = float(value)
    else:
        raise wrong_type(place, "a number", value)
    if number != number:
        raise _not_a_number(place)
    return number


def _not_a_number(place: str) -> ValueError:
    return ValueError(f"{place}: NaN is not a number")
