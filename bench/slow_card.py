"""An nbdkit plug-in: an image file at the pace of an SD card. One request at a time, and no fast zero or discard.

nbdfuse MOUNT/card --command nbdkit -s python slow_card.py file=card.img [read=80] [write=15] &    # MB/s
losetup --find --show --direct-io=on MOUNT/card
"""

import os
import time

import nbdkit  # type: ignore[import]  # nbdkit makes this module when it loads the plug-in.

API_VERSION = 2
settings = {"read": "80", "write": "15"}


def config(key: str, value: str) -> None:
    settings[key] = value


def thread_model() -> int:
    return int(nbdkit.THREAD_MODEL_SERIALIZE_ALL_REQUESTS)


def open(readonly: bool) -> int:
    return os.open(settings["file"], os.O_RDWR)


def get_size(handle: int) -> int:
    return os.fstat(handle).st_size


def pread(handle: int, buffer: memoryview, offset: int, flags: int) -> None:
    os.preadv(handle, [buffer], offset)
    take_time(len(buffer), "read")


def pwrite(handle: int, buffer: memoryview, offset: int, flags: int) -> None:
    os.pwrite(handle, buffer, offset)
    take_time(len(buffer), "write")


def flush(handle: int, flags: int) -> None:
    pass


def take_time(count: int, direction: str) -> None:
    time.sleep(count / float(settings[direction]) / 1e6)
