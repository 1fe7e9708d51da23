"""From amplifier counts to beats and documents, free of I/O."""
