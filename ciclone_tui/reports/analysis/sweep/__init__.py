"""The report of `sweep`, for a cyclone and for a rig."""
