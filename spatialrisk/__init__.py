"""Health risk maps, remediation zones and volumes from a contaminated site's lab results."""
