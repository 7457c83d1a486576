"""Each algorithm, declared once. Sliders, options, tables and charts are all made from these declarations.

Nothing heavy is imported here, so that `--help` is quick.
"""

from explorer.algorithms import bicliques, communities, iss
from explorer.algorithms.declaration import Algorithm as Algorithm
from explorer.algorithms.declaration import Parameter as Parameter
from explorer.algorithms.declaration import Value as Value

ALGORITHMS = {
    algorithm.key: algorithm for algorithm in (*bicliques.DECLARED, iss.DECLARED, communities.DECLARED)
}
