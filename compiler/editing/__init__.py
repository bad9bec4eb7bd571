"""What an editor asks of the compiler."""
