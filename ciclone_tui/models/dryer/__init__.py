"""A cyclone dryer, after Silva (1991). Equation numbers are those of her thesis.

Everything is SI, temperatures in kelvin. Moisture is per kg of dry solid, humidity per kg of dry
air.
"""
