"""Delivery of documents from a rig to a receiver over MQTT."""
