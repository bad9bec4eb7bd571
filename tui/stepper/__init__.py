"""Steps through the phases of the compiler."""
