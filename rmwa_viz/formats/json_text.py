"""JSON whose numbers keep every digit, in and out."""

import json
import re
from decimal import Decimal, InvalidOperation
from fractions import Fraction
from typing import Any

from rmwa_viz.decimals import format_number
from rmwa_viz.model import InputError
from rmwa_viz.model.errors import excerpt

MAX_NESTING = 20
_STRING_OR_BRACKET = re.compile(r'"[^"\\]*+(?:\\.?[^"\\]*+)*+"?|[\[\]{}]')


def parse_json(text: str) -> Any:
    _check_nesting(text)
    try:
        return json.loads(
            text, parse_float=_decimal, parse_int=_decimal, parse_constant=Decimal, object_pairs_hook=_object
        )
    except json.JSONDecodeError as error:
        raise InputError.of("json", line=error.lineno, column=error.colno, cause=error.msg) from None


def dump_json(value: object, expand: int = 2, _indent: str = "") -> str:
    """The outer `expand` levels have one item on each line."""
    if isinstance(value, Fraction):
        return format_number(value)
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    if not isinstance(value, dict | list | tuple) or not value:
        return json.dumps(value, ensure_ascii=False)
    inner = _indent + "  "
    if isinstance(value, dict):
        items = [f"{dump_json(key)}: {dump_json(item, expand - 1, inner)}" for key, item in value.items()]
    else:
        items = [dump_json(item, expand - 1, inner) for item in value]
    body = ", ".join(items) if expand <= 0 else f"\n{inner}" + f",\n{inner}".join(items) + f"\n{_indent}"
    return f"{{{body}}}" if isinstance(value, dict) else f"[{body}]"


def _decimal(literal: str) -> Decimal | str:
    try:
        return Decimal(literal)
    except InvalidOperation:  # an absurd exponent: validation names its row
        return literal


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            raise InputError.of("json_repeated_key", key=excerpt(key))
        found[key] = value
    return found


def _check_nesting(text: str) -> None:
    depth = 0
    for token in _STRING_OR_BRACKET.findall(text):
        depth += (token in ("[", "{")) - (token in ("]", "}"))
        if depth > MAX_NESTING:
            raise InputError.of("too_deep", limit=MAX_NESTING)


def cell_text(value: object) -> str:
    return "" if value is None else str(value) if type(value) in (str, int) else dump_json(value)
