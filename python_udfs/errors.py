"""The error that a kernel raises when the study, and not the code, is at fault."""


class InputError(ValueError):
    """Its message says what to mend, and is shown without a traceback."""
