"""The error that users see."""


class InputError(ValueError):
    """A file or a setting cannot be used. The message says where and why."""
