"""Numbers that stay exactly as typed: 0.1 + 0.2 is 0.3, and 17 prints as 17."""

import math
import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction

Number = int | Fraction

MAX_DIGITS = 60  # on each side of the point; keeps "1e999999999" from eating the memory
_DECIMAL = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", re.IGNORECASE | re.ASCII)
_NOT_FINITE = re.compile(r"[+-]?(s?nan|inf(inity)?|∞)", re.IGNORECASE)


class NumberError(ValueError):
    """The argument names the cause: not_number, not_finite or too_long."""


def parse_number(value: object) -> Number:
    if type(value) is int or isinstance(value, Fraction):
        if abs(value) >= 10**MAX_DIGITS or 10**MAX_DIGITS % value.denominator:
            raise NumberError("too_long")
        return value.numerator if value.denominator == 1 else value
    try:
        text = str(value).strip()
    except ValueError:  # it holds an integer of thousands of digits
        raise NumberError("too_long") from None
    if len(text) < 19 and text.isascii() and text.isdigit():
        return int(text)
    # A Chinese input method types full-width digits; documents have a real minus sign.
    text = "".join(unicodedata.normalize("NFKC", c) if c >= "！" else c for c in text).replace("−", "-")
    if _NOT_FINITE.fullmatch(text):
        raise NumberError("not_finite")
    if len(text) > 3 * MAX_DIGITS:
        raise NumberError("too_long")
    match = _DECIMAL.fullmatch(text)
    if not match:
        raise NumberError("not_number")
    if match[2] and abs(int(match[2][1:])) > 3 * MAX_DIGITS:
        raise NumberError("too_long")
    return parse_number(Fraction(Decimal(text)))


def format_number(value: Number) -> str:
    """Every digit, with no exponent. Sums and differences of decimals always have such a form."""
    if value.denominator == 1:
        return str(value.numerator)
    digits = str(abs(value.numerator) * 10**MAX_DIGITS // value.denominator).zfill(MAX_DIGITS + 1)
    sign = "-" if value < 0 else ""
    return f"{sign}{digits[:-MAX_DIGITS]}.{digits[-MAX_DIGITS:].rstrip('0')}"


def as_integers(values: Iterable[Number]) -> tuple[list[int], Fraction]:
    """The smallest integers in the same proportions, and what one unit of them is worth."""
    values = list(values)
    scale = math.lcm(*(value.denominator for value in values))
    scaled = [int(value * scale) for value in values]
    divisor = math.gcd(*scaled) or 1
    return [value // divisor for value in scaled], Fraction(divisor, scale)
