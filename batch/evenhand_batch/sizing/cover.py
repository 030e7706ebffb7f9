"""The cheapest lines of work, per profile, that cover every interval's needs: a MIP on HiGHS."""

from collections import defaultdict
from collections.abc import Iterable

import highspy
import numpy as np

from evenhand_batch.anytime import Channel
from evenhand_batch.sizing.needs import Counts, Covering

_GOOD_ENOUGH = 0.002
_MOST_COLUMNS = 12_000


def cover_needs(channel: Channel, cover: Covering, seed: int) -> None:
    """Send `(agents or None, bound)` for each better cover; an infinite bound if there is none."""
    hired = _worth_hiring(cover)
    complete = len(hired) == len(_of_any_use(cover))
    model = _Model(cover, hired)
    highs = model.highs
    highs.setOptionValue("random_seed", seed)
    highs.setOptionValue("mip_rel_gap", _GOOD_ENOUGH)
    if complete:
        highs.cbMipInterrupt.subscribe(_Bounds(channel, model.scale))
    highs.cbMipImprovingSolution.subscribe(
        lambda event: channel.send((model.agents(event.data_out.mip_solution), 0.0))
    )
    highs.run()
    status = highs.getModelStatus()
    if status == highspy.HighsModelStatus.kInfeasible and complete:
        channel.send((None, np.inf))
    elif status == highspy.HighsModelStatus.kOptimal:
        bound = highs.getInfo().mip_dual_bound * model.scale if complete else 0.0
        channel.send((model.agents(highs.getSolution().col_value), bound))


def _of_any_use(cover: Covering) -> set[int]:
    return {p for skills in cover.wanted for p in cover.able(skills)} | _kept(cover)


def _worth_hiring(cover: Covering) -> list[int]:
    """Every profile; or, if they are too many, the cheapest for each need and for all of them."""
    useful = _of_any_use(cover)
    if len(useful) * len(cover.turn) <= _MOST_COLUMNS:
        return sorted(useful)
    profiles, hired = cover.profiles, _kept(cover)
    for skills in {*cover.wanted, frozenset[str]().union(*cover.wanted)}:
        for p in sorted(cover.able(skills), key=lambda p: profiles[p].cost):
            hired.add(p)
            if profiles[p].limit is None:
                break
    return sorted(hired)


def _kept(cover: Covering) -> set[int]:
    return set(np.flatnonzero(cover.kept.any(axis=1)).tolist())


class _Bounds:
    def __init__(self, channel: Channel, scale: float) -> None:
        self._channel, self._scale, self._sent = channel, scale, 0.0

    def __call__(self, event: highspy.HighsCallbackEvent) -> None:
        if self._sent < (bound := event.data_out.mip_dual_bound) < np.inf:
            self._sent = bound
            self._channel.send((None, bound * self._scale))


class _Model:
    """The first columns are the agents of each hired profile on each line."""

    def __init__(self, cover: Covering, hired: list[int]) -> None:
        self._cover, self._hired = cover, hired
        self.scale = float(cover.costs[hired].max()) or 1.0
        self.highs = highspy.Highs()  # type: ignore[no-untyped-call]
        self.highs.setOptionValue("output_flag", False)
        most = np.where(cover.allowed[hired], np.inf, 0).ravel()
        size = most.size
        everyone = np.arange(size, dtype=np.int32)
        self.highs.addVars(size, cover.kept[hired].ravel().astype(float), most)
        self.highs.changeColsCost(size, everyone, cover.costs[hired].ravel() / self.scale)
        self.highs.changeColsIntegrality(size, everyone, np.ones(size, np.uint8))
        self._columns = dict(zip(hired, everyone.reshape(len(hired), -1), strict=True))
        self._meet_each_need_with_agents_of_its_own()
        self._hire_only_people_who_exist()

    def agents(self, values: Iterable[float]) -> Counts:
        agents = np.zeros_like(self._cover.kept)
        chosen = np.rint(np.fromiter(values, float, agents[self._hired].size))
        agents[self._hired] = chosen.reshape(len(self._hired), -1)
        return agents

    def _meet_each_need_with_agents_of_its_own(self) -> None:
        # With whole agents on duty this is a transportation problem, so the roles come out whole.
        for interval, need in self._cover.needs.items():
            roles = defaultdict(list)
            for skills, count in need.items():
                able = [p for p in self._cover.able(skills) if p in self._columns]
                first = self.highs.getNumCol()
                self.highs.addVars(len(able), np.zeros(len(able)), np.full(len(able), float(count)))
                self._at_most([], range(first, first + len(able)), -count)
                for column, p in enumerate(able, first):
                    roles[p].append(column)
            for p, columns in roles.items():
                self._at_most(columns, self._columns[p][self._cover.lines_at(interval)], 0)

    def _hire_only_people_who_exist(self) -> None:
        cover = self._cover
        for p, columns in self._columns.items():
            if (limit := cover.profiles[p].limit) is not None:
                for turn in np.unique(cover.turn):
                    self._at_most(columns[cover.turn == turn], [], limit)
                # A night's shifts overlap the next day's.
                for interval in range(cover.works.shape[0]):
                    self._at_most(columns[cover.lines_at(interval)], [], limit)

    def _at_most(self, plus: Iterable[int], minus: Iterable[int], most: int) -> None:
        cells = dict.fromkeys(plus, 1.0) | dict.fromkeys(minus, -1.0)
        columns, values = np.fromiter(cells, np.int32), np.fromiter(cells.values(), float)
        self.highs.addRow(-np.inf, most, len(cells), columns, values)
