"""What the features share: the open document, its builds, and the work behind them."""
