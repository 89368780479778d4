"""Runs, checks and renders the notebooks."""
