"""Numbers of the drone's protocol, which the scripts and the simulator both use."""

from enum import IntEnum, IntFlag

VERSION = 12
FIRST_RELEASE = "2026.04"  # of the firmware, with that version
STAMP_WRAP = 2**24  # ms
LIGHTHOUSE_WORKING = 2

# A parameter that only simulated drones have.
SIMULATED = "ergorelay.simulated"

# Ports and channels.
HIGH_LEVEL = (8, 0)
SUPERVISOR_INFO = (9, 0)
SUPERVISOR_COMMAND = (9, 1)
# These two carry what is not radio at all, and are for simulated drones only.
PACE = (15, 2)  # the newest timestamp that the host has dealt with
SURROUNDINGS = (15, 3)

# First bytes on the supervisor's port.
EMERGENCY_STOP = 0x03
GET_STATE = 0x0C
ANSWER = 0x80


class Command(IntEnum):
    """First bytes on the high-level commander's port."""

    STOP = 3
    DEFINE = 6
    TAKE_OFF = 7
    LAND = 8
    GO_TO = 12
    START = 13


class Surroundings(IntEnum):
    """First bytes on that channel."""

    CAMERAS = 0  # to the host, with the pose that motion capture sees
    RADIO_GAVE_UP = 1  # to the host
    PUT_ON_PAD = 2  # from the host, to the person in the lab
    SWAP_BATTERY = 3


class Supervisor(IntFlag):
    CAN_ARM = 1 << 0
    ARMED = 1 << 1
    AUTO_ARM = 1 << 2
    CAN_FLY = 1 << 3
    FLYING = 1 << 4
    TUMBLED = 1 << 5
    LOCKED = 1 << 6
    CRASHED = 1 << 7
    HIGH_LEVEL_ACTIVE = 1 << 8
    FINISHED = 1 << 9


class Power(IntEnum):
    BATTERY = 0
    CHARGING = 1
    CHARGED = 2
    LOW = 3


def says_locked(data: bytes) -> bool:
    """For a packet from the supervisor."""
    is_state = data[:1] == bytes([ANSWER | GET_STATE])
    return is_state and bool(int.from_bytes(data[1:], "little") & Supervisor.LOCKED)
