"""Teaches papermill to write a notebook's parameters in Java, for the fastmra kernel."""

import json
import math
from typing import Any

from papermill.engines import NBClientEngine
from papermill.translators import Translator, papermill_translators

# The entry point must name an engine. Loading this module is all that is wanted of it.
ENGINE = NBClientEngine


class JavaTranslator(Translator):  # type: ignore[misc]
    @classmethod
    def translate_escaped_str(cls, text: Any) -> str:
        return json.dumps(str(text), ensure_ascii=False)

    @classmethod
    def translate_none(cls, value: None) -> str:
        return "null"

    @classmethod
    def translate_int(cls, value: int) -> str:
        return str(value) if -(2**31) <= value < 2**31 else f"{value}L"

    @classmethod
    def translate_float(cls, value: float) -> str:
        if math.isnan(value):
            return "Double.NaN"
        if math.isinf(value):
            return "Double.POSITIVE_INFINITY" if value > 0 else "Double.NEGATIVE_INFINITY"
        return repr(value)

    @classmethod
    def translate_list(cls, values: list[Any]) -> str:
        if any(isinstance(value, float) for value in values):
            values = [float(value) if type(value) is int else value for value in values]
        return f"List.of({', '.join(cls.translate(value) for value in values)})"

    @classmethod
    def translate_dict(cls, values: dict[str, Any]) -> str:
        entries = (f"Map.entry({cls.translate(key)}, {cls.translate(value)})" for key, value in values.items())
        return f"Map.ofEntries({', '.join(entries)})"

    @classmethod
    def comment(cls, text: str) -> str:
        return f"// {text}".strip()

    @classmethod
    def assign(cls, name: str, value: str) -> str:
        """A new declaration would turn a double into an int whenever its value is whole."""
        return f"%set {name} = {value}"


papermill_translators.register("fastmra", JavaTranslator)
