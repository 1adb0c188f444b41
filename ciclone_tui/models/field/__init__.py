"""The steady, axisymmetric flow of gas and solids in a cyclone, after Silva (1991, ch. III-V).

Lengths are in body diameters and speeds in inlet velocities, except in `drying`. The depth z is
measured down from the roof, and flows are per radian. docs/field.md gives the equations.
"""
