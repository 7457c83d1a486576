"""The readers' messages in the page's words: its controls for the options, and members and links."""

from __future__ import annotations

from explorer.readers import ItemOptions, ReadOptions, describe_options
from explorer.readers.items.options import ITEM_FORMATS
from explorer.readers.messages import TERMS, Message
from explorer.readers.options import FORMATS

_OPTIONS = {
    flag: option
    for option in (*describe_options(ReadOptions), *describe_options(ItemOptions))
    for flag in (option.flag, option.off_flag)
}
_CHOICES = {"--as": FORMATS, "--items-as": ITEM_FORMATS}


def worded(message: str) -> str:
    return message.worded(_slot_words) if isinstance(message, Message) else message


def format_name(formats: dict[str, str], key: str) -> str:
    if formats is FORMATS and key == "table":
        return "table of links"
    return formats.get(key, key).replace("vertex", "member")


def _slot_words(slot: str) -> str:
    flag, _, choice = slot.partition(" ")
    if flag not in _OPTIONS:
        return TERMS.get(slot, slot)
    control = f"“{_OPTIONS[flag].label}”"
    if flag == _OPTIONS[flag].off_flag:
        return f"{control} off"
    return f"{control} to “{format_name(_CHOICES.get(flag, {}), choice)}”" if choice else control
