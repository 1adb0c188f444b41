"""A circulating fluidized bed, after Pécora (1995). Equation numbers are those of her thesis.

Everything is SI and broadcasts. A `fraction` is the share of the volume that is solid: 1 − ε.
"""
