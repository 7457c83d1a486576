"""The evidence for a community, slowly, from its definition in docs/communities.md."""

import math
from itertools import combinations, product

import numpy as np
from scipy.special import expit


class Twin:
    def __init__(self, graph):
        self.graph, size = graph, graph.vertex_count
        self.linked = graph.matrix(range(size), range(size))
        self.degrees = self.linked.sum(axis=1)
        self.side = np.array([graph.two_sided and v >= graph.row_count for v in range(size)])
        self.possible = self.side[:, None] != self.side if graph.two_sided else ~np.eye(size, dtype=bool)
        self.possible &= np.outer(self.degrees, self.degrees) > 0
        self.chances = self._fitted_chances()
        self.confidence = self._confidence()
        self.draws = [self._chance_to_draw(v) for v in range(size)]

    def _chance_to_draw(self, vertex):
        peers = self.degrees[(self.side == self.side[vertex]) & (self.degrees > 0)]
        return min(self.degrees[vertex], 4 * peers.mean()) / peers.sum()

    def _fitted_chances(self):
        """By Newton's method, with one unknown for each vertex."""
        log_odds = np.zeros(len(self.degrees))
        for _ in range(200):
            chances = expit(log_odds[:, None] + log_odds) * self.possible
            excess, slopes = chances.sum(axis=1) - self.degrees, chances * (1 - chances)
            if np.abs(excess).max() < 1e-9:
                return chances
            step = np.linalg.solve(slopes + np.diag(slopes.sum(axis=1) + 1e-9), excess)
            log_odds -= step / max(1, np.abs(step).max())
        raise AssertionError("The null model does not keep every degree.")

    def _confidence(self):
        graph, factors = self.graph, np.ones(self.linked.shape)
        scores = graph.weights
        if graph.layer_bits is not None:
            scores = np.array(
                [sum(bin(word).count("1") for word in row) for row in graph.layer_bits.tolist()]
            )
        if scores is not None:
            known = scores[~np.isnan(scores)]
            for u, v, score in zip(graph.arc_sources(), graph.indices, scores, strict=True):
                if not np.isnan(score):
                    factors[u, v] = 0.1 + 1.8 * (np.mean(known < score) + np.mean(known == score) / 2)
        return factors

    def links_and_pairs(self, rows, columns):
        pairs = list(product(rows, columns) if columns else combinations(rows, 2))
        return [pair for pair in pairs if self.linked[pair]], pairs

    def evidence(self, rows, columns):
        links, pairs = self.links_and_pairs(rows, columns)
        total = sum(math.log10(self.confidence[link] / self.chances[link]) for link in links)
        total -= math.log10(math.comb(len(pairs), len(links)))
        for group in (rows, columns):
            total += math.log10(math.factorial(len(group)))
            total += sum(math.log10(self.draws[vertex]) for vertex in group)
        if not self.graph.two_sided:
            total -= 1.5 / math.log(10)
        return total / 2 if columns and not self.graph.two_sided and total > 0 else total

    def is_allowed(self, rows, columns, min_density):
        if self.graph.two_sided and (
            self.side[list(rows)].any() or not columns or not self.side[list(columns)].all()
        ):
            return False
        if min(len(rows), len(columns)) < 2 if columns else len(rows) < 3:
            return False
        links, pairs = self.links_and_pairs(rows, columns)
        return len(links) >= min_density * len(pairs) - 1e-9

    def one_move_away(self, rows, columns):
        for vertex in np.flatnonzero(self.degrees).tolist():
            if vertex not in columns:
                yield set(rows) ^ {vertex}, set(columns)
            if columns and vertex not in rows:
                yield set(rows), set(columns) ^ {vertex}

    def best_by_brute_force(self, min_density):
        vertices = np.flatnonzero(self.degrees).tolist()
        best = -math.inf
        choices = [(0, 1 + self.side[v]) if self.graph.two_sided else (0, 1, 2) for v in vertices]
        for roles in product(*choices):
            rows, columns = (
                [v for v, role in zip(vertices, roles, strict=True) if role == r] for r in (1, 2)
            )
            if self.is_allowed(rows, columns, min_density):
                best = max(best, self.evidence(rows, columns))
        return best
