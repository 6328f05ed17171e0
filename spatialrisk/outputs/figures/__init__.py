"""The report's maps and charts, drawn with matplotlib."""
