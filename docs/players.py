"""The directive ``.. player::``. Its content is Python, and ends with a call of watch_search."""

import ast

import networkx as nx
from docutils import nodes
from docutils.parsers.rst import Directive, directives
from sketches import FRIENDS, PLACES

import nx_hcs


class Player(Directive):
    has_content = True
    option_spec = {"include-source": directives.flag}  # noqa: RUF012

    def run(self):
        source = "\n".join(self.content)
        *statements, last = ast.parse(source).body
        names = {"nx": nx, "nx_hcs": nx_hcs, "FRIENDS": FRIENDS, "PLACES": PLACES}
        exec("\n".join(map(ast.unparse, statements)), names)
        player = nodes.raw("", eval(ast.unparse(last), names)._repr_html_(), format="html")
        if "include-source" in self.options:
            return [nodes.literal_block(source, source, language="python"), player]
        return [player]


def setup(app):
    app.add_directive("player", Player)
    return {"parallel_read_safe": True}
