"""The `qyconvert` command. Its modules import heavy packages only inside the command that needs them."""
