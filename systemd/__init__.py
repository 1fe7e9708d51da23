"""The shipped systemd units and udev rules, as data."""
