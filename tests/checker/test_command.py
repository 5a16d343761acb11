"""`python -m checker` and the one-file build: no traceback, and exit 0 only when all is accepted."""

import gzip
import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

import checker.__main__
from tests.checker.forging import edit, encode
from tests.checker.good import PLANAR, SAMPLES
from tests.checker.test_limits import listing
from tools.build_checker import build

ROOT = Path(__file__).parents[2]
GOOD = SAMPLES / "opt-in-planar.jsonl"
BARE = [sys.executable, "-S", "-O"]


def run(*arguments, stdout=subprocess.PIPE, **environment) -> subprocess.CompletedProcess:
    command, environment = [*BARE, "-m", "checker", *arguments], {**os.environ, **environment}
    result = subprocess.run(
        command, cwd=ROOT, env=environment, stdout=stdout, stderr=subprocess.PIPE, timeout=60
    )
    assert b"Traceback" not in result.stderr
    assert b"Exception ignored" not in result.stderr
    return result


def saved(path: Path, certificate: list) -> Path:
    path.write_bytes(b"".join(encode(certificate)))
    return path


def test_the_worst_outcome_decides_the_status(tmp_path):
    bad = saved(tmp_path / "bad", PLANAR[:1])
    assert run(GOOD, GOOD).returncode == 0
    result = run(bad, GOOD)
    assert (result.returncode, result.stdout.count(b"accepted"), result.stderr.count(b"REJECTED")) == (
        1,
        1,
        1,
    )
    result = run(tmp_path, tmp_path / "absent", bad, GOOD)
    assert (result.returncode, result.stderr.count(b"cannot read")) == (2, 2)
    assert run().returncode == 2


def test_an_option_raises_a_limit(tmp_path):
    path = saved(tmp_path / "long", edit(PLANAR, {"1.labels": {"weights": "1" * 5000}}))
    assert b"--max-digits raises it [L1]" in run(path).stderr
    assert run(path, "--max-digits", "5000", "--max-line-bytes", "9" * 30).returncode == 0


@pytest.mark.parametrize("encoding", ["ascii", "utf-8", "cp1252"])
def test_any_name_and_any_message_can_be_printed(encoding, tmp_path):
    names = ["μ", os.fsdecode(b"\xff"), "two\nlines"]
    paths = [saved(tmp_path / name, PLANAR) for name in names]
    result = run(*paths, PYTHONIOENCODING=encoding, LC_ALL="C")
    assert (result.returncode, len(result.stdout.splitlines())) == (0, 3)
    result = run(saved(tmp_path / "bad", edit(PLANAR, {"2.rule": "\ud800μ\n"})), PYTHONIOENCODING=encoding)
    assert (result.returncode, len(result.stderr.splitlines())) == (1, 1)


def test_a_closed_pipe_is_no_success():
    reader, writer = os.pipe()
    os.close(reader)
    assert run(GOOD, stdout=writer).returncode == 3
    os.close(writer)


@pytest.mark.parametrize(
    ("error", "status"), [(MemoryError, 3), (RecursionError, 3), (KeyError, 3), (KeyboardInterrupt, 130)]
)
def test_an_internal_error_is_no_verdict(error, status, monkeypatch, capsys):
    def fail(step, context):
        raise error

    monkeypatch.setitem(checker.replay.RULES, "planar", fail)
    monkeypatch.setattr(sys, "argv", ["checker", str(GOOD)])
    with pytest.raises(SystemExit) as caught:
        checker.__main__.main()
    assert (caught.value.code, capsys.readouterr().out) == (status, "")


def test_memory_is_cut_off(tmp_path):
    path = tmp_path / "hungry.gz"
    path.write_bytes(gzip.compress(b"".join(encode(listing(12)))))
    # A process inherits the peak memory of the one that it replaces, so a small shell goes between.
    command = ["sh", "-c", '"$@"; exit $?', "sh", *BARE, "-m", "checker", path, "--max-memory", "5"]
    result = subprocess.run(command, cwd=ROOT, capture_output=True, timeout=60)
    assert result.returncode == 1
    assert b"--max-memory raises it" in result.stderr


def test_the_checker_builds_into_one_file(tmp_path):
    target, again = tmp_path / "checker.pyz", tmp_path / "again.pyz"
    subprocess.run([sys.executable, "-m", "tools.build_checker", target], cwd=ROOT, check=True, timeout=60)
    build(again)
    assert target.read_bytes() == again.read_bytes()
    assert zipfile.ZipFile(target).read("checker/replay.py") == (ROOT / "checker" / "replay.py").read_bytes()

    samples, alone = sorted(SAMPLES.iterdir()), {"cwd": tmp_path, "capture_output": True, "timeout": 60}
    result = subprocess.run([*BARE, "-I", target, *samples], **alone)
    assert (result.returncode, result.stdout.count(b": accepted: ")) == (0, len(samples))
    result = subprocess.run([*BARE, "-I", target, saved(tmp_path / "bad", PLANAR[:1])], **alone)
    assert (result.returncode, result.stdout) == (1, b"")
