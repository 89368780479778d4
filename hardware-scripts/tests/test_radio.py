"""cflib's real radio driver, in real time, on a dongle that is simulated."""

from pathlib import Path
from unittest.mock import Mock

import cflib.crtp
import pytest
from cflib.crtp import radiodriver
from cflib.drivers.crazyradio import Crazyradio

from dongle import Dongle
from flying.connect import connect
from flying.control import Control
from flying.emergency import stop_all
from flying.host import Host
from flying.journal import Journal
from flying.operator import Operator
from flying.signals import Signals
from inputs.fleet import Fleet
from inputs.scenario import read_scenario
from simulator.faults import parse_faults
from simulator.fleet import SimulatedFleet

ADDRESSES = {f"a{n + 1}": f"radio://0/80/2M/E7E7E7E70{n}" for n in range(2)}
FLEET = Fleet(Path(), ADDRESSES)
PATIENCE = 60  # s, for a starved host

# cflib's thread for the radio dies of a USB error.
pytestmark = pytest.mark.filterwarnings(
    "ignore::pytest.PytestUnhandledThreadExceptionWarning"
)


@pytest.fixture
def dongle(short, monkeypatch):
    scenario = read_scenario(short / "plan")
    faults = parse_faults([], scenario.agents)
    made = Dongle(SimulatedFleet(scenario, FLEET, faults, 0, real_tables=False))
    rates = {
        name: getattr(Crazyradio, name) for name in dir(Crazyradio) if "DR_" in name
    }
    monkeypatch.setattr(radiodriver, "Crazyradio", Mock(return_value=made, **rates))
    monkeypatch.setattr(radiodriver.RadioManager, "_radios", [])
    monkeypatch.setattr(cflib.crtp, "CLASSES", [radiodriver.RadioDriver])
    return made


def run(routine):
    """Gives what the script said."""
    host = Host(Signals(), Operator(None))
    host.show = Mock()
    control = Control(FLEET, Journal(None), host)

    def main():
        yield from connect(control, ADDRESSES)
        yield from routine(control, control.drones["a1"])

    control.run(main())
    said = "".join(call.args[0] for call in host.show.call_args_list)
    print(said)
    assert "the script failed" not in said
    return said


def vehicle(dongle):
    return dongle.chips[0].radio.firmware.vehicle


def stop(control):
    control.host.signals.stop = True
    yield from control.clock.sleep(PATIENCE)


def test_a_link_comes_back_after_a_dropout_and_a_missed_handshake(dongle):
    def routine(control, drone):
        vehicle(dongle).faults.dropout, vehicle(dongle).faults.dropout_length = 0, 1.5
        vehicle(dongle).faults_count_from = vehicle(dongle).now
        dongle.chips[0].hides_from_handshakes = 10
        assert (yield from control.clock.wait(lambda: drone.silent, PATIENCE))
        silent_at = drone.sample.t
        assert (
            yield from control.clock.wait(
                lambda: drone.sample.t > silent_at + 2, PATIENCE
            )
        )
        # cflib's timers of resending would each block the sender for 2 s.
        assert not drone.link._cf._answer_patterns
        yield from stop(control)

    assert "a1: locked until it restarts" in run(routine)
    assert (
        vehicle(dongle).supervisor.locked and not dongle.chips[0].hides_from_handshakes
    )


def test_a_radio_that_is_plugged_in_again_is_used_again(dongle):
    def routine(control, drone):
        dongle.plugged_in = False
        assert (yield from control.clock.wait(lambda: drone.silent, PATIENCE))
        dongle.plugged_in = True
        assert (yield from control.clock.wait(lambda: drone.is_heard, PATIENCE))
        yield from stop(control)

    run(routine)
    assert vehicle(dongle).supervisor.locked


def test_a_drone_whose_radio_chip_alone_answers_is_not_waited_for(dongle):
    dongle.chips[1].hung = True
    assert f"a2: no link at {ADDRESSES['a2']}: no answer" in run(None)


def test_the_stop_command_gets_through_a_missed_handshake(dongle, capsys):
    dongle.chips[0].exchange(b"\xff\x05\x01")
    dongle.chips[0].hides_from_handshakes = 10
    assert stop_all(ADDRESSES)
    assert capsys.readouterr().out.count("locked until it restarts") == 2
    assert vehicle(dongle).supervisor.locked


def test_the_stop_command_names_each_drone_when_the_radio_dies(
    dongle, capsys, monkeypatch
):
    monkeypatch.setattr("flying.emergency.TIMEOUT", 0.5)
    dongle.plugged_in = False
    assert not stop_all(ADDRESSES)
    assert capsys.readouterr().out.count("NOT CONFIRMED") == 2
