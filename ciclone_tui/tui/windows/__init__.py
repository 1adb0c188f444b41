"""The windows that flows show. Each paints itself and takes keys; none touches a file."""
