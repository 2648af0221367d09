import json
import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
COMMAND = os.environ.get("MINWEIGHT", ROOT / "target/release/minweight")


class Command:
    """The program `minweight`, with keywords for its flags."""

    def text(self, *arguments, **options):
        line = [COMMAND, *map(str, arguments)]
        for name, value in options.items():
            flag = "--" + name.strip("_").replace("_", "-")
            spelled = ",".join(map(str, value)) if isinstance(value, list) else value
            line.append(flag if value is True else f"{flag}={spelled}")
        done = subprocess.run(line, capture_output=True, encoding="utf-8", stdin=subprocess.DEVNULL)
        assert done.returncode in (0, 1), done.stderr
        return done.stdout

    def __call__(self, *arguments, **options):
        rows = map(json.loads, self.text(*arguments, json=True, **options).splitlines())
        return [{key: value for key, value in row.items() if key != "input"} for row in rows]


@pytest.fixture
def command():
    return Command()
