"""Where exported results come from, for the formats that have room to say."""

from __future__ import annotations

from explorer.exports.export import Export


def about(export: Export) -> dict[str, str]:
    """For an export that has been gathered."""
    inputs, algorithms = export.dataset.inputs, [settings.algorithm for settings in export.settings]
    return {
        "status": "complete" if export.complete else f"partial. {export.warning}",
        "network": ", ".join(source.name for source in inputs.network),
        "checksum": inputs.sha256sums.rstrip("\n"),
        "method": "\n".join(
            dict.fromkeys(f"{each.method}: {each.algorithm.help}" for each in export.settings)
        ),
        "citation": "\n".join(dict.fromkeys(each.citation for each in algorithms)),
        "command": "\n".join(map(export.command, export.settings)),
    }
