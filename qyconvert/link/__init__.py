"""Transfers over a MIDI cable. They have been tried only against a simulation; see docs/cable.md.

with link.connect("UM-ONE", "UM-ONE") as wire:
    link.receive(wire, link.Wanted(), Path("backup.syx"))
    link.send(wire, link.prepare(wire, link.plan_send("song.mid")))
"""

from qyconvert.link.identity import Found, Survey, survey
from qyconvert.link.line import SILENCE_CAUSES
from qyconvert.link.plan import Plan, SendOptions, Step
from qyconvert.link.planning import plan_items, plan_send
from qyconvert.link.receiving import Listing, Received, Wanted, check_output, list_slots, receive
from qyconvert.link.results import Result, Sent, Status
from qyconvert.link.saving import backup_folder
from qyconvert.link.sending import prepare, send
from qyconvert.link.watch import Progress
from qyconvert.link.wire import Wire, connect

__all__ = [
    "SILENCE_CAUSES", "Found", "Listing", "Plan", "Progress", "Received", "Result", "SendOptions", "Sent", "Status",
    "Step", "Survey", "Wanted", "Wire", "backup_folder", "check_output", "connect", "list_slots", "plan_items",
    "plan_send", "prepare", "receive", "send", "survey",
]  # fmt: skip
