"""The Processing provider: each algorithm is one command of the engine."""
