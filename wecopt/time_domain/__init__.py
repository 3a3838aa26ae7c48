"""Periodic seas, and the best force history in one."""
