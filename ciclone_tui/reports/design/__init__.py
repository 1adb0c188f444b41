"""The reports on a cyclone that is to be built or bought."""
