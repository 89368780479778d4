"""What can be made to go wrong with a simulated drone."""

import math
from collections.abc import Collection
from dataclasses import dataclass, fields, replace

from inputs.table import BadInput, suggestion


@dataclass(frozen=True)
class Faults:
    # These begin so many seconds after the drone first takes off.
    link_loss: float = math.inf
    telemetry_loss: float = math.inf  # it still hears, but is not heard
    weak_cell: float = math.inf
    occlusion: float = math.inf
    gust: float = math.inf
    # These happen so many times.
    refused_upload: float = 0
    corrupt_upload: float = 0
    missed_charger: float = 0
    refused_start: float = 0
    # These hold from the start.
    restless_estimator: float = 0  # m² by which the variance wanders
    misplaced: float = 0  # m along x from its station
    drained: float = 0  # charge less than the scenario's
    late_charger: float = 0  # s until its charger has power


def parse_faults(specs: list[str], agents: Collection[str]) -> dict[str, Faults]:
    """Each is AGENT:KIND=NUMBER."""
    kinds = [field.name.replace("_", "-") for field in fields(Faults)]
    faults = dict.fromkeys(agents, Faults())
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
        faults[agent] = replace(faults[agent], **{kind.replace("-", "_"): number})
    return faults
