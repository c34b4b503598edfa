"""A glazing unit, or a pane whose room face is at a known temperature."""
