"""Whatever goes wrong, no simulated drone falls, locks or collides, and no log is lost."""

import signal
import threading

import pytest

from lab import QuickLab, drones, script_after

FIRST_TEAM = [(0, "a1"), (0, "a2")]
# Seconds over 0.1 m in a whole sortie.
WHOLE_SORTIE = pytest.approx(25.7, abs=1)


@pytest.mark.parametrize("seconds", [1, 10], ids=["climbing", "searching"])
def test_link_loss_lets_the_team_finish(quick, seconds):
    assert quick.fly(f"a1:link-loss={seconds}") == 1
    quick.assert_safe(lost=["a1"])
    assert "a1: link lost" in quick.said and "a1: not seen to land" in quick.said
    assert quick.is_on("a1", "s2") and quick.is_on("a2", "s1")
    assert quick.take_offs() == [1, 1, 0, 0]
    assert quick.seconds_aloft("a1") == pytest.approx(max(0, seconds - 1.2), abs=0.3)


def test_a_lost_drone_is_named_while_others_still_fly(quick):
    assert quick.fly("a1:link-loss=17") == 1
    assert quick.said.count("a1: not seen to land") == 2
    assert quick.said.index("NOT CONFIRMED") < quick.said.index("a3: charging")


def test_a_mission_goes_on_after_a_dropout(quick):
    assert quick.fly("a1:dropout=8") == 0
    quick.assert_safe(unheard=["a1"])
    assert "a1: heard again" in quick.said and len(quick.sorties()) == 4
    # The log blocks were made again.
    assert quick.rows("a1")[-1]["t"] == pytest.approx(
        quick.rows("a2")[-1]["t"], abs=0.2
    )


def test_a_clock_that_wraps_in_a_dropout_is_not_taken_for_a_restart(quick):
    # The first drone's clock wraps 15 s into the simulation, after its take-off.
    assert quick.fly("a1:dropout=0.5") == 0
    assert 15 - 3.5 < quick.vehicles["a1"].faults_count_from < 15 - 0.5
    assert not quick.rehearsal.host.links[0].telemetry.restarts


def test_a_lost_drone_that_is_heard_again_is_landed(quick):
    assert quick.fly("a1:dropout=4", "a1:dropout-length=10") == 1
    quick.assert_safe(unheard=["a1"])
    assert "a1: link lost" in quick.said and "NOT CONFIRMED" not in quick.said


def test_a_parked_drone_makes_way_for_one_that_is_lost(quick):
    def park_on_its_destination():
        quick.vehicles["a3"].body.position = quick.scenario.stations["s2"].position

    quick.when(lambda: quick.vehicles["a1"].has_begun(9), park_on_its_destination)
    assert quick.fly("a1:link-loss=8") == 1
    quick.assert_safe(lost=["a1"])
    assert "a3: moves aside" in quick.said and quick.is_on("a1", "s2")


def test_no_drone_lands_on_one_that_stands_on_its_station(quick):
    def park_on_its_destination():
        quick.vehicles["a3"].body.position = quick.scenario.stations["s2"].position

    quick.when(lambda: quick.vehicles["a1"].has_begun(9), park_on_its_destination)
    assert quick.fly() == 1
    quick.assert_safe()
    assert "a1: a3 stands where it is to land" in quick.said


def test_a_drone_that_has_not_yet_left_its_pad_stays_on_it(quick):
    quick.signal_after(0.5, signal.SIGINT)
    assert quick.fly() == 1
    quick.assert_safe()
    assert max(row["z"] for row in quick.rows("a1")) < 0.03


def test_a_brushless_drone_is_armed(quick):
    def forget_arming():
        for vehicle in quick.vehicles.values():
            vehicle.supervisor.auto_arm = False
            vehicle.supervisor.arm(False)

    quick.when(lambda: True, forget_arming)
    assert quick.fly() == 0


def test_a_slow_connection_is_waited_for(quick, monkeypatch):
    monkeypatch.setattr("flying.connection._table_cache", lambda: None)
    monkeypatch.setattr("simulator.radio.TABLE_AIRTIME", 0.012)
    quick.when(
        lambda: "takes off" in quick.rehearsal.host.said, lambda: quick.signal(2)
    )
    assert quick.fly(real_tables=True) == 1
    assert quick.vehicles["a1"].faults_count_from > 70


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        ("weak-cell", "a2: low voltage"),
        ("occlusion", "a2: Lighthouse gives it no position"),
        ("gust", "m off its course"),
    ],
)
def test_danger_to_one_lands_all_at_once(quick, fault, cause):
    assert quick.fly(f"a2:{fault}=8") == 1
    quick.assert_safe()
    assert cause in quick.said
    assert quick.sorties() == FIRST_TEAM
    assert 7 < quick.seconds_aloft("a1") < 14


