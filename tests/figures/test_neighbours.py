from explorer import figures
from explorer.settings import Settings
from tests.figures.drawn import mined
from tests.small_datasets import block, dataset_of


def test_in_a_two_sided_network_a_neighbour_has_the_shape_and_the_name_of_its_side():
    dataset = dataset_of([*block("abc", "xyz"), ("a", "far")], two_sided=True)
    scene = figures.close_up(dataset, mined(dataset, "bicliques", ms=3)[1])
    keys = {label: symbol.shape for label, symbol in scene.legend if label.startswith("Neighbour")}
    assert keys == {"Neighbour (Target)": "square"}
    assert scene.backdrop.shapes[-1] == "square"


def test_neighbours_that_are_linked_to_nearly_all_are_few():
    rows, outsiders = [f"r{number}" for number in range(20)], [f"o{number}" for number in range(8)]
    edges = [*block(rows, "xyz"), *((row, each) for each in outsiders for row in rows[:12])]
    dataset = dataset_of(edges, two_sided=True)
    result = next(each for each in Settings.of("bicliques").search(dataset) if len(each.rows) == 20)
    assert "Neighbours: 5 of 8 shown." in figures.close_up(dataset, result).note
