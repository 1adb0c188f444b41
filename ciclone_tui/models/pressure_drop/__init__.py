"""Pressure-drop correlations: each `loss(cyclone)` gives ΔH, so that Δp = ΔH·½ρv².

Equation numbers are Souza's (1994) unless another author is named.
"""
