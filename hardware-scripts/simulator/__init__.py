"""Simulated Crazyflies, which cflib reaches over UDP on this machine."""
