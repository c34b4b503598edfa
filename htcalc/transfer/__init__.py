"""How heat crosses one thing, such as a film, a gap or a layer, for any kind to use."""
