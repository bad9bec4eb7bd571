"""A way to win each example that asks questions: the answers, and the words that it ends with."""

WINS = {
    "dragon_island.game": ("3 1 bag 2 1 2 3 3 1 1 1 3 1 2 2 1", "THE END: Dragon Rider"),
    "hello.game": (
        "Ada cheese",
        "Ada woke up in a bed made of cheese.\nIt was gone by lunch. The end!",
    ),
    "mind_reader.game": ("lower higher yes", "I read your mind in 3 guesses!"),
    "quiz.game": ("8 42 piano", "You are the champion!"),
    "troll_bridge.game": ("7 2 3 3", "You cross the bridge!"),
}
