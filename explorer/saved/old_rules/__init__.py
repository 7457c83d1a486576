"""How releases up to 41650b4 read files, cut down to what decides the content.

Saved files of versions 1 and 2 hold only the original files, so these rules are part of those formats.
Never mend or improve them: a misreading must be repeated. Only `explorer.saved.migration` imports them.
With `literal`, they are the rules of version 1.
"""
