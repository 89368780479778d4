"""Whatever goes wrong, no simulated drone falls, locks or collides, and no log is lost."""

import signal
import threading

import pytest

from lab import drones

FIRST_TEAM = [(0, "a1"), (0, "a2")]
# Seconds over 0.1 m in a whole sortie.
WHOLE_SORTIE = pytest.approx(25.7, abs=1)


@pytest.mark.parametrize("seconds", [1, 10], ids=["climbing", "searching"])
def test_link_loss_lets_the_team_finish(lab, seconds):
    assert lab.fly(f"a1:link-loss={seconds}") == 1
    lab.assert_safe(lost=["a1"])
    assert "a1: link lost" in lab.said and "a1: not seen to land" in lab.said
    assert lab.is_on("a1", "s2") and lab.is_on("a2", "s1")
    assert lab.take_offs() == [1, 1, 0, 0]
    assert lab.seconds_aloft("a1") == pytest.approx(seconds - 0.7, abs=0.3)


def test_a_drone_that_hears_but_is_not_heard_is_landed_not_dropped(lab):
    lab.signal_after(12, signal.SIGINT)
    assert lab.fly("a1:telemetry-loss=5") == 1
    lab.assert_safe(lost=["a1"])
    assert not lab.vehicles["a1"].motors_on
    assert not lab.is_on("a1", "s2")


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        ("weak-cell", "a2: low voltage"),
        ("occlusion", "a2: Lighthouse gives it no position"),
        ("gust", "m off its course"),
    ],
)
def test_danger_to_one_lands_all_at_once(lab, fault, cause):
    assert lab.fly(f"a2:{fault}=8") == 1
    lab.assert_safe()
    assert cause in lab.said
    assert lab.sorties() == FIRST_TEAM
    assert 7 < lab.seconds_aloft("a1") < 14


@pytest.mark.parametrize("fault", ["refused-upload", "corrupt-upload"])
def test_a_failed_upload_keeps_its_team_down(lab, fault):
    assert lab.fly(f"a1:{fault}=2", f"a4:{fault}=3") == 1
    lab.assert_safe()
    assert lab.said.count("a1: upload re") == 2
    assert "a4: the upload failed 3 times" in lab.said
    assert lab.take_offs() == [1, 1, 0, 0]
    assert lab.seconds_aloft("a1") == WHOLE_SORTIE


def test_a_refused_start_lands_the_teammate(lab):
    assert lab.fly("a2:refused-start=1") == 1
    lab.assert_safe()
    assert "a2: it did not confirm its start" in lab.said
    assert lab.sorties() == []
    assert lab.is_on("a1", "s1")


def test_a_missed_charger_is_found_by_hopping(lab):
    assert lab.fly("a1:missed-charger=2") == 0
    lab.assert_safe()
    assert lab.take_offs() == [3, 1, 1, 1]
    assert lab.is_on("a1", "s2") and lab.rows("a1")[-1]["pm_state"] == 1


def test_hops_come_to_an_end(lab):
    assert lab.fly("a1:missed-charger=9", limits="hops = 1") == 1
    lab.assert_safe()
    assert "a1: not charging on s2" in lab.said
    assert lab.take_offs() == [2, 1, 1, 1]
    assert lab.seconds_aloft("a3") == WHOLE_SORTIE


def test_the_wait_for_charge_comes_to_an_end(lab):
    assert lab.fly("a3:drained=0.9", limits="charge_wait = 10") == 1
    lab.assert_safe()
    assert "STOPPING. a3: its charge is about 0.1" in lab.said
    assert lab.take_offs() == [1, 1, 0, 0]


def test_an_estimator_that_never_settles_starts_no_motor(lab):
    assert lab.fly("a2:restless-estimator=0.005") == 3
    lab.assert_safe()
    assert "a2: FAILED: its position estimate does not settle" in lab.said
    assert lab.take_offs() == [0, 0, 0, 0]


def test_preflight_names_every_failure(lab):
    faults = ("a1:drained=0.76", "a2:late-charger=999", "a3:misplaced=0.4")
    lab.when(
        lambda: True, lambda: setattr(lab.vehicles["a4"].supervisor, "locked", True)
    )
    assert lab.run(["preflight", lab.plan, lab.onboard], *faults) == 3
    assert "a1: FAILED: its charge is about 0.2" in lab.said
    assert "NOT on a live charger" in lab.said.partition("a2: ready on s2")[2]
    assert "a3: FAILED: it is 0.40 m from station s3" in lab.said
    assert "a4: FAILED: it is locked" in lab.said
    assert lab.take_offs() == [0, 0, 0, 0]


