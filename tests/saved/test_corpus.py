from explorer.exports import open_exploration
from tests.saved.content import content_hash
from tests.saved.corpus import corpus


def test_the_corpus_opens_with_its_recorded_hashes():
    assert len(corpus()) == 890
    assert [
        file.name for file, held in corpus().items() if content_hash(open_exploration(file)) != held
    ] == []
