"""Numbers of the drone's protocol, which the scripts and the simulator both use."""

from enum import IntEnum, IntFlag

VERSION = 12
STAMP_WRAP = 2**24  # ms
LIGHTHOUSE_WORKING = 2

# A parameter that only simulated drones have.
SIMULATED = "ergorelay.simulated"

# Ports and channels.
HIGH_LEVEL = (8, 0)
SUPERVISOR_INFO = (9, 0)
SUPERVISOR_COMMAND = (9, 1)
# The newest timestamp that the host has dealt with. Only simulated drones are sent it.
PACE = (15, 2)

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


class Supervisor(IntFlag):
    CAN_ARM = 1 << 0
    ARMED = 1 << 1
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
