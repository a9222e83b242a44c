"""The one exception that callers are meant to show to a person."""


class QyError(Exception):
    """Input was refused or a job failed. The message names the cause and the next step."""
