"""Setting the fields of a frozen dataclass, from its own constructor."""

# A frozen dataclass refuses `instance.name = value`, even in its `__init__`. `set_field(instance, "name", value)`
# is the way that Python's own generated constructors take.
set_field = object.__setattr__
