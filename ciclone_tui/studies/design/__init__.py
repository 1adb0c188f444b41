"""What `size` and `optimum` share, and the search of each."""
