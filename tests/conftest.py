import pytest

from rmwa_viz.cli import main


@pytest.fixture
def cli(capsys):
    """Runs the command, and gives its exit code, output and errors."""

    def run(*arguments):
        try:
            code = main([str(argument) for argument in arguments])
        except SystemExit as stop:
            code = stop.code
        return code, *capsys.readouterr()

    return run
