"""`samples`: what comes with the program."""

from collections.abc import Mapping
from typing import Any

from explorer.algorithms import ALGORITHMS
from explorer.commands.destination import show
from explorer.commands.terminal import COMPLETE
from explorer.samples import Sample, catalogue


def run(given: Mapping[str, Any]) -> int:
    show(map(_entry, catalogue()))
    return COMPLETE


def _entry(sample: Sample) -> str:
    values, parameters = sample.parameters[sample.algorithm], ALGORITHMS[sample.algorithm].parameters
    options = " ".join(f"{each.flag} {values[each.key]}" for each in parameters if each.key in values)
    return (
        f"{sample.key}: {sample.title}\n  {sample.look_for}\n  Credit: {sample.credit}\n"
        f"  biclique-explorer mine {sample.algorithm} {sample.key} {options} --distinct --top 10\n"
    )
