"""From states to pictures and words."""
