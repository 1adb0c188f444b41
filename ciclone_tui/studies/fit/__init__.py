"""Ajustar Parâmetros: a method's parameters fitted to runs, or to readings on the case."""
