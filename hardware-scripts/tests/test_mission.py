"""Missions in which nothing goes wrong."""

import json
import signal
import subprocess
import sys

import pytest

from lab import ROOT, SCRIPT, TIMEOUT, QuickLab, drones


def test_cooperative_horizons_hand_over_and_are_reported(export, ergorelay, tmp_path):
    lab = QuickLab(
        export(ROOT / "data/scenarios/cooperative.toml", "--height", "0.5"), tmp_path
    )
    assert lab.fly() == 0
    lab.assert_safe()
    assert lab.take_offs() == [1, 1, 1, 1]
    for agent, station in zip(lab.vehicles, ("s2", "s1", "s4", "s3")):
        assert lab.is_on(agent, station)
        assert lab.rows(agent)[-1]["pm_state"] == 1
    assert lab.seconds_unattended() < 0.11
    up = {a: [row["t"] for row in lab.rows(a) if row["z"] > 0.3] for a in lab.vehicles}
    assert up["alpha3"][0] - up["alpha1"][0] == pytest.approx(150, abs=1)
    assert up["alpha1"][0] == pytest.approx(up["alpha2"][0], abs=0.6)

    report = json.loads(ergorelay("report", lab.plan, lab.flight, "--json"))
    assert report["simulated"]
    assert report["unattended"] == 0
    assert report["least_separation"] > 0.3
    assert len(report["sorties"]) == 4
    for sortie in report["sorties"]:
        assert sortie["complete"]
        # Half a second behind, at about 0.05 m/s.
        assert 0.015 < sortie["rms_error"] < 0.04
        assert sortie["voltage_error"] < 0.03
    assert len(report["horizons"]) == 2
    for horizon in report["horizons"]:
        assert horizon["flown_metric"] == pytest.approx(
            horizon["planned_metric"], rel=0.3
        )


def test_reliefs_on_close_pads_leave_at_their_planned_times(
    export, ergorelay, tmp_path
):
    lab = QuickLab(export(SCRIPT.parent / "tests/close.toml"), tmp_path)
    assert lab.fly() == 0
    lab.assert_safe()
    horizons = json.loads((lab.plan / "summary.json").read_text())["horizons"]
    planned = {s["agent"]: s["start"] for each in horizons for s in each["sorties"]}
    assert 0 < min(s["start"] for s in horizons[1]["sorties"]) < horizons[1]["start"]
    up = {a: next(r["t"] for r in lab.rows(a) if r["z"] > 0.3) for a in planned}
    assert {a: t - min(up.values()) for a, t in up.items()} == pytest.approx(
        planned, abs=1
    )
    assert lab.seconds_unattended() < 0.11

    report = json.loads(ergorelay("report", lab.plan, lab.flight, "--json"))
    assert report["least_separation"] > 0.45
    for flown, horizon in zip(report["horizons"], horizons, strict=True):
        assert flown["planned_metric"] == pytest.approx(horizon["metric"], rel=1e-4)
        assert flown["flown_metric"] == pytest.approx(horizon["metric"], rel=0.3)


def test_drones_that_fly_twice_running_land_in_between(export, tmp_path):
    scenario = tmp_path / "pair.toml"
    lines = (SCRIPT.parent / "tests/short.toml").read_text().splitlines(keepends=True)
    scenario.write_text(
        "".join(s for s in lines if '"a3"' not in s and '"a4"' not in s)
    )
    lab = QuickLab(export(scenario), tmp_path)
    assert lab.fly() == 0
    lab.assert_safe()
    assert lab.sorties() == [(0, "a1"), (0, "a2"), (1, "a1"), (1, "a2")]
    assert lab.take_offs() == [2, 2]
    assert lab.said.index("nobody will be aloft") < lab.said.index("takes off from")


def test_a_launch_waits_for_charge(quick):
    assert quick.fly("a3:drained=0.77") == 0
    quick.assert_safe()
    assert "a3: waiting, since its charge is about" in quick.said
    assert quick.take_offs() == [1, 1, 1, 1]
    assert quick.vehicles["a3"].cell.charge > 0.23


def test_a_stalled_host_is_not_taken_for_lost_links(lab):
    lab.signal_after(5, signal.SIGSTOP)
    lab.signal_after(8, signal.SIGCONT)
    assert lab.fly() == 0
    lab.assert_safe()
    assert len(lab.sorties()) == 4


def test_rehearsal_needs_no_confirmation_and_keeps_earlier_logs(lab):
    command = ("rehearse", lab.plan, lab.onboard, "--out", lab.flight)
    done = drones(*command)
    assert done.returncode == 0
    assert "no drone fell, locked or collided" in done.stdout
    assert all(
        line.lower().startswith("simulated") for line in done.stdout.splitlines()
    )
    assert len(lab.sorties()) == 4
    before = lab.rows("a1")
    again = drones(*command)
    assert (again.returncode, again.stdout) == (2, "")
    assert f"{lab.flight}: not empty" in again.stderr
    assert lab.rows("a1") == before


def test_preflight_passes_on_a_simulator_in_another_process(lab):
    fleet = ("--fleet", lab.fleet_file)
    command = [sys.executable, SCRIPT, "simulate", lab.plan, *fleet]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as simulator:
        try:
            assert "Simulated drones wait" in simulator.stdout.readline()
            done = drones("preflight", lab.plan, lab.onboard, *fleet)
        finally:
            simulator.send_signal(signal.SIGINT)
        assert simulator.wait(TIMEOUT) == 0
    assert done.returncode == 0
    assert done.stdout.count("ready on") == 4