def test_silent_drones_fail_preflight_and_do_not_confirm_a_stop(lab):
    # The ports are bound, but nothing serves them until the block below.
    fleet = lab.simulator()
    checked = drones("preflight", lab.plan, lab.onboard, "--fleet", lab.fleet_file)
    stopped = drones("stop", "--fleet", lab.fleet_file)
    with fleet:
        assert (checked.returncode, stopped.returncode) == (3, 1)
    assert f"a4: no link at {fleet.addresses['a4']}: no answer" in checked.stdout
    assert stopped.stdout.count("NOT CONFIRMED") == 4


@pytest.mark.parametrize("typed", ["", "y\n"], ids=["nothing", "another word"])
def test_no_motor_starts_without_confirmation(lab, typed):
    assert lab.fly(typed=typed) == 3
    lab.assert_safe()
    assert "Not confirmed" in lab.said
    assert lab.take_offs() == [0, 0, 0, 0]


def test_ctrl_c_twice_during_a_hand_over_lands_all_four(lab):
    def interrupt():
        lab.process.send_signal(signal.SIGINT)

    lab.when(lambda: lab.vehicles["a3"].has_begun(3.5), interrupt)
    lab.when(lambda: lab.vehicles["a3"].has_begun(5), interrupt)
    assert lab.fly() == 1
    lab.assert_safe()
    assert "interrupted by SIGINT" in lab.said
    assert lab.said.count("landing now") == 4
    assert lab.seconds_aloft("a3") < 8


def test_sigterm_lands_the_drones(lab):
    lab.signal_after(8, signal.SIGTERM)
    assert lab.fly() == 1
    lab.assert_safe()
    assert 7 < lab.seconds_aloft("a1") < 12


def test_a_killed_script_leaves_its_logs_and_drones_that_come_down(lab):
    lab.signal_after(10, signal.SIGKILL)
    assert lab.fly() == -signal.SIGKILL
    lab.assert_safe(lost=["a1", "a2"])
    assert lab.sorties() == FIRST_TEAM
    assert lab.seconds_aloft("a1") > 8


def sabotaged(statement):
    """The script, after this statement has run in its process."""
    imports = "import sys, drones; from flying.journal import Journal"
    return "-B", "-c", f"{imports}; {statement}; sys.exit(drones.main())"


def test_an_exception_lands_the_drones(lab):
    assert lab.fly(script=sabotaged("Journal.sortie = lambda *_: 1 / 0")) == 1
    lab.assert_safe()
    assert "ZeroDivisionError" in (lab.flight / "events.txt").read_text()
    assert 2 < lab.seconds_aloft("a1") < 7


def test_a_link_that_cflib_gives_up_on_is_lost(lab):
    # Over UDP cflib never does so by itself. This is what its radio driver calls.
    give_up = (
        "import gc; from flying.link import Link; "
        "Journal.sortie = lambda *_: [each._cf._link_error_cb('Too many packets lost') "
        "for each in gc.get_objects() if isinstance(each, Link) "
        "and each.telemetry.latest.position[2] > 0.3 > each.telemetry.latest.position[0]]"
    )
    assert lab.fly(script=sabotaged(give_up)) == 1
    lab.assert_safe(lost=["a1"])
    assert "a1: link lost: Too many packets lost" in lab.said
    assert lab.is_on("a1", "s2") and lab.is_on("a2", "s1")


def test_a_log_that_cannot_be_written_ends_the_mission(lab):
    # Writes beyond this size fail as on a full disk, about 10 s into the first sortie.
    limit = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (10**4, 10**4))"
    assert lab.fly(script=sabotaged(limit)) == 1
    assert ".csv cannot be written" in lab.said
    assert lab.fleet.mishaps() == lab.running_at_exit == []
    assert lab.take_offs() == [1, 1, 0, 0]


def test_the_stop_command_cuts_the_motors_of_a_running_flight(lab):
    stopped = []
    stop = threading.Thread(
        target=lambda: stopped.append(drones("stop", "--fleet", lab.fleet_file))
    )

    def start_stopping():
        lab.fleet.speed = 1
        stop.start()

    lab.when(lambda: lab.vehicles["a1"].has_begun(3), start_stopping)
    assert lab.fly() == 1
    stop.join()
    assert stopped[0].returncode == 0
    assert_cut(lab)


def test_ctrl_backslash_cuts_the_motors(lab):
    lab.signal_after(5, signal.SIGQUIT)
    assert lab.fly() == 1
    assert "Emergency stop" in lab.said
    assert_cut(lab)


def assert_cut(lab):
    mishaps = [vehicle.mishaps for vehicle in lab.vehicles.values()]
    assert mishaps == [["fell", "locked"]] * 2 + [["locked"]] * 2
    assert lab.rows("a1")[-1]["z"] < 0.02
