"""Grade-efficiency correlations: each `curve(cyclone, diameter)` gives the fraction collected.

Diameters are in metres. Equation numbers are Souza's (1994) unless another author is named.
"""
