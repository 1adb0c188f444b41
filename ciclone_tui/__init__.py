"""CICLONE: gas cyclone efficiency and pressure drop. The public library is `ciclone_tui.api`."""

__version__ = "1.2.0"
