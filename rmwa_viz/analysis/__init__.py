"""Questions about instances that take more than one run to answer."""
