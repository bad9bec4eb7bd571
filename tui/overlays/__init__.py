"""What is worked out in the background and drawn over the world: lit blocks, merged boxes."""
