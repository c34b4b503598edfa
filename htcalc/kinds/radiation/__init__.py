"""Exchange by radiation between diffuse, grey, opaque surfaces."""
