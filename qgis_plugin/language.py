"""The plugin's words, in English or Chinese."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

_CHINESE = json.loads(Path(__file__).with_name("zh.json").read_text(encoding="utf-8"))
_language = "en"


def follow_locale(locale: str) -> None:
    """Speak Chinese for any Chinese locale, and English otherwise."""
    global _language
    _language = "zh" if locale.lower().startswith("zh") else "en"


def language() -> str:
    """Return "en" or "zh"."""
    return _language


def tr(template: str, **values: Any) -> str:
    """Translate a literal English template, and fill it."""
    return (_CHINESE.get(template, template) if _language == "zh" else template).format(**values)
