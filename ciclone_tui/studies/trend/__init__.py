"""How the gauge has moved against the healthy reading over weeks."""
