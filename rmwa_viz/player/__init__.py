"""The browser player. Its code is in web/; this package hands it its data and its assets."""
