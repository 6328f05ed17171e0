"""The stages of a run, in order. `stages.py` is the place to start reading."""
