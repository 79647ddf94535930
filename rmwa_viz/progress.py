"""A line on a terminal that shows long work going on. Quick work and pipes get none."""

import sys
from threading import Timer
from typing import TYPE_CHECKING, Self

if TYPE_CHECKING:
    from rich.live import Live

QUIET_SECONDS = 1.0


class Progress:
    def __init__(self, text: str) -> None:
        self._text = text
        self._live: Live | None = None
        self._timer = Timer(QUIET_SECONDS, self._appear)

    def show(self, text: str) -> None:
        self._text = text

    def __enter__(self) -> Self:
        if sys.stderr.isatty():
            self._timer.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._timer.cancel()
        if self._timer.is_alive():
            self._timer.join()
        if self._live:
            self._live.stop()

    def _appear(self) -> None:
        from rich.console import Console
        from rich.live import Live
        from rich.progress import Progress as Display
        from rich.progress import SpinnerColumn, TextColumn, TimeElapsedColumn

        console = Console(stderr=True, soft_wrap=True)
        display = Display(SpinnerColumn(), TextColumn("{task.description}"), TimeElapsedColumn())
        task = display.add_task("", total=None)

        def line() -> Display:
            display.update(task, description=self._text)
            return display

        # Output for the same terminal is printed above the line; output for a pipe is left alone.
        self._live = Live(
            console=console, get_renderable=line, transient=True, redirect_stdout=sys.stdout.isatty()
        )
        self._live.start(refresh=True)
