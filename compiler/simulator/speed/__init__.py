"""What makes runs quick and small. None of it changes what a program does."""
