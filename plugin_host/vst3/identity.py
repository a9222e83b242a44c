"""What hosts know the plugin by. Projects and presets hold these, so none may ever change."""

NAME = "qyconvert"
VENDOR = "qyconvert"
CLASS_ID = "51593730C6A94E1B9D0F72E45B83A6D1"

STATE_MARK = b"QYpl"
STATE_VERSION = 1
