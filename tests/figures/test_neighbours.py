from explorer import figures
from tests.figures.drawn import mined
from tests.small_datasets import block, dataset_of


def test_in_a_two_sided_network_a_neighbour_has_the_shape_and_the_name_of_its_side():
    dataset = dataset_of([*block("abc", "xyz"), ("a", "far")], two_sided=True)
    scene = figures.close_up(dataset, mined(dataset, "bicliques", ms=3)[1])
    keys = {label: symbol.shape for label, symbol in scene.legend if label.startswith("Neighbour")}
    assert keys == {"Neighbour (Target)": "square"}
    assert scene.backdrop.shapes[-1] == "square"
