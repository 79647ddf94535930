"""Bytes to text, as Windows, Excel and editors save them."""

import codecs
import re

from rmwa_viz.model import InputError
from rmwa_viz.model.errors import excerpt
from rmwa_viz.text import Message

_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DECLARED = re.compile(rb"\s*<\?xml[^>]*encoding=[\"'](?!utf)([\w-]+)", re.IGNORECASE)
# Python's Latin-1 letters, without × and ÷.
_ACCENTED = "À-ÖØ-öø-ÿŠšŽžŒœŸ"
_UNLIKE_A_WORD = re.compile(f"[^\\x00-\\x7f]{{4}}|[^\\x00-\\x7f{_ACCENTED}\xa0–—‘’“”…€°][^\\x00-\\x7f]")


def decode(data: bytes, encoding: str | None, notes: list[Message]) -> str:
    """A code page cannot be known for sure, so a guess is always noted."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), encoding) or _evident(data)
    if encoding is None:
        encoding = _code_page(data)
        notes.append(Message("note.encoding", encoding=encoding))
    try:
        return data.decode("gb18030" if encoding.upper() == "GBK" else encoding).lstrip("\ufeff")
    except LookupError:
        raise InputError.of("unknown_encoding", encoding=excerpt(encoding)) from None
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise InputError.of("encoding", encoding=encoding, line=line) from None


def _evident(data: bytes) -> str | None:
    head = data[:4000]
    if head.count(0) > len(head) / 20:
        return "utf-16-be" if head[::2].count(0) > head[1::2].count(0) else "utf-16-le"
    if declared := _DECLARED.match(data):
        return declared[1].decode()
    # UTF-8 with a stray byte is damaged UTF-8, and no reason to read every accent in another code page.
    text = data.decode("utf-8", "replace")
    broken = text.count("\ufffd") - data.count("\ufffd".encode())
    return "utf-8" if len(text) - len(text.encode("ascii", "ignore")) >= 4 * broken else None


def _try(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        return None


def _code_page(data: bytes) -> str:
    """Western text often decodes as GBK too, but into rare characters glued to Latin letters. Chinese text
    decodes as Windows-1252 too, but into long runs of accents and signs."""
    chinese, western = _try(data, "gb18030"), _try(data, "cp1252")
    if chinese is None or western is None:
        return "Windows-1252" if chinese is None else "GBK"
    words = re.findall(r"([A-Za-z]?)([^\x00-\x7f]+)([A-Za-z]?)", chinese[:100_000])
    common = [
        word.encode("gb2312", "ignore") == word.encode("gb18030")
        and not (len(word) == 1 and (left + right).islower())
        for left, word, right in words
    ]
    return "GBK" if 2 * sum(common) > len(common) or _UNLIKE_A_WORD.search(western) else "Windows-1252"
