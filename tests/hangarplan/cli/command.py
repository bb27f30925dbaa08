"""The installed `hangarplan` command, for tests that run it as a process."""

import sys
from pathlib import Path

COMMAND = str(Path(sys.executable).with_name("hangarplan"))
