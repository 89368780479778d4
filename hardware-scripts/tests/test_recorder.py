"""The recorder's logs must give `battery fit` the simulated battery back."""

import tomllib

import pytest

from lab import Lab

OFF_CHARGER = "a1:misplaced=0.3"


def record(lab, what, *faults, **settings):
    arguments = ["record", what, "a1", "--out", lab.flight]
    return lab.run(arguments, *faults, **settings)


def test_battery_fit_reads_a_hover_and_a_charge(short, ergorelay, tmp_path_factory):
    hover, charge = (
        Lab(short, tmp_path_factory.mktemp(n)) for n in ("hover", "charge")
    )
    assert record(hover, "hover", OFF_CHARGER, limits="land_voltage = 3.85") == 0
    hover.assert_safe(agents=["a1"])
    assert hover.take_offs() == [1, 0, 0, 0]
    assert min(row["voltage"] for row in hover.rows("a1")) == pytest.approx(
        3.84, abs=0.02
    )

    assert record(charge, "charge", "a1:late-charger=8", "a1:drained=0.2") == 0
    states = [row["pm_state"] for row in charge.rows("a1")]
    assert (states[0], states[len(states) // 2], states[-1]) == (0, 1, 2)
    assert charge.take_offs() == [0, 0, 0, 0]

    file = hover.flight.with_name("model.toml")
    ergorelay(
        *("battery", "fit", hover.flight / "a1.csv", "--current", "1.2"),
        *("--charging", charge.flight / "a1.csv", "--out", file),
    )
    model = tomllib.loads(file.read_text())
    assert model["simulated"]
    assert model["r0"] == pytest.approx(0.0555, rel=0.15)
    rule = model["recharge"]
    gain = (rule["eta"] - 1) * 0.85 + rule["theta"]
    assert gain / rule["horizon"] == pytest.approx(0.01 / 20, rel=0.25)


def test_a_hovering_drone_lands_by_itself_when_its_link_is_lost(lab):
    assert record(lab, "hover", OFF_CHARGER, "a1:link-loss=20") == 1
    lab.assert_safe(lost=["a1"], agents=["a1"])
    assert lab.seconds_aloft("a1") > 18


def test_a_hover_must_begin_off_the_charger(lab):
    assert record(lab, "hover") == 3
    assert "take it off its charger" in lab.said
    assert lab.take_offs() == [0, 0, 0, 0]
