"""Levels of many dense rows, where an item is several words: its rows, and then its barred rows."""

import numpy as np

from miners.arrays import Array
from miners.kernels.bicliques.state import (
    BITSETS,
    NO_ROOM,
    Bounds,
    Level,
    TreeMemory,
    items_needed,
    reserve_numbers,
    stack_on,
)
from miners.kernels.bicliques.words import open_words
from miners.kernels.bits import (
    copy,
    count_bits,
    extract,
    is_subset,
    popcount,
    select,
    sort,
    words_for,
)
from miners.kernels.compiler import helper, inline, view
from miners.kernels.found import size_of

ITEM = 0xFFFFFFFF  # the low half of an entry of `TreeMemory.candidates`


@view
def bitset_of(bitsets: Array, level: Level, item: int) -> Array:
    width = words_for(level.row_count) + words_for(level.barred_count)
    return bitsets[level.bitsets + item * width : level.bitsets + (item + 1) * width]


@inline
def item_at(work: TreeMemory, index: int, excluded: int) -> int:
    """The item that takes this index in the level being made."""
    return work.excluded[index] if index < excluded else work.candidates[index - excluded] & ITEM


@helper
def expand_bitsets(work: TreeMemory, level: Level, child: Level, chosen: int, bounds: Bounds) -> int:
    """Make the child that takes the candidate `chosen`, and return what that cost."""
    if not _has_room_for_another(work, level):
        return NO_ROOM
    own, split = bitset_of(work.bitsets, level, chosen), words_for(level.row_count)
    rows, barred = own[:split], work.selector[: len(own) - split]
    if _is_inside_an_earlier(work.bitsets, level, chosen, rows):
        return chosen
    supports = work.touched[: level.item_count]
    _count_shared(work.bitsets[level.bitsets :], len(own), rows, supports)

    copy(own[split:], barred)
    tags, support, cost = work.words.tags[level.items :], count_bits(rows), 2 * level.item_count * len(own)
    tag, kept = level.tag + tags[chosen], 0
    for item in range(chosen + 1, level.item_count):
        shared = np.int64(supports[np.uint64(item)])
        if shared == support:
            other = bitset_of(work.bitsets, level, item)
            tag += tags[item]
            for w in range(len(barred)):
                barred[w] &= other[split + w]
        work.candidates[kept] = shared << 32 | item
        kept += (shared >= bounds.min_rows) & (shared < support)
    child.tag, child.row_count, child.barred_count = tag, support, count_bits(barred)
    child.support = 0 if child.barred_count else support
    needed = items_needed(bounds, support)
    if kept == 0 or size_of(tag) + kept < needed or _is_always_barred(work, level, kept, barred):
        return cost

    excluded = 0
    for item in range(chosen):
        work.excluded[excluded] = item
        excluded += supports[item] >= bounds.min_rows
    stack_on(level, child)
    child.row_names = reserve_numbers(child, support)
    select(rows, work.numbers[level.row_names :], work.numbers[child.row_names :])
    if support <= 64 and child.barred_count <= 64:
        _pack_words(work, level, child, rows, barred, excluded, kept)
        return cost + open_words(work.words, work.draft, child, excluded, kept, needed)

    order_candidates(work, child, tags, excluded, kept, needed)
    start_bitsets(child)
    new_split = words_for(support)
    for index in range(child.item_count):
        item = item_at(work, index, excluded)
        source, target = bitset_of(work.bitsets, level, item), bitset_of(work.bitsets, child, index)
        _pack(source, rows, target[:new_split])
        _pack(source[split:], barred, target[new_split:])
    return 2 * cost


@inline
def _is_inside_an_earlier(bitsets: Array, level: Level, chosen: int, rows: Array) -> bool:
    w = 0
    while rows[w] == 0:
        w += 1
    width, word = words_for(level.row_count) + words_for(level.barred_count), rows[w]
    for item in range(chosen):
        has_the_word = bitsets[np.uint64(level.bitsets + item * width + w)] & word == word
        if has_the_word and is_subset(rows, bitset_of(bitsets, level, item)):
            return True
    return False


@inline
def _count_shared(bitsets: Array, width: int, rows: Array, supports: Array) -> None:
    """How many of the rows each item has. Word by word, since in a sparse graph many words are empty."""
    supports[:] = 0
    for w in range(len(rows)):
        word = rows[w]
        for item in range(len(supports) if word else 0):
            supports[item] += popcount(bitsets[np.uint64(item * width + w)] & word)


@helper
def order_candidates(
    work: TreeMemory, child: Level, tags: Array, excluded: int, kept: int, needed: int
) -> None:
    """Sort the candidates of a level of bitsets, and set its range of children."""
    candidates = work.candidates[:kept]
    sort(candidates)
    size, bound = size_of(child.tag), 0
    for index in range(kept):
        work.words.tags[child.items + excluded + index] = tags[candidates[index] & ITEM]
        bound = max(bound, (candidates[index] >> 32) * (size + kept - index))
    child.item_count, child.bound = excluded + kept, bound
    child.next, child.end = excluded, excluded + min(kept, size + kept - needed + 1)


@inline
def start_bitsets(level: Level) -> None:
    level.form, level.bitsets = BITSETS, level.bitsets_top
    level.bitsets_top += level.item_count * (words_for(level.row_count) + words_for(level.barred_count))


@inline
def _has_room_for_another(work: TreeMemory, level: Level) -> bool:
    return (
        level.items + 2 * level.item_count <= len(work.words.tags)
        and level.numbers_top + level.row_count <= len(work.numbers)
        and 2 * level.bitsets_top - level.bitsets <= len(work.bitsets)
    )


@inline
def _is_always_barred(work: TreeMemory, level: Level, kept: int, barred: Array) -> bool:
    """Whether some barred row is adjacent to every candidate, so that no descendant loses it."""
    split = words_for(level.row_count)
    for w in range(len(barred)):
        common, index = barred[w], 0
        while common and index < kept:
            common &= bitset_of(work.bitsets, level, work.candidates[index] & ITEM)[split + w]
            index += 1
        if common:
            return True
    return False


@inline
def _pack_words(
    work: TreeMemory, level: Level, child: Level, rows: Array, barred: Array, excluded: int, kept: int
) -> None:
    for index in range(excluded):
        source = bitset_of(work.bitsets, level, work.excluded[index])
        work.words.masks[child.items + index] = _pack_one(source, rows)
    for index in range(kept):
        item = work.candidates[index] & ITEM
        source = bitset_of(work.bitsets, level, item)
        work.draft.masks[index] = _pack_one(source, rows)
        work.draft.bars[index] = _pack_one(source[len(rows) :], barred)
        work.draft.tags[index] = work.words.tags[level.items + item]


@inline
def _pack_one(source: Array, selector: Array) -> int:
    packed = filled = 0
    for w in range(len(selector)):
        packed |= extract(source[w], selector[w]) << (filled & 63)
        filled += popcount(selector[w])
    return packed


@inline
def _pack(source: Array, selector: Array, target: Array) -> None:
    """Keep the bits of `source` that `selector` has, side by side."""
    word = filled = done = 0
    for w in range(len(selector)):
        piece, length = extract(source[w], selector[w]), popcount(selector[w])
        word |= piece << filled
        if filled + length >= 64:
            target[done] = word
            done += 1
            word = (piece >> (64 - filled)) & ~(-1 << filled) if filled else 0
        filled = (filled + length) & 63
    if filled:
        target[done] = word
