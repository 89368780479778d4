"""The fleet file: which drone plays which agent, what the lab has, and the limits of a flight."""

import difflib
import re
from collections.abc import Collection
from dataclasses import dataclass, field
from pathlib import Path

from inputs.equipment import MOCAP, Equipment, read_equipment
from inputs.table import BadInput, Table, suggestion

RADIO = re.compile(r"radio://\w+/(\d{1,3})/(250K|1M|2M)/([0-9A-Fa-f]{10})")
UDP = re.compile(r"udp://[\w.-]+:(\d{1,5})")
LAST_CHANNEL = 125


@dataclass(frozen=True)
class Limits:
    """fleet.toml explains each."""

    land_voltage: float = 3.1  # V
    charge_margin: float = 0.05  # share of a full battery
    charge_wait: float = 600.0  # s
    station_tolerance: float = 0.1  # m
    clearance: float = 0.2  # m
    max_error: float = 0.5  # m
    wall_distance: float = 0.2  # m
    hops: int = 3


RANGES = {
    "land_voltage": (2.8, 4.2),
    "charge_margin": (0, 0.5),
    "charge_wait": (0, 7200),
    "station_tolerance": (0.01, 0.5),
    "clearance": (0.1, 2),
    "max_error": (0.05, 2),
    "wall_distance": (0, 100),
    "hops": (0, 10),
}


@dataclass(frozen=True)
class Fleet:
    file: Path
    addresses: dict[str, str]
    limits: Limits = field(default_factory=Limits)
    equipment: Equipment = field(default_factory=Equipment)

    def require_stations(self, stations: Collection[str]) -> None:
        named = self.equipment.swap_stations
        for name in () if isinstance(named, bool) else named:
            if name not in stations:
                raise BadInput(
                    f"{self.file}: lab.swap_stations: {name} is no station of the "
                    f"plan; {suggestion(name, stations)}"
                )

    def addresses_of(self, agents: Collection[str]) -> dict[str, str]:
        for agent in agents:
            if agent not in self.addresses:
                spare = [name for name in self.addresses if name not in agents]
                close = difflib.get_close_matches(agent, spare, n=1)
                hint = f"; is {close[0]} meant to be it?" if close else ""
                raise BadInput(f"{self.file}: drones: {agent} has no address{hint}")
        return {agent: self.addresses[agent] for agent in agents}


def read_fleet(file: Path) -> Fleet:
    top = Table.read(file).in_lower_case()
    top.allow_only(("format", "drones", "limits", "lab", "mocap"))
    top.require_format()
    drones = top.table("drones")
    if not drones.values:
        raise top.refusal("drones", "names no drone")
    owners: dict[str, str] = {}
    for agent in drones.values:
        if not re.fullmatch(r"\w[\w .-]*", agent):
            raise drones.refusal(agent, "this name cannot be that of a log file")
        owner = owners.setdefault(_identity(drones, agent), agent)
        if owner != agent:
            raise drones.refusal(agent, f"{owner} has the same address")
    equipment = read_equipment(top, drones.values)
    by_radio = any(map(RADIO.fullmatch, drones.values.values()))
    if by_radio and equipment.positioning is MOCAP and not equipment.mocap.system:
        raise top.refusal("mocap", "is missing; it names the system and its host")
    return Fleet(file, drones.values, _limits(top.optional_table("limits")), equipment)


def _identity(drones: Table, agent: str) -> str:
    """What tells one drone from another, whichever radio reaches it."""
    address = drones.get(agent, str)
    if (radio := RADIO.fullmatch(address)) and int(radio[1]) <= LAST_CHANNEL:
        return f"{int(radio[1])}/{radio[2]}/{radio[3].upper()}"
    if (udp := UDP.fullmatch(address)) and 0 < int(udp[1]) < 2**16:
        return address
    raise drones.refusal(
        agent,
        f"{address!r} is no address; write radio://0/80/2M/E7E7E7E701 with a "
        f"channel up to {LAST_CHANNEL}, or udp://127.0.0.1:PORT for a simulated drone",
    )


def _limits(table: Table) -> Limits:
    table = table.in_lower_case()
    table.allow_only(RANGES)
    given = {key: table.number(key, *RANGES[key]) for key in table.values}
    hops = (
        table.get("hops", int) if given.pop("hops", None) is not None else Limits.hops
    )
    return Limits(hops=hops, **given)
