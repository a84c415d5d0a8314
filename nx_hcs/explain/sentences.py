"""The sentence of each step that a player shows. Nodes are positions."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from math import comb

from nx_hcs.core.neighbours import Members, Nodes
from nx_hcs.kinds import describe
from nx_hcs.kinds.base import Kind
from nx_hcs.kinds.near_cliques import NearClique
from nx_hcs.reference.families import Family

MARK = "\t"  # on each side of a label, which the page sets in bold; no shown label holds one
_MOST_NAMED = 7


def some(number: int, thing: str) -> str:
    """Return "no sets", "1 set" or "2 sets"."""
    return f"{number:,} {thing}{'s' * (number > 1)}" if number else f"no {thing}s"


def listed(parts: Sequence[str]) -> str:
    """Return "a", "a and b" or "a, b and c"."""
    return f"{', '.join(parts[:-1])} and {parts[-1]}" if len(parts) > 1 else "".join(parts)


@dataclass
class Narrator:
    """Words for a search for the sets of `q` nodes, or for the maximal ones of at least `q`."""

    labels: Sequence[str]
    kind: Kind
    q: int
    method: str
    connected: bool

    def names(self, nodes: Collection[int], one: str = "{}", many: str = "") -> str:
        """Put `nodes` into the wording for `one` node or for `many`. Give "" if there are none."""
        ordered = sorted(nodes) if isinstance(nodes, frozenset) else list(nodes)
        parts = [MARK + self.labels[v] + MARK for v in ordered[:_MOST_NAMED]]
        if len(nodes) > _MOST_NAMED:
            parts[-2:] = [f"{len(nodes) - _MOST_NAMED + 2:,} more"]
        return (many if many and len(nodes) > 1 else one).format(listed(parts)) if nodes else ""

    def title(self, asked: Kind, bound: bool) -> str:
        """Name the search as it was `asked` for, since `kind` may be a simpler form of that."""
        size, verb = (
            some(self.q, "node"),
            "Listing the" if self.method == "list" else "Counting the",
        )
        if self.method == "maximal":
            size, verb = f"at least {size}", "Finding the maximal"
        sets = describe(asked.name, getattr(asked, "s", None), size)
        title = f"{verb} connected {sets}" if self.connected else f"{verb} {sets}"
        return title if bound else f"{title}, without the size bound"

    def start(self, roots: Sequence[int]) -> str:
        one = "This search finds only the sets whose first node, or root, is {}."
        many = "Each set is found from its first node, or root, and the roots come in the order {}."
        return self.names(roots, one, many) or "No node can start such a set."

    def end(self, total: int, calls: int) -> str:
        return f"The search is over: it found {some(total, 'set')} in {some(calls, 'call')}."

    def root(
        self, node: int, candidates: Nodes, excluded: Nodes, unable: Nodes, remote: Nodes
    ) -> str:
        text = self.names([node], "Start from the root {}, with ")
        text += self.names(candidates, "the candidate {}", "the candidates {}") or "no candidates"
        text += self._unable(unable)
        text += self._state(remote, "dropped for sharing too few later neighbours with the root")
        return text + self._state(excluded, "excluded for coming before the root") + "."

    def branch(
        self, members: Members, pivots: Members | None, done: Nodes, unable: Nodes, remote: Nodes
    ) -> str:
        """Explain the newest member. Those `done` had the branches before it."""
        *before, node = members
        start = self.names(before) if len(before) <= 3 else f"the {len(before)} members"
        text = f"Branch from {start} by taking {self.names([node])}"
        if pivots == (node,):
            text += ", the pivot itself"
        elif pivots and isinstance(self.kind, NearClique):
            text += self.names(pivots, ", which is not adjacent to the pivot {}")
        elif pivots is not None:
            text += ", which was not kept"
        text += self._unable(unable) + self._state(remote, "dropped for lying too far away")
        fate = "excluded" if self.method == "maximal" else "dropped"
        return text + self._state(done, f"{fate} for having had a branch already") + "."

    def pivot(self, costs: dict[int, int], kept: Nodes, waiting: Nodes) -> str:
        """Explain a split of the candidates. `costs` has the new pivots."""
        each = "each" if len(costs) > 1 else "it"
        if not isinstance(self.kind, NearClique):
            why = "the property's pivot rule says so"
        elif not costs:
            why = "every candidate misses a member that may run out of room"
        elif not waiting:
            why = f"{each} is adjacent to every other candidate"
        else:
            why = "it has the most neighbours among the candidates"
            why += " (of those that the members have room for)" * self.kind.per_node
        text = self.names(costs, "Node {} is the pivot", "Nodes {} are pivots")
        text = f"{text or 'There is no pivot'}, because {why}"
        if costs:
            sets = self.names(kept, "a set drawn from {}") if waiting else ""
            text += f": {sets or 'a set'} can take or leave {each} without a branch"
            text += ", if it pays for the missing edges" * any(costs.values())
        else:
            text += self._state(kept, "kept")
        text += self.names(waiting, "; {} gets a branch later", "; {} get branches later")
        return f"{text}."

    def spared(self, pivots: Members, spared: Nodes) -> str:
        """Explain the finder's pivot."""
        text = self.names(spared, "{} needs no branch.", "{} need no branches.")
        why = (
            "Node {} is the pivot, because it is adjacent to every member and to the most "
            "candidates: a set that adds only its neighbours is not maximal, so "
        )
        otherwise = "Every maximal set here holds a candidate that gets a branch, so "
        return (self.names(pivots, why) or otherwise) + text

    def needed(self, waiting: list[int]) -> str:
        """Explain why the finder branches only on the neighbours of one member."""
        nodes = self.names(waiting, "{} gets a branch", "{} get branches")
        return f"A member needs another neighbour in any set of {self.q} nodes, so only {nodes}."

    def whole(self, taken: Members) -> str:
        """Explain why the finder takes every candidate."""
        return f"The candidates {self.names(taken)} can all join together, so they are all taken."

    def lonely(self, least: int) -> str:
        return f"This branch is cut, because a member cannot get {some(least, 'neighbour')}."

    def count(self, family: Family, pivots: Members, count: int) -> str:
        members, options = family.members, frozenset(family.options)
        places = self.q - len(members)
        if places <= 0:
            text = self.names(members, "The member {} is a ", "The members {} are a ")
            if self.method != "maximal":
                return f"{text}set, with no place left to fill."
            text += "maximal set, because no candidate and no excluded node can join"
            return text + (" and keep it connected." if self.connected else ".")
        sort = "candidate" if not pivots else "pivot" if len(pivots) == len(options) else "node"
        text = self.names(members, "The member {} needs ", "The members {} need ")
        text += f"{some(places, 'more node')} from the {sort}"
        text += self.names(options, " {}", "s {}")
        if count == (ways := comb(len(options), places)):
            text += ", and any choice will do" * (ways > 1)
            return f"{text}, so this leaf counts {some(count, 'set')}."
        dear = frozenset(v for v in options if family.options[v])
        return (
            f"{text}, but {self.names(dear, '{} misses a member', '{} each miss a member')} and "
            f"{some(family.budget, 'more edge')} may be missing, so this leaf counts {count:,} of "
            f"the {some(ways, 'choice')}."
        )

    def too_few(self, members: int, pivots: int, candidates: int) -> str:
        numbers = {"member": members, "pivot": pivots, "candidate": candidates}
        parts = listed([some(number, role) for role, number in numbers.items() if number])
        return f"This branch is cut, because it has only {parts}, and a set needs {self.q} nodes."

    def bounded(self, most: int) -> str:
        return (
            f"This branch is cut by the size bound, because at most {most} of these nodes can be "
            f"in one set, and {self.q} are needed."
        )

    def not_maximal(self, excluded: Nodes) -> str:
        nodes = self.names(excluded, "the excluded node {}", "one of the excluded nodes {}")
        return f"This branch is cut, because {nodes} could join any set here, so none is maximal."

    def stranded(self) -> str:
        return "This branch is cut, because no candidate is adjacent to a member."

    def _unable(self, nodes: Nodes) -> str:
        fault = "break the property"
        if isinstance(self.kind, NearClique):
            s = self.kind.s
            fault = f"leave more than {some(s, 'edge')} missing" if s else "leave an edge missing"
            fault += " at one node" * self.kind.per_node
        return self._state(nodes, f"dropped, as {'each' if len(nodes) > 1 else 'it'} would {fault}")

    def _state(self, nodes: Nodes, words: str) -> str:
        return self.names(nodes, f"; {{}} is {words}", f"; {{}} are {words}")
