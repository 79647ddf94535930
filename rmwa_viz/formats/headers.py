"""Recognises a table's header row, whatever its columns are called."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache

_NAMES = {
    "from": "from source src tail i u start origin fromnode fromvertex sourcenode 起点 始点 弧尾 从",
    "to": "to target dst dest head j v end destination tonode tovertex targetnode 终点 弧头 到",
    "cost": "cost costs weight c w cij costc 权重 权 费用 成本 费用c",
    "resource": "resource resources res a aij resa resourcea 资源 资源量 资源消耗 消耗 资源a",
    "id": "vertex vertices node id vertexid nodeid 顶点 节点 结点 编号",
    "budget": "budget budgets b bi budgetb capacity cap 预算 容量 资源上限 预算b",
    "root": "root isroot 根 根节点",
    "x": "x",
    "y": "y",
    "name": "name 名称",
    "description": "description 说明 描述",
    "version": "version 版本",
}
_FIELDS = {name: field for field, names in _NAMES.items() for name in names.split()}
# Where a table has no arcs, these words can only mean the vertex and its budget.
_WITHOUT_ARCS = {"i": "id", "v": "id", "name": "id", "名称": "id", "资源": "budget", "资源量": "budget"}
_NUMERIC = re.compile(r"\s*[-+]?[\d.,]*\d\s*")
_DECORATION = re.compile(r"\(.*\)|\[.*\]|[\s_.:#*-]")


def header_fields(cells: Sequence[object]) -> list[str | None] | None:
    """The field of each column, None for an unknown one. None altogether if this row is no header."""
    if any(not isinstance(cell, str | None) or _NUMERIC.fullmatch(cell or "") for cell in cells):
        return None
    words = [_word(cell or "") for cell in cells]
    fields = [_FIELDS.get(word) for word in words]
    if "from" in fields and "to" in fields:
        numbers_rows = not {"budget", "root", "x"} & set(fields) or {"vertex", "顶点"} & set(words)
        return [
            None if word in ("id", "编号") and numbers_rows else f
            for word, f in zip(words, fields, strict=True)
        ]
    for index, word in enumerate(words):
        if word in _WITHOUT_ARCS and _WITHOUT_ARCS[word] not in fields:
            fields[index] = _WITHOUT_ARCS[word]
    if "id" in fields and {"budget", "root", "x"} & set(fields):
        return [None if field in ("from", "to", "cost", "resource") else field for field in fields]
    return None


def field_of(name: object) -> str | None:
    return _FIELDS.get(_word(name))


@lru_cache(maxsize=256)
def _word(name: object) -> str:
    return _DECORATION.sub("", unicodedata.normalize("NFKC", str(name)[:80]).casefold())
