"""The search for maximal bicliques.

One side is branched on, and its vertices are called *items*; the other side's are *rows*. A node of the
search tree is a closed set of items with the rows they share. The level below it lists the items that
share enough of those rows: first the *excluded* ones, which an earlier branch has dealt with, and then
the *candidates*, the rarest first. A child takes one candidate, absorbs every later one that has all of
its rows, and is dropped if an earlier item has them all.

In a general graph the root is the lowest-ranked vertex of the whole biclique, so that no mirror image is
ever made. The root's neighbours of lower rank are *barred* rows: they count towards no support, and a
node is a result only once none of them is left.

A level takes one of three forms, whichever is cheapest: `lists` for many sparse rows, `bitsets` for many
dense rows, and `words` from 64 rows down. `search` walks the tree. Results of a single row, the `stars`, are
found beforehand and count as roots without children.
"""
