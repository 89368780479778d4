"""Checks, flies and records Crazyflies through cflib."""
