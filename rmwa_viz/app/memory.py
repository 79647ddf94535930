import gc


def collect_garbage_less_often() -> None:
    """A large trace is a million small objects, and scanning them while they are made took a third of the time."""
    gc.set_threshold(20_000)
