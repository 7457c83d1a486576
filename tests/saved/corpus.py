"""Files that releases 308d4c9 (version 1) and 41650b4 (version 2) saved, with the hash of what each held.

They stand for the files that users hold: never make them anew. Their members are stored uncompressed, so that
the archive around them packs well.
"""

import tarfile
from functools import cache
from pathlib import Path

from explorer.readers import Source

FIXTURES = Path(__file__).parent.parent / "fixtures"


@cache
def corpus():
    """Each file, and its hash."""
    with tarfile.open(FIXTURES / "saved_corpus.tar.xz") as archive:
        files = {member.name: archive.extractfile(member).read() for member in archive}
    rows = (line.split("\t") for line in files["hashes.tsv"].decode().splitlines())
    return {Source(name, files[name]): recorded for recorded, name in rows}
