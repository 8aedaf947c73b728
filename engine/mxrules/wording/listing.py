"""A wording as one YAML file, ready to translate."""

from collections.abc import Mapping
from typing import Any

import yaml

from mxrules.wording.catalogue import Wording, shipped_entries
from mxrules.wording.layout import LAYOUT


def wording_file(wording: Wording, rule_words: Mapping[str, str]) -> str:
    """Every entry as it stands: the programme's own where it has one."""
    texts = {key: entry.text for key, entry in shipped_entries().items()} | dict(rule_words)
    texts |= {key: entry.text for key, entry in wording.own.items()}
    tree: dict[str, Any] = {LAYOUT: {"task": list(wording.task_sections)}}
    for key, text in texts.items():
        *groups, name = key.split(".")
        node = tree
        for group in groups:
            node = node.setdefault(group, {})
        node[name] = text
    return yaml.safe_dump(tree, allow_unicode=True, sort_keys=False, width=100)
