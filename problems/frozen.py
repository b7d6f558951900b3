"""Instances are frozen dataclasses, which refuse `self.name = value` even in their own constructors."""


def set_field(instance: object, name: str, value: object) -> None:
    """Set a field of a frozen dataclass that is being made.

    `object.__setattr__` would fail where a reader's subclass has overridden the field with a property.
    """
    vars(instance)[name] = value
