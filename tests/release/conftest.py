import os
import subprocess
import sys

import pytest

LAB = "location,x,y,lead (mg/kg)\nA,0,0,{}\nB,40,0,5\nC,0,30,7\n"


@pytest.fixture
def lab(write):
    """A table that runs quickly. Its first result tells one run from another."""
    return lambda value=900, name="lab.csv": write(name, LAB.format(value))


@pytest.fixture
def engine(tmp_path):
    """Start the command line in a process of its own, after some lines of set-up."""

    def start(*arguments, before="", **variables):
        script = f"{before}\nfrom spatialrisk.cli import main\nmain()"
        return subprocess.Popen(
            [sys.executable, "-c", script, *map(str, arguments)],
            cwd=tmp_path,
            env=os.environ | variables,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
        )

    return start
