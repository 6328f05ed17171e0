"""The panel for the daily loop: one file for each tab."""
