# A configuration for Crazyswarm2, on which it has not been run. Enter each drone's uri.
# Ergorelay keeps those when it replaces this file, and leaves alone a file with other edits: checksum 00000000
fileversion: 2

robots:
ROBOTS
robot_types:
  cf21:
    # For Lighthouse or Loco, set enabled to false and tracking to "vendor", and launch with mocap:=False.
    motion_capture:
      enabled: true
      tracking: "librigidbodytracker"
      marker: default_single_marker
      dynamics: default
    big_quad: false
    battery:  # volts
      voltage_warning: 3.8
      voltage_critical: 3.7

all:
  # The runner watches both topics. Frequencies are in hertz.
  firmware_logging:
    enabled: true
    default_topics:
      pose:
        frequency: 10
      status:
        frequency: 2
  firmware_params:
    commander:
      enHighLevel: 1
    stabilizer:
      estimator: 2  # Kalman
      controller: 1  # PID, whose lag the export allows for
    locSrv:
      extPosStdDev: 0.001
      extQuatStdDev: 0.05
  broadcasts:
    num_repeats: 15
    delay_between_repeats_ms: 1
