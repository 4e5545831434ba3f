"""The Processing algorithms. Each is one call of the command line."""
