"""What can be made to go wrong with a simulated drone."""

import math
from collections.abc import Collection
from dataclasses import dataclass, fields

from inputs.table import BadInput, suggestion


@dataclass
class Faults:
    # These begin so many seconds after the drone first takes off.
    link_loss: float = math.inf
    dropout: float = math.inf  # the link comes back
    telemetry_loss: float = math.inf  # it still hears, but is not heard
    weak_cell: float = math.inf
    occlusion: float = math.inf
    gust: float = math.inf
    # These happen so many more times.
    refused_upload: float = 0
    corrupt_upload: float = 0
    missed_charger: float = 0
    refused_start: float = 0
    bad_swap: float = 0  # the new battery is flat
    # These hold from the start.
    restless_estimator: float = 0  # m² by which the variance wanders
    flicker: float = 0  # share of Lighthouse's readings that are occluded
    misplaced: float = 0  # m along x from its station
    drained: float = 0  # charge less than the scenario's
    weak_battery: float = 0  # share by which its capacity is under the model's
    late_charger: float = 0  # s until its charger has power
    charger_pause: float = math.inf  # s of charging before it grows too hot
    # These shape another fault.
    dropout_length: float = 3.0  # s
    gust_heading: float = math.nan  # degrees from x; by default, to the most open side

    def happens(self, kind: str) -> bool:
        """Uses up one of the times for which a fault was set."""
        left = getattr(self, kind)
        setattr(self, kind, max(0, left - 1))
        return bool(left >= 1)


def parse_faults(specs: list[str], agents: Collection[str]) -> dict[str, Faults]:
    """Each is AGENT:KIND=NUMBER."""
    kinds = [field.name.replace("_", "-") for field in fields(Faults)]
    faults = {agent: Faults() for agent in agents}
    for spec in specs:
        agent, _, setting = spec.rpartition(":")
        kind, _, text = setting.partition("=")
        try:
            number = float(text)
        except ValueError:
            number = math.nan
        if not (agent and 0 <= number < math.inf):
            raise BadInput(f"--fault {spec}: write AGENT:KIND=NUMBER, from 0 up")
        for word, choices in ((agent, agents), (kind, kinds)):
            if word not in choices:
                hint = suggestion(word, choices)
                raise BadInput(f"--fault {spec}: {word} is unknown; {hint}")
        if kind in ("weak-battery", "flicker") and number >= 1:
            raise BadInput(f"--fault {spec}: {kind} is a share under 1, such as 0.25")
        setattr(faults[agent], kind.replace("-", "_"), number)
    return faults
