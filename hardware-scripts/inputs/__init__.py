"""The files that a flight needs, read and checked before any link opens."""
