"""What a lab has: how its drones are positioned, and where batteries are swapped."""

from collections.abc import Collection
from dataclasses import dataclass, field

from inputs.table import Table, suggestion

MOCAP_SYSTEMS = (
    "vicon",
    "optitrack",
    "optitrack_closed_source",
    "qualisys",
    "nokov",
    "vrpn",
    "motionanalysis",
)


@dataclass(frozen=True)
class Positioning:
    title: str
    deck: str  # the parameter of the deck that it needs, if any
    patience: float  # s for which a drone may fly with no position
    extra_error: float = 0.0  # m, beyond the few centimetres that every plan allows


LIGHTHOUSE = Positioning("Lighthouse", "bcLighthouse4", 2.0)
# Bitcraze gives Loco an accuracy of about 0.1 m.
LOCO = Positioning("Loco", "bcLoco", 1.0, extra_error=0.15)
MOCAP = Positioning("motion capture", "", 0.5)
POSITIONINGS = {"lighthouse": LIGHTHOUSE, "loco": LOCO, "mocap": MOCAP}


@dataclass(frozen=True)
class Mocap:
    system: str = ""  # none for simulated drones, which bring their own cameras
    host: str = ""
    orientation: bool = True
    bodies: dict[str, str] = field(default_factory=dict)  # by agent, if named otherwise

    def body(self, agent: str) -> str:
        return self.bodies.get(agent, agent)


@dataclass(frozen=True)
class Equipment:
    positioning: Positioning = LIGHTHOUSE
    swap_stations: bool | tuple[str, ...] = False  # all, none, or these
    mocap: Mocap = field(default_factory=Mocap)

    def swaps_at(self, station: str) -> bool:
        stations = self.swap_stations
        return stations if isinstance(stations, bool) else station in stations

    def to_toml(self) -> str:
        """For simulated drones, whose stations are all of one kind."""
        name = next(n for n, kind in POSITIONINGS.items() if kind is self.positioning)
        swap = "true" if self.swap_stations else "false"
        return f'[lab]\npositioning = "{name}"\nswap_stations = {swap}\n'


def read_equipment(fleet: Table, agents: Collection[str]) -> Equipment:
    lab = fleet.optional_table("lab").in_lower_case()
    lab.allow_only(("positioning", "swap_stations"))
    positioning = LIGHTHOUSE
    if "positioning" in lab.values:
        positioning = POSITIONINGS[lab.word("positioning", POSITIONINGS)]
    if "mocap" not in fleet.values:
        return Equipment(positioning, _swap_stations(lab))
    if positioning is not MOCAP:
        raise fleet.refusal("mocap", 'needs positioning = "mocap" under [lab]')
    mocap = _mocap(fleet.table("mocap").in_lower_case(), agents)
    return Equipment(positioning, _swap_stations(lab), mocap)


def _swap_stations(lab: Table) -> bool | tuple[str, ...]:
    value = lab.values.get("swap_stations", False)
    if isinstance(value, bool):
        return value
    if isinstance(value, list) and all(isinstance(name, str) for name in value):
        return tuple(value)
    raise lab.refusal("swap_stations", 'must be true, false or a list such as ["s1"]')


def _mocap(table: Table, agents: Collection[str]) -> Mocap:
    table.allow_only(("system", "host", "orientation", "bodies"))
    bodies = table.optional_table("bodies")
    for agent in bodies.values:
        if agent not in agents:
            raise bodies.refusal(agent, f"no such drone; {suggestion(agent, agents)}")
    mocap = Mocap(
        table.word("system", MOCAP_SYSTEMS),
        table.get("host", str),
        "orientation" not in table.values or table.get("orientation", bool),
        {agent: bodies.get(agent, str) for agent in bodies.values},
    )
    names = [mocap.body(agent) for agent in agents]
    if twice := next((name for name in names if names.count(name) > 1), None):
        raise table.refusal("bodies", f"two drones have the body {twice}")
    return mocap