@pytest.mark.parametrize("fault", ["refused-upload", "corrupt-upload"])
def test_a_failed_upload_keeps_its_team_down(quick, fault):
    assert quick.fly(f"a1:{fault}=2", f"a4:{fault}=3") == 1
    quick.assert_safe()
    assert quick.said.count("a1: upload re") == 2
    assert "a4: the upload failed 3 times" in quick.said
    assert quick.take_offs() == [1, 1, 0, 0]
    assert quick.seconds_aloft("a1") == WHOLE_SORTIE


def test_a_start_that_is_always_refused_lands_the_teammate(quick):
    assert quick.fly("a2:refused-start=99") == 1
    quick.assert_safe()
    assert "a2: it refused to start 4 times" in quick.said
    assert quick.sorties() == []
    assert quick.is_on("a1", "s1")


def test_a_missed_charger_is_found_by_hopping(quick):
    assert quick.fly("a1:missed-charger=2") == 0
    quick.assert_safe()
    assert quick.take_offs() == [3, 1, 1, 1]
    assert quick.is_on("a1", "s2") and quick.rows("a1")[-1]["pm_state"] == 1


def test_hops_come_to_an_end(quick):
    assert quick.fly("a1:missed-charger=9", limits="hops = 1") == 1
    quick.assert_safe()
    assert "a1: not charging on s2" in quick.said
    assert quick.take_offs() == [2, 1, 1, 1]
    assert quick.seconds_aloft("a3") == WHOLE_SORTIE


def test_the_wait_for_charge_comes_to_an_end(quick):
    assert quick.fly("a3:drained=0.9", limits="charge_wait = 10") == 1
    quick.assert_safe()
    assert "STOPPING. a3: its charge is about 0.1" in quick.said
    assert quick.take_offs() == [1, 1, 0, 0]


def test_a_battery_that_runs_out_high_up_is_landed_in_time(shipped, tmp_path):
    quick = QuickLab(shipped("warehouse"), tmp_path)

    def drain():
        quick.vehicles["alpha1"].cell.charge = 0.08

    quick.when(lambda: max(v.position[2] for v in quick.vehicles.values()) > 2, drain)
    assert quick.fly(limits="land_voltage = 2.8") == 1
    quick.assert_safe()
    assert "just enough to land" in quick.said


def test_charge_that_is_lost_after_the_upload_keeps_a_drone_down(quick):
    def drain():
        quick.vehicles["a3"].cell.charge = 0.1

    quick.when(lambda: quick.vehicles["a1"].has_begun(8), drain)
    assert quick.fly() == 1
    assert "a3: its charge is about 0.1" in quick.said
    assert quick.take_offs() == [1, 1, 0, 0]


def test_an_estimator_that_never_settles_starts_no_motor(quick):
    assert quick.fly("a2:restless-estimator=0.005") == 3
    quick.assert_safe()
    assert "a2: FAILED: its position estimate does not settle" in quick.said
    assert quick.take_offs() == [0, 0, 0, 0]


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
        lab.signal(signal.SIGINT)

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


def test_an_exception_lands_the_drones(lab):
    assert lab.fly(script=script_after("Journal.sortie = lambda *_: 1 / 0")) == 1
    lab.assert_safe()
    assert "ZeroDivisionError" in (lab.flight / "events.txt").read_text()
    assert 2 < lab.seconds_aloft("a1") < 7


def test_a_log_that_cannot_be_written_ends_the_mission(lab):
    # Writes beyond this size fail as on a full disk, about 10 s into the first sortie.
    limit = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (10**4, 10**4))"
    assert lab.fly(script=script_after(limit)) == 1
    assert ".csv cannot be written" in lab.said
    assert lab.fleet.mishaps() == lab.running_at_exit == []
    assert lab.take_offs() == [1, 1, 0, 0]


def test_the_stop_command_cuts_the_motors_of_a_running_flight(lab):
    stopped = []
    stop = threading.Thread(
        target=lambda: stopped.append(drones("stop", "--fleet", lab.fleet_file))
    )

    def start_stopping():
        lab.server.speed = 1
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
