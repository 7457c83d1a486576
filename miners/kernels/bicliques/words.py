"""Levels of at most 64 rows, where an item is one machine word. Most of the time is spent here."""

import numpy as np

from miners.arrays import Array
from miners.kernels.bicliques.state import (
    NO_ROOM,
    WORDS,
    Bounds,
    Draft,
    Level,
    Words,
    items_needed,
    stack_on,
)
from miners.kernels.bits import popcount
from miners.kernels.compiler import helper, inline
from miners.kernels.found import size_of

_FEW = 8  # up to this many candidates are ordered by insertion


@inline
def expand_words(words: Words, draft: Draft, level: Level, child: Level, chosen: int, bounds: Bounds) -> int:
    """Make the child that takes the candidate `chosen`, and return what that cost."""
    here, top = level.items + chosen, level.items + level.item_count
    if top + level.item_count > len(words.masks):
        return NO_ROOM
    rows, barred, tag = words.masks[here], words.bars[here], level.tag + words.tags[here]
    masks, bars, tags = words.masks[here + 1 : top], words.bars[here + 1 : top], words.tags[here + 1 : top]

    kept = 0
    for later in range(len(masks)):
        shared = masks[later] & rows
        absorbed = shared == rows
        tag += tags[later] if absorbed else np.uint64(0)
        barred &= bars[later] if absorbed else -1
        draft.masks[kept], draft.origins[kept] = shared, later
        kept += (popcount(shared) >= bounds.min_rows) & (not absorbed)
    child.tag = tag
    child.support = 0 if barred else popcount(rows)

    reach, always_barred = tag, barred
    for index in range(kept):
        later = draft.origins[index]
        draft.tags[index], draft.bars[index] = tags[later], bars[later] & barred
        reach += tags[later]
        always_barred &= bars[later]
    needed = items_needed(bounds, popcount(rows))
    if kept == 0 or always_barred or size_of(reach) < needed:
        return len(masks)

    stack_on(level, child)
    earlier, excluded, count = words.masks[level.items : here], words.masks[top:], 0
    for index in range(len(earlier)):
        excluded[count] = earlier[index] & rows
        count += popcount(earlier[index] & rows) >= bounds.min_rows
    return level.item_count + open_words(words, draft, child, count, kept, needed)


@inline
def open_words(words: Words, draft: Draft, level: Level, excluded: int, drafted: int, needed: int) -> int:
    """Finish a level whose excluded masks are in place and whose candidates are in the draft."""
    cost = 16 + (drafted * excluded >> 2)
    earlier = words.masks[level.items : level.items + excluded]
    count = 0
    for index in range(drafted):
        mask = draft.masks[index]
        draft.masks[count], draft.bars[count], draft.tags[count] = mask, draft.bars[index], draft.tags[index]
        count += not _is_covered(mask, earlier)
    if count > _FEW:
        excluded = _drop_covered(earlier)
    first = level.items + excluded
    masks, bars, tags = words.masks[first:], words.bars[first:], words.tags[first:]
    if count > _FEW:
        count = _order_by_buckets(draft, _merge_equal(draft, count), masks, bars, tags)
    else:
        count = _order_by_insertion(draft, count, masks, bars, tags)

    # A child can draw only on the candidates from its own on, so the last few may lead nowhere.
    reach, always_barred, useful, bound = size_of(level.tag), -1, 0, 0
    for index in range(count - 1, -1, -1):
        reach += size_of(tags[index])
        always_barred &= bars[index]
        useful += (reach >= needed) & (always_barred == 0)
        bound = max(bound, reach * popcount(masks[index]))
    level.form, level.item_count, level.bound = WORDS, excluded + count, bound
    level.next, level.end = excluded, excluded + useful
    return cost + 8 * count


@inline
def _is_covered(mask: int, others: Array) -> bool:
    covered = False
    for index in range(len(others)):  # without an early exit, so that it compiles to vector instructions
        covered |= others[index] & mask == mask
    return covered


@helper
def _drop_covered(masks: Array) -> int:
    """An excluded mask inside another one rules out nothing more."""
    count = 0
    for index in range(len(masks) - 1, -1, -1):  # the last ones have the most rows
        mask = masks[index]
        covered = _is_covered(mask, masks[len(masks) - count :])
        masks[len(masks) - count - 1] = mask
        count += not covered
    for index in range(count):
        masks[index] = masks[len(masks) - count + index]
    return count


@helper
def _merge_equal(draft: Draft, count: int) -> int:
    """Candidates with the same rows always come together, so they become one."""
    size_bits = 5
    while 1 << size_bits < 4 * count:
        size_bits += 1
    table = draft.table[: 1 << size_bits]
    table[:] = 0
    distinct = 0
    for index in range(count):
        mask = draft.masks[index]
        slot = np.int64((np.uint64(mask) * np.uint64(0x9E3779B97F4A7C15)) >> np.uint64(64 - size_bits))
        while table[slot] and draft.masks[table[slot] - 1] != mask:
            slot = (slot + 1) & (len(table) - 1)
        if table[slot]:
            draft.bars[table[slot] - 1] &= draft.bars[index]
            draft.tags[table[slot] - 1] += draft.tags[index]
        else:
            draft.masks[distinct], draft.bars[distinct] = mask, draft.bars[index]
            draft.tags[distinct] = draft.tags[index]
            distinct += 1
            table[slot] = distinct
    return distinct


@helper
def _order_by_buckets(draft: Draft, count: int, masks: Array, bars: Array, tags: Array) -> int:
    starts = draft.buckets
    starts[:] = 0
    for index in range(count):
        starts[popcount(draft.masks[index]) + 1] += 1
    start = 0
    for support in range(65):
        start += starts[support]
        starts[support] = start
    for index in range(count):
        support = popcount(draft.masks[index])
        target = starts[support]
        starts[support] += 1
        masks[target], bars[target], tags[target] = draft.masks[index], draft.bars[index], draft.tags[index]
    return count


@inline
def _order_by_insertion(draft: Draft, drafted: int, masks: Array, bars: Array, tags: Array) -> int:
    """Merge and order a few candidates in one go."""
    count = 0
    for index in range(drafted):
        mask, twin = draft.masks[index], 0
        while twin < count and masks[twin] != mask:
            twin += 1
        if twin < count:
            bars[twin] &= draft.bars[index]
            tags[twin] += draft.tags[index]
            continue
        target = count
        while target > 0 and popcount(masks[target - 1]) > popcount(mask):
            masks[target], bars[target], tags[target] = masks[target - 1], bars[target - 1], tags[target - 1]
            target -= 1
        masks[target], bars[target], tags[target] = mask, draft.bars[index], draft.tags[index]
        count += 1
    return count
