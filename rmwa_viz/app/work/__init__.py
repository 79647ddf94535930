"""One visitor's work: the tables as typed, their history, and the forms in which they are kept."""
