"""The shapes that a program can call without defining them."""

# The parameters of each. As in any function, the one-letter name is the block.
SHAPES = {
    "box": ("b", "width", "height", "depth"),
    "walls": ("b", "width", "height", "depth"),
    "prism": ("b", "width", "height", "depth"),
    "pyramid": ("b", "side"),
    "sphere": ("b", "radius"),
    "cylinder": ("b", "radius", "height"),
}
