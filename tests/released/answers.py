"""Asks the command for JSON, and compares it with what a release gave."""

import hashlib
import io
import json
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from unittest.mock import patch

FOLDER = Path(__file__).parent
RECORD = FOLDER / "programs.jsonl"
LONGEST_KEPT_OUTPUT = 200


def ask(main, arguments, typed=()):
    """The exit status and the JSON of one command. `typed` are the lines of its input."""
    stdin = io.TextIOWrapper(io.BytesIO("".join(f"{line}\n" for line in typed).encode()))
    stdout = io.StringIO()
    with patch("sys.stdin", stdin), redirect_stdout(stdout), redirect_stderr(io.StringIO()):
        status = main([*arguments, "--json"])
    return status, json.loads(stdout.getvalue())


def short_answer(main, arguments, typed=()):
    """The same as one object, with a digest in place of the blocks and of long output."""
    status, answer = ask(main, arguments, typed)
    if answer.get("blocks"):
        answer["blocks"] = _digest(sorted(answer["blocks"]))
    if len(answer.get("output", "")) > LONGEST_KEPT_OUTPUT:
        answer["output"] = _digest(answer["output"])
    return {"status": status, **answer}


def _digest(items):
    digest = hashlib.sha256(json.dumps(items).encode()).hexdigest()
    return {"length": len(items), "sha256": digest[:16]}


def without_new_keys(now, released):
    """A later release may add keys to any object, so leave those out before comparing."""
    if isinstance(now, dict) and isinstance(released, dict):
        return {key: without_new_keys(now[key], released[key]) for key in now if key in released}
    if isinstance(now, list) and isinstance(released, list) and len(now) == len(released):
        return list(map(without_new_keys, now, released))
    return now
